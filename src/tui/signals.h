/* Signals while the screen is up. Handlers only set a flag or restore the terminal. */
#ifndef UPBS_TUI_SIGNALS_H
#define UPBS_TUI_SIGNALS_H

#include <signal.h>
#include <stdbool.h>

/* Catches the signals that ask the program to end or to pause. Call it before curses starts,
 * which then leaves them alone: its own handling drops a Ctrl-Z that comes while it draws.
 * It notes the modes of the terminal `descriptor` for signals_guard. */
void signals_catch(int descriptor);

/* Has a crash write `reset` to the terminal and put its modes back. */
void signals_guard(const char *reset);

/* The signal that asked the program to end, or 0. */
int signals_ending(void);

/* Whether Ctrl-Z has come and not been acted on. */
bool signals_pause_is_due(void);

/* Whether the terminal's size may have changed since the last call. */
bool signals_take_resize(void);

/* Whether any of those three waits to be acted on. */
bool signals_are_pending(void);

/* Stops the program until the shell continues it. */
void signals_pause(void);

/* Holds back every signal that should wake the main loop, and gives the mask from before. */
void signals_hold(sigset_t *before);

/* Ends the program by that signal, so that its parent sees the cause. Returns if none came. */
void signals_end_program(void);

#endif

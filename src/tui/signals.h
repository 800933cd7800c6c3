/* Signals while the screen is up. Handlers only set a flag or restore the terminal. */
#ifndef UPBS_TUI_SIGNALS_H
#define UPBS_TUI_SIGNALS_H

#include <signal.h>

/* Catches the signals that ask the program to end. Call it before curses starts, which then
 * leaves them alone. It notes the modes of the terminal `descriptor` for signals_guard. */
void signals_catch(int descriptor);

/* Has a crash write `reset` to the terminal and put its modes back. */
void signals_guard(const char *reset);

/* The signal that asked the program to end, or 0. */
int signals_ending(void);

/* Holds back every signal that should wake the main loop, and gives the mask from before. */
void signals_hold(sigset_t *before);

/* Ends the program by that signal, so that its parent sees the cause. Returns if none came. */
void signals_end_program(void);

#endif

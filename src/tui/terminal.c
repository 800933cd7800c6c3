#include "config.h"

#include "tui/terminal.h"

#include <curses.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <term.h>
#include <unistd.h>

#include "tui/signals.h"
#include "tui/theme.h"
#include "upbs/base/alloc.h"

enum { ESCAPE_DELAY_MS = 25, LONGEST_WAIT_SECONDS = 3600 };

struct Terminal {
    SCREEN *screen;
    FILE *input;
    Theme theme;
    bool gone;
};

static const struct {
    int code;
    Key key;
    const char *sequences[4]; /* what terminals send, whatever TERM claims */
} SPECIAL_KEYS[] = {
    {KEY_LEFT, PRESS_LEFT, {"\033[D", "\033OD"}},
    {KEY_RIGHT, PRESS_RIGHT, {"\033[C", "\033OC"}},
    {KEY_UP, PRESS_UP, {"\033[A", "\033OA"}},
    {KEY_DOWN, PRESS_DOWN, {"\033[B", "\033OB"}},
    {KEY_HOME, PRESS_HOME, {"\033[H", "\033OH", "\033[1~", "\033[7~"}},
    {KEY_END, PRESS_END, {"\033[F", "\033OF", "\033[4~", "\033[8~"}},
    {KEY_PPAGE, PRESS_PAGE_UP, {"\033[5~"}},
    {KEY_NPAGE, PRESS_PAGE_DOWN, {"\033[6~"}},
    {KEY_DC, PRESS_DELETE, {"\033[3~"}},
    {KEY_BTAB, PRESS_BACK_TAB, {"\033[Z"}},
    {KEY_F(1), PRESS_F1, {"\033OP", "\033[11~"}},
    {KEY_ENTER, PRESS_ENTER, {"\033OM"}},
    {KEY_BACKSPACE, PRESS_BACKSPACE, {NULL}},
};

/* "" if the terminal lacks it. */
static const char *capability(const char *name) {
    const char *value = tigetstr(name);
    return value && (intptr_t)value != -1 ? value : "";
}

static void leave_curses(void) {
    endwin();
}

static void prepare(Terminal *terminal, TerminalOptions options) {
    cbreak();
    noecho();
    nonl();
    curs_set(0);
    keypad(stdscr, TRUE);
    nodelay(stdscr, TRUE);
    typeahead(-1);
    if (!getenv("ESCDELAY")) {
        set_escdelay(ESCAPE_DELAY_MS);
    }
    for (int i = 0; i < COUNT_OF(SPECIAL_KEYS); i++) {
        const char *const *sequences = SPECIAL_KEYS[i].sequences;
        for (int s = 0; s < COUNT_OF(SPECIAL_KEYS[i].sequences) && sequences[s]; s++) {
            if (key_defined(sequences[s]) == 0) {
                define_key(sequences[s], SPECIAL_KEYS[i].code);
            }
        }
    }
    const mmask_t presses = BUTTON1_PRESSED | BUTTON3_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED;
    const bool has_mouse_on = options.mouse && mousemask(presses, NULL) != 0;
    mouseinterval(0);
    theme_init(&terminal->theme, options.colour);

    Buffer reset = {0};
    buffer_printf(&reset, "%s%s%s%s%s", has_mouse_on ? "\033[?1006;1000l" : "", capability("sgr0"),
                  capability("cnorm"), capability("rmkx"), capability("rmcup"));
    signals_guard(buffer_text(&reset));
    buffer_free(&reset);
    fatal_set_cleanup(leave_curses);
}

static Status check_description(Error *error) {
    const char *name = getenv("TERM");
    int verdict = 0;
    const bool known = setupterm(NULL, STDOUT_FILENO, &verdict) == OK;
    const bool capable = known && capability("cup")[0];
    if (known) {
        del_curterm(cur_term);
    }
    if (capable) {
        return STATUS_OK;
    }
    return error_set(error, STATUS_NO, "TERM is '%.40s', which %s; for the screen, try TERM=xterm",
                     name ? name : "",
                     known ? "cannot move the cursor" : "this system does not know");
}

Status terminal_open(TerminalOptions options, Terminal **terminal, Error *error) {
    if (!isatty(STDOUT_FILENO)) {
        return error_set(error, STATUS_NO,
                         "the output is not a terminal; for scripts, see 'upbs eval --help'");
    }
    if (check_description(error) != STATUS_OK) {
        return STATUS_NO;
    }
    FILE *input = isatty(STDIN_FILENO)     ? stdin
                  : options.input_was_read ? fopen("/dev/tty", "r")
                                           : NULL;
    if (!input) {
        return error_set(error, STATUS_NO,
                         "the input is not a terminal; to read a layout from it, run 'upbs -'");
    }
    signals_catch(fileno(input));
    SCREEN *screen = newterm(NULL, stdout, input);
    if (!screen) {
        fatal("cannot start the screen; check TERM, LINES and COLUMNS");
    }
    *terminal = alloc_array(1, sizeof **terminal);
    (*terminal)->screen = screen;
    (*terminal)->input = input;
    prepare(*terminal, options);
    return STATUS_OK;
}

void terminal_close(Terminal *terminal) {
    fatal_set_cleanup(NULL);
    endwin();
    delscreen(terminal->screen);
    if (terminal->input != stdin) {
        fclose(terminal->input);
    }
    free(terminal);
}

void terminal_fit(Canvas *canvas) {
    canvas_resize(canvas, COLS, LINES);
}

void terminal_show(Terminal *terminal, const Canvas *canvas) {
    cchar_t *row = alloc_array((size_t)canvas->width, sizeof *row);
    erase();
    for (int y = 0; y < canvas->height; y++) {
        int count = 0;
        for (int x = 0; x < canvas->width; x++) {
            const Spot spot = canvas->spots[y * canvas->width + x];
            if (spot.glyph != GLYPH_COVERED) {
                const Style style = theme_style(&terminal->theme, spot);
                const wchar_t text[] = {(wchar_t)spot.glyph, 0};
                setcchar(&row[count++], text, style.attributes, style.pair, NULL);
            }
        }
        mvadd_wchnstr(y, 0, row, count);
    }
    refresh();
    free(row);
}

static Event read_mouse(void) {
    MEVENT mouse;
    if (getmouse(&mouse) != OK) {
        return (Event){.kind = EVENT_NONE};
    }
    const EventKind kind = (mouse.bstate & BUTTON1_PRESSED)   ? EVENT_CLICK
                           : (mouse.bstate & BUTTON3_PRESSED) ? EVENT_RIGHT_CLICK
                           : (mouse.bstate & BUTTON4_PRESSED) ? EVENT_WHEEL_UP
                           : (mouse.bstate & BUTTON5_PRESSED) ? EVENT_WHEEL_DOWN
                                                              : EVENT_NONE;
    return (Event){.kind = kind, .x = mouse.x, .y = mouse.y};
}

/* After an Esc: skips the rest of a key that curses does not know, or it would act as several. */
static bool skip_unknown_sequence(void) {
    int byte = getch();
    if (byte != '[') {
        if (byte != ERR) {
            ungetch(byte);
        }
        return false;
    }
    do {
        byte = getch();
    } while (byte >= ' ' && byte < '@');
    return true;
}

/* False if nothing is waiting. */
static bool read_event(Event *event) {
    wint_t code = 0;
    const int kind = get_wch(&code);
    *event = (Event){.kind = EVENT_KEY, .key = (Key)code};
    if (kind == KEY_CODE_YES) {
        *event = code == KEY_MOUSE ? read_mouse() : (Event){.kind = EVENT_NONE};
        for (int i = 0; i < COUNT_OF(SPECIAL_KEYS); i++) {
            if ((int)code == SPECIAL_KEYS[i].code) {
                *event = (Event){.kind = EVENT_KEY, .key = SPECIAL_KEYS[i].key};
            }
        }
    } else if (kind == ERR || code == 0 || (code == PRESS_ESCAPE && skip_unknown_sequence())) {
        *event = (Event){.kind = EVENT_NONE};
    } else if (code == PRESS_CTRL('L')) {
        clearok(curscr, TRUE);
        *event = (Event){.kind = EVENT_NONE};
    } else if (code == '\r' || code == '\b') {
        event->key = code == '\r' ? PRESS_ENTER : PRESS_BACKSPACE;
    }
    return kind != ERR;
}

static void sleep_until_news(int keyboard, int descriptor, double seconds, const sigset_t *mask) {
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(keyboard, &readable);
    if (descriptor >= 0) {
        FD_SET(descriptor, &readable);
    }
    const double wait = fmin(seconds, LONGEST_WAIT_SECONDS);
    const struct timespec limit = {(time_t)wait, (long)(fmod(wait, 1) * 1e9)};
    pselect(max_int(keyboard, descriptor) + 1, &readable, NULL, NULL, &limit, mask);
}

/* Signals are held between the look and the sleep, so that none can slip in unseen. */
Event terminal_wait(Terminal *terminal, int descriptor, double seconds) {
    const int keyboard = fileno(terminal->input);
    sigset_t before;
    signals_hold(&before);
    Event event;
    if (!read_event(&event) && seconds > 0 && !signals_ending() && !signals_pause_is_due()) {
        sleep_until_news(keyboard, descriptor, seconds, &before);
        read_event(&event);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (signals_pause_is_due()) {
        endwin();
        signals_pause();
        refresh();
    }
    struct pollfd line = {.fd = keyboard};
    terminal->gone = event.kind == EVENT_NONE && poll(&line, 1, 0) > 0;
    return event;
}

bool terminal_is_gone(const Terminal *terminal) {
    return terminal->gone;
}

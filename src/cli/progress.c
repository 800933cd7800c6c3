#include "config.h"

#include "cli/progress.h"

#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "upbs/base/workers.h"

enum { REFRESH_MS = 250, LINE_WIDTH = 60, ECHO_MS = 1000 };

const Option LIMIT_OPTIONS[] = {
    {"time-limit", "SECONDS",
     "stop after this long, such as 90 or 2m, with the best answer so far; 0 for no limit"},
    {"threads", "N", "use N threads (default: one per processor that it may use)"},
    {"seed", "N", "seed the random numbers (default 1)"},
    {0},
};

/* A signal handler can reach only static data. */
static Control control;
static volatile sig_atomic_t interruption;
static atomic_llong interrupted_ms;

static struct {
    bool running;
    pthread_t thread;
    int stop[2]; /* a pipe: closing it ends the thread at once */
} display;

/* A second interrupt ends the program on the spot, unless it is an echo of the first: timeout(1)
 * and batch systems signal both the process and its group. A hang-up never means "at once". */
static void on_interrupt(int signal_number) {
    const long long now_ms = (long long)(clock_seconds() * 1000);
    if (!interruption) {
        interrupted_ms = now_ms;
    } else if (signal_number != SIGHUP && now_ms - interrupted_ms > ECHO_MS) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
    interruption = signal_number;
    control_cancel(&control);
}

/* A signal that the caller ignores, as nohup does and a shell for a background job, stays so. */
static void catch_interrupts(void) {
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    for (int i = 0; i < COUNT_OF(signals); i++) {
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
}

/* Uses only carriage returns, so that a dumb terminal shows it too. */
static void *show_progress(void *unused) {
    const double start = clock_seconds();
    struct pollfd stop = {.fd = display.stop[0], .events = POLLIN};
    bool shown = false;
    while (poll(&stop, 1, REFRESH_MS) == 0) {
        const char *phase = control.phase;
        const int permille = control.permille;
        char share[24] = "";
        if (permille >= 0) {
            snprintf(share, sizeof share, " %d%%", permille / 10);
        }
        char line[LINE_WIDTH + 1];
        snprintf(line, sizeof line, "%s%s, %.0f s", phase ? phase : "working", share,
                 clock_seconds() - start);
        fprintf(stderr, "\r%-*s", LINE_WIDTH, line);
        shown = true;
    }
    if (shown) {
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
    }
    return unused;
}

Control *progress_start(const Args *args, double default_limit, Error *error) {
    double time_limit = default_limit;
    int threads = 0;
    int seed = CONTROL_DEFAULT_SEED;
    const char *limit = args_text(args, "time-limit");
    if (limit && parse_duration(limit, 1e9, &time_limit, error) != STATUS_OK) {
        error_prefix(error, STATUS_INVALID, "--time-limit: ");
        return NULL;
    }
    if (!args_int(args, "threads", 1, CONTROL_MAX_THREADS, &threads, error) ||
        !args_int(args, "seed", 0, INT_MAX, &seed, error)) {
        return NULL;
    }
    progress_stop();
    control_init(&control, time_limit);
    control.threads = threads;
    control.seed = (uint64_t)seed;
    catch_interrupts();
    if (isatty(STDERR_FILENO) && pipe(display.stop) == 0) {
        display.running = workers_start_thread(&display.thread, show_progress, NULL);
    }
    return &control;
}

void progress_stop(void) {
    if (display.running) {
        close(display.stop[1]);
        pthread_join(display.thread, NULL);
        close(display.stop[0]);
        display.running = false;
    }
}

void progress_end_if_interrupted(void) {
    if (interruption) {
        signal(interruption, SIG_DFL);
        raise(interruption);
    }
}

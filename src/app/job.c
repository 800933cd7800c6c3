#include "config.h"

#include "upbs/app/job.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "upbs/base/alloc.h"
#include "upbs/base/workers.h"

/* A dropped job takes a moment to stop. Past this many, new ones wait for them, or a key that is
 * held down would start threads faster than they end. */
enum { MOST_JOBS_STOPPING = 4 };

struct Job {
    JobSpec spec;
    JobPool *pool;
    Job *older;
    Control control;
    double started;
    pthread_t thread;
    bool has_thread;
    bool dropped;
    pthread_mutex_t lock;
    atomic_bool done;
    Status status;
    Error error;
};

struct JobPool {
    Job *newest;
    pthread_t owner;
    int news[2]; /* a pipe, so that the owner can wait for it and the keyboard at once */
};

JobPool *job_pool_open(void) {
    JobPool *pool = alloc_array(1, sizeof *pool);
    pool->owner = pthread_self();
    if (pipe(pool->news) != 0) {
        fatal("cannot open a pipe; close some files or programs");
    }
    fcntl(pool->news[0], F_SETFL, O_NONBLOCK);
    fcntl(pool->news[1], F_SETFL, O_NONBLOCK);
    return pool;
}

static void destroy(Job *job) {
    if (job->has_thread) {
        pthread_join(job->thread, NULL);
    }
    if (job->spec.release) {
        job->spec.release(job->spec.data);
    }
    free(job->spec.data);
    pthread_mutex_destroy(&job->lock);
    free(job);
}

void job_pool_close(JobPool *pool) {
    job_pool_cancel(pool);
    while (pool->newest) {
        Job *job = pool->newest;
        pool->newest = job->older;
        destroy(job);
    }
    close(pool->news[0]);
    close(pool->news[1]);
    free(pool);
}

int job_pool_descriptor(const JobPool *pool) {
    return pool->news[0];
}

static bool is_wanted_and_running(const Job *job) {
    return !job->dropped && !job->done;
}

bool job_pool_cancel(JobPool *pool) {
    bool any = false;
    for (Job *job = pool->newest; job; job = job->older) {
        any = any || is_wanted_and_running(job);
        control_cancel(&job->control);
    }
    return any;
}

JobProgress job_pool_progress(const JobPool *pool) {
    JobProgress progress = {0};
    for (const Job *job = pool->newest; job && progress.seconds < JOB_NOTICED_SECONDS;
         job = job->older) {
        if (is_wanted_and_running(job)) {
            const double seconds = clock_seconds() - job->started;
            progress = (JobProgress){job->spec.title, job->control.phase, job->control.permille,
                                     seconds, progress.title ? progress.newest_seconds : seconds};
        }
    }
    return progress;
}

static void wake_owner(const JobPool *pool) {
    const ssize_t written = write(pool->news[1], "", 1);
    (void)written; /* a full pipe wakes it as well */
}

/* So that the screen stays quick while the work fills every core. The job's workers inherit it.
 * Only Linux keeps this for each thread; elsewhere it would slow the screen too. */
static void lower_priority(void) {
#ifdef __linux__
    enum { NICENESS = 5 };
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + NICENESS);
#endif
}

static void *run(void *context) {
    Job *job = context;
    lower_priority();
    job->status = job->spec.work(job, job->spec.data, &job->error);
    job->done = true;
    wake_owner(job->pool);
    return NULL;
}

static void start_waiting_jobs(JobPool *pool) {
    int stopping = 0;
    for (const Job *job = pool->newest; job; job = job->older) {
        stopping += job->dropped && job->has_thread && !job->done;
    }
    for (Job *job = pool->newest; job && stopping <= MOST_JOBS_STOPPING; job = job->older) {
        if (job->has_thread || !is_wanted_and_running(job)) {
            continue;
        }
        job->has_thread = workers_start_thread(&job->thread, run, job);
        if (!job->has_thread) {
            job->status = error_set(&job->error, STATUS_FAILED,
                                    "cannot start a thread; close other programs");
            job->done = true;
            wake_owner(pool);
        }
    }
}

void job_pool_collect(JobPool *pool) {
    char bytes[256];
    while (read(pool->news[0], bytes, sizeof bytes) > 0) {
    }
    for (Job **link = &pool->newest; *link;) {
        Job *job = *link;
        if (job->dropped && (job->done || !job->has_thread)) {
            *link = job->older;
            destroy(job);
        } else {
            link = &job->older;
        }
    }
    start_waiting_jobs(pool);
}

Job *job_start(JobPool *pool, JobSpec spec) {
    Job *job = alloc_array(1, sizeof *job);
    job->spec = spec;
    job->pool = pool;
    job->older = pool->newest;
    pool->newest = job;
    job->started = clock_seconds();
    control_init(&job->control, spec.time_limit);
    pthread_mutex_init(&job->lock, NULL);
    start_waiting_jobs(pool);
    return job;
}

void job_drop(Job **job) {
    if (*job) {
        control_cancel(&(*job)->control);
        (*job)->dropped = true;
        *job = NULL;
    }
}

bool job_done(const Job *job) {
    return job && job->done;
}

Status job_result(const Job *job, Error *error) {
    if (error) {
        *error = job->error;
    }
    return job->status;
}

void *job_data(const Job *job) {
    return job->spec.data;
}

Control *job_control(Job *job) {
    return &job->control;
}

void job_lock(Job *job) {
    pthread_mutex_lock(&job->lock);
}

void job_unlock(Job *job) {
    pthread_mutex_unlock(&job->lock);
    if (!pthread_equal(pthread_self(), job->pool->owner)) {
        wake_owner(job->pool);
    }
}

/* Work in the background, so that the screen never waits. One thread, the owner, starts, reads
 * and drops jobs; only job_control, job_lock and job_unlock are also for the work itself. */
#ifndef UPBS_APP_JOB_H
#define UPBS_APP_JOB_H

#include <stdbool.h>

#include "upbs/base/control.h"

/* To show the progress of quicker work would only flicker. */
#define JOB_NOTICED_SECONDS 0.25

typedef struct Job Job;
typedef struct JobPool JobPool;

typedef struct {
    const char *title; /* a literal for the status line, such as "Planning" */
    Status (*work)(Job *job, void *data, Error *error);
    void *data;                  /* from alloc_array: inputs and results. The job owns it. */
    void (*release)(void *data); /* frees what `data` points to, but not `data`; may be NULL */
    double time_limit;           /* 0 for none */
} JobSpec;

typedef struct {
    const char *title; /* NULL when nothing runs */
    const char *phase; /* may be NULL */
    int permille;      /* negative when unknown */
    double seconds;
    double newest_seconds; /* how long the job that began last has run */
} JobProgress;

JobPool *job_pool_open(void);

/* Stops every job, waits for it and frees it. */
void job_pool_close(JobPool *pool);

/* Readable when a job has ended or has news, until job_pool_collect. */
int job_pool_descriptor(const JobPool *pool);

/* Takes the news, and frees the dropped jobs that have ended. */
void job_pool_collect(JobPool *pool);

/* Asks every job to stop with what it has. Returns whether any was running. */
bool job_pool_cancel(JobPool *pool);

/* Of the newest job that has run for JOB_NOTICED_SECONDS, which is the one that the user waits
 * for; else of the oldest. */
JobProgress job_pool_progress(const JobPool *pool);

/* Never NULL: a thread that cannot start gives a job that is done, with STATUS_FAILED. */
Job *job_start(JobPool *pool, JobSpec spec);

/* Stops the job without waiting and sets `*job`, which may be NULL, to NULL. Its data is gone. */
void job_drop(Job **job);

/* False for NULL. Once done, a job's data may be read and written without the lock. */
bool job_done(const Job *job);

/* Of a job that is done. `error` may be NULL. */
Status job_result(const Job *job, Error *error);

void *job_data(const Job *job);
Control *job_control(Job *job);

/* Guard results that are read while the work goes on. The work's unlock wakes the owner. */
void job_lock(Job *job);
void job_unlock(Job *job);

#endif

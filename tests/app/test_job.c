/* Background jobs that are dropped faster than they stop. */
#include "config.h"

#include <poll.h>
#include <stdatomic.h>

#include "support/test.h"
#include "upbs/app/job.h"

static atomic_bool may_end;
static atomic_int began;

static Status linger(Job *job, void *data, Error *error) {
    (void)job;
    (void)data;
    (void)error;
    began++;
    while (!may_end) {
        poll(NULL, 0, 1);
    }
    return STATUS_OK;
}

TEST(threads_do_not_pile_up_and_the_last_job_still_runs) {
    JobPool *pool = job_pool_open();
    Job *job = NULL;
    for (int i = 0; i < 200; i++) {
        job_drop(&job);
        job = job_start(pool, (JobSpec){.title = "Lingering", .work = linger});
        job_pool_collect(pool);
    }
    assert_non_null(job_pool_progress(pool).title);
    may_end = true;
    while (!job_done(job)) {
        struct pollfd news = {.fd = job_pool_descriptor(pool), .events = POLLIN};
        assert_int_equal(poll(&news, 1, 60000), 1);
        job_pool_collect(pool);
    }
    assert_int_equal(job_result(job, NULL), STATUS_OK);
    job_pool_close(pool);
    assert_in_range(began, 2, 10);
}

TEST(progress_is_that_of_the_work_asked_for_last) {
    may_end = false;
    JobPool *pool = job_pool_open();
    job_start(pool, (JobSpec){.title = "Earlier", .work = linger});
    job_start(pool, (JobSpec){.title = "Later", .work = linger});
    poll(NULL, 0, (int)(JOB_NOTICED_SECONDS * 1000) + 10);
    const char *title = job_pool_progress(pool).title;
    may_end = true;
    job_pool_close(pool);
    assert_string_equal(title, "Later");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_do_not_pile_up_and_the_last_job_still_runs),
        cmocka_unit_test(progress_is_that_of_the_work_asked_for_last),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "config.h"

#include "upbs/app/analysis.h"

#include "upbs/base/alloc.h"
#include "upbs/solve/evaluator.h"

enum { SAMPLING_SECONDS = 20 };

typedef struct {
    Scenario scenario;
    Engine engine;
    union {
        Appraisal appraisal;
        Evaluation escorts;
        WhatIf what_if;
        SeTrace trace;
    };
} Study;

static Status appraise(Job *job, void *data, Error *error) {
    Study *study = data;
    const Scenario *scenario = &study->scenario;
    Appraisal *appraisal = &study->appraisal;
    /* The figures never go missing because the chosen engine only plans, or refuses. */
    const Engine engines[] = {study->engine, ENGINE_AUTO};
    Status status = STATUS_INVALID;
    for (int i = 0; i < COUNT_OF(engines) && status == STATUS_INVALID; i++) {
        const EvaluateOptions options = {scenario->rules.moves, engines[i], .escort_count = 1};
        status =
            evaluator_figures(&scenario->layout, scenario->cost_ratio, options, job_control(job),
                              &appraisal->evaluation, &appraisal->figures, error);
    }
    if (status == STATUS_OK && appraisal->evaluation.tally.unreachable > 0) {
        diagnosis_explain(&scenario->layout, scenario->rules.moves, &appraisal->evaluation,
                          &appraisal->diagnosis);
    }
    return status;
}

static int escort_count(const Scenario *scenario) {
    return scenario_find(scenario, CONTENT_ESCORT, NULL);
}

static Status evaluate_escorts(Job *job, void *data, Error *error) {
    Study *study = data;
    const Scenario *scenario = &study->scenario;
    const EvaluateOptions options = {scenario->rules.moves, ENGINE_AUTO,
                                     .escort_count = escort_count(scenario)};
    return evaluator_run(&scenario->layout, options, job_control(job), &study->escorts, error);
}

static Status try_axes(Job *job, void *data, Error *error) {
    Study *study = data;
    return whatif_compute(&study->scenario.layout, study->scenario.rules.moves, job_control(job),
                          &study->what_if, error);
}

static Status trace(Job *job, void *data, Error *error) {
    Study *study = data;
    return se_trace_build(&study->scenario, job_control(job), &study->trace, error);
}

static void release_trace(void *data) {
    se_trace_free(&((Study *)data)->trace);
}

static const JobSpec SPECS[TOPIC_COUNT] = {
    [TOPIC_FIGURES] = {.title = "Computing E[RD]", .work = appraise},
    [TOPIC_ESCORTS] = {.title = "E[RD] with these escorts",
                       .work = evaluate_escorts,
                       .time_limit = SAMPLING_SECONDS},
    [TOPIC_WHAT_IF] = {.title = "What if", .work = try_axes},
    [TOPIC_TRACE] = {.title = "Solving the LP", .work = trace, .release = release_trace},
};

void analysis_set(Analysis *analysis, const Scenario *scenario, Engine engine) {
    const Scenario *old = &analysis->scenario;
    const bool same_floor =
        layout_equal(&old->layout, &scenario->layout) && old->rules.moves == scenario->rules.moves;
    const bool holds[TOPIC_COUNT] = {
        [TOPIC_FIGURES] =
            same_floor && old->cost_ratio == scenario->cost_ratio && engine == analysis->engine,
        [TOPIC_ESCORTS] = same_floor && escort_count(old) == escort_count(scenario),
        [TOPIC_WHAT_IF] = same_floor,
        [TOPIC_TRACE] = scenario_equal(old, scenario),
    };
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        if (!holds[topic]) {
            job_drop(&analysis->jobs[topic]);
        }
    }
    analysis->scenario = *scenario;
    analysis->engine = engine;
}

void analysis_want(Analysis *analysis, Topic topic, bool wanted) {
    Job **job = &analysis->jobs[topic];
    if (wanted && !*job) {
        Study *study = alloc_array(1, sizeof *study);
        study->scenario = analysis->scenario;
        study->engine = analysis->engine;
        JobSpec spec = SPECS[topic];
        spec.data = study;
        *job = job_start(analysis->pool, spec);
    } else if (!wanted && (!job_done(*job) || job_result(*job, NULL) != STATUS_OK)) {
        job_drop(job);
    }
}

static const Study *finished(const Analysis *analysis, Topic topic) {
    const Job *job = analysis->jobs[topic];
    return job_done(job) && job_result(job, NULL) == STATUS_OK ? job_data(job) : NULL;
}

const Appraisal *analysis_figures(const Analysis *analysis) {
    const Study *study = finished(analysis, TOPIC_FIGURES);
    return study ? &study->appraisal : NULL;
}

const Evaluation *analysis_escorts(const Analysis *analysis) {
    const Study *study = finished(analysis, TOPIC_ESCORTS);
    return study ? &study->escorts : NULL;
}

const WhatIf *analysis_what_if(const Analysis *analysis) {
    const Study *study = finished(analysis, TOPIC_WHAT_IF);
    return study ? &study->what_if : NULL;
}

const SeTrace *analysis_trace(const Analysis *analysis) {
    const Study *study = finished(analysis, TOPIC_TRACE);
    return study ? &study->trace : NULL;
}

Status analysis_failure(const Analysis *analysis, Topic topic, Error *error) {
    return job_done(analysis->jobs[topic]) ? job_result(analysis->jobs[topic], error) : STATUS_OK;
}

void analysis_clear(Analysis *analysis) {
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        job_drop(&analysis->jobs[topic]);
    }
}

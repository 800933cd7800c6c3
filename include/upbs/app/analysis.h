/* What is known about a scenario. Each topic is worked out in the background when asked for, and
 * kept until an edit outdates it. Start from `Analysis analysis = {.pool = pool}`. */
#ifndef UPBS_APP_ANALYSIS_H
#define UPBS_APP_ANALYSIS_H

#include "upbs/app/job.h"
#include "upbs/design/whatif.h"
#include "upbs/solve/diagnosis.h"
#include "upbs/solve/se_trace.h"

typedef enum {
    TOPIC_FIGURES, /* E[RD] with one escort, and what follows from it */
    TOPIC_ESCORTS, /* E[RD] with as many escorts as stand on the grid */
    TOPIC_WHAT_IF,
    TOPIC_TRACE,
    TOPIC_COUNT,
} Topic;

typedef struct {
    Evaluation evaluation;
    Figures figures;
    Diagnosis diagnosis; /* if there are unreachable instances */
} Appraisal;

typedef struct {
    JobPool *pool;
    Scenario scenario;
    Engine engine;
    Job *jobs[TOPIC_COUNT];
} Analysis;

/* Forgets the topics that the change outdates. */
void analysis_set(Analysis *analysis, const Scenario *scenario, Engine engine);

/* Starts on a topic, or stops unfinished work on it. */
void analysis_want(Analysis *analysis, Topic topic, bool wanted);

/* Each is NULL unless its work has succeeded, and good until the next analysis_set. */
const Appraisal *analysis_figures(const Analysis *analysis);
const Evaluation *analysis_escorts(const Analysis *analysis);
const WhatIf *analysis_what_if(const Analysis *analysis);
const SeTrace *analysis_trace(const Analysis *analysis);

/* STATUS_OK unless the work ended without an answer. */
Status analysis_failure(const Analysis *analysis, Topic topic, Error *error);

/* Forgets every topic, and frees what they hold. */
void analysis_clear(Analysis *analysis);

#endif

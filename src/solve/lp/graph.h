/* What a time-expanded graph repeats at every step: the ways that escorts and requested loads can
 * go, and how soon they can be anywhere. */
#ifndef UPBS_SOLVE_GRAPH_H
#define UPBS_SOLVE_GRAPH_H

#include <limits.h>

#include "upbs/solve/solution.h"

enum { GRAPH_NEVER = INT_MAX / 2, GRAPH_MAX_RUNS = 2 * MAX_SIDE, NO_STOP = -1 };

/* A place for a requested load: a cell of the grid, or a position along a fixed path. */
typedef struct {
    Cell cell;
    int next[DIRECTION_COUNT];   /* a stop or NO_STOP; nothing leads on from an output */
    int leaves[DIRECTION_COUNT]; /* the first step at which a load could go that way */
    int earliest; /* 0 where a load starts, else the first step that could end with one here */
    int to_go;    /* the fewest moves to an output */
} Stop;

typedef struct {
    Layout layout; /* with an X wherever a load is parked from the start */
    Rules rules;
    Position start;
    Stop *stops;
    int stop_count;
    bool on_path;
    int escort_earliest[MAX_CELLS]; /* the first step that could end with an escort here */
} Graph;

/* Requested loads may go anywhere if `path` is empty. Otherwise it is a checked path for the
 * only one. The caller frees with graph_free. */
Graph *graph_new(const Scenario *scenario, LoadPath path);
void graph_free(Graph *graph);

/* Lists the runs, at most GRAPH_MAX_RUNS, that the layout and the rule allow into `escort`. */
int graph_runs(const Graph *graph, Cell escort, Run *runs);

/* No plan does better on any of the three. The makespan is GRAPH_NEVER or more if a load can
 * never get out. */
Score graph_least_score(const Graph *graph);

/* The most steps that a plan needs if it costs at most `cost` and never waits for nothing. */
int graph_horizon(const Graph *graph, ScoreWeights weights, double cost);

/* The arcs of the graph over `horizon` steps, or slightly more. */
int64_t graph_arc_count(const Graph *graph, int horizon);

#endif

/* Where the output is best placed. */
#ifndef UPBS_DESIGN_OUTPUTS_H
#define UPBS_DESIGN_OUTPUTS_H

#include "upbs/design/design.h"

typedef struct {
    Cell cell;
    int rank;        /* from 1, shared by ties; 0 if no feasible layout answers the question here */
    bool proved;     /* no further search can change this place's answer */
    Tally tally;     /* these three are the answer's, where there is one */
    Figures figures; /* against the baseline with the output here */
    Merit merit;
    Axis *axes;
} OutputPlace;

/* Start from `{0}`; end with outputs_free. */
typedef struct {
    Layout start;
    OutputPlace *places; /* best first, and then by location */
    int count;
    int untried; /* places left out because the work was stopped */
} OutputRanking;

/* Tries every cell but an X as the only output. With no question in `request` it ranks the layout
 * as it stands, by E[RD]; the question's cost ratio still applies. With one, it designs for each
 * place, sharing out any time limit, and ranks the answers. It calls no watcher. Fails as
 * design_run does, with STATUS_NO if no place has an answer, and leaves `ranking` empty. */
Status outputs_rank(const Layout *start, const DesignRequest *request, Control *control,
                    OutputRanking *ranking, Error *error);

/* The layout of place number `index`, with its output. */
void outputs_layout(const OutputRanking *ranking, int index, Layout *layout);

void outputs_free(OutputRanking *ranking);

#endif

/* Where the output, or the input, is best placed. */
#ifndef UPBS_DESIGN_RANKING_H
#define UPBS_DESIGN_RANKING_H

#include "upbs/design/design.h"

typedef enum { PLACE_OUTPUT, PLACE_INPUT } PlaceKind;

enum { RANKING_FINALISTS = 12, RANKING_SHORTLIST = 3 };

typedef struct {
    Cell cell;
    int rank;           /* from 1, shared by ties; 0 if no layout answers the question here */
    bool proved;        /* no further search can change this place's answer */
    bool is_finalist;   /* its estimate is from many fresh runs, so it ranks before the others */
    Tally tally;        /* the rest are the answer's, where there is one */
    Figures figures;    /* against the baseline with this place */
    double mean;        /* in the measure's unit */
    double ci95;        /* of an estimated mean; else 0 */
    double store_steps; /* the wait to enter, if a lead time was ranked as it stands; else NAN */
    Merit merit;
    Axis *axes;
} RankedPlace;

/* Start from `{0}`; end with ranking_free. */
typedef struct {
    Layout start; /* without any place of this kind */
    PlaceKind kind;
    RankedPlace *places; /* best first, and then by location */
    int count;
    int untried; /* places left out because the work was stopped, or from the shortlist */
} PlaceRanking;

/* "output" or "input". */
const char *place_kind_name(PlaceKind kind);

/* The layout's marks of that kind, by cell. */
bool *place_kind_marks(Layout *layout, PlaceKind kind);

/* Tries every cell but an X as the only one of its kind. With no question in `request` it ranks the
 * layout as it stands, by the measure. With one, it designs for each place, sharing out any time
 * limit, and ranks the answers. It calls no watcher. Fails as design_run does, with STATUS_NO if no
 * place has an answer, and leaves `ranking` empty.
 *
 * Estimated figures are of the fast controller, and a question is put only to the RANKING_SHORTLIST
 * places that are best as the layout stands. Inputs need lead times, and as the layout
 * stands they are ranked by those plus the wait to store. */
Status ranking_run(const DesignRequest *request, PlaceKind kind, Control *control,
                   PlaceRanking *ranking, Error *error);

/* How many places have a rank. They come first. */
int ranking_count_ranked(const PlaceRanking *ranking);

/* The layout of place number `index`, with its mark. */
void ranking_layout(const PlaceRanking *ranking, int index, Layout *layout);

/* What its proofs hold fixed, as frontier_fixed_text. Empty if that is only the place. */
FixedText ranking_fixed_text(const PlaceRanking *ranking);

void ranking_free(PlaceRanking *ranking);

#endif

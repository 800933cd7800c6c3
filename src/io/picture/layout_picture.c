/* A layout as it stands before the first step. */
#include "config.h"

#include <math.h>

#include "io/picture/drawing.h"
#include "io/picture/floor.h"
#include "io/picture/plan_marks.h"
#include "io/picture/symbols.h"

typedef struct {
    FloorPicture floor;
    Position position;
    Legend legend;
} LayoutPicture;

static void draw(Pen *pen, void *subject, int page) {
    (void)page;
    const LayoutPicture *picture = subject;
    const Scene scene = {.position = &picture->position, .shows_demand = true};
    floor_draw_loads(pen, &picture->floor, &scene);
    floor_draw_requests(pen, &picture->floor, &scene);
    legend_draw(pen, &picture->legend, floor_beside(&picture->floor), 0);
}

Status picture_write_layout(const PictureFile *file, const Scenario *scenario, Control *control,
                            Error *error) {
    LayoutPicture picture = {.floor = floor_fit(&scenario->layout)};
    replay_opening(scenario, &picture.position);
    const bool any_retrieved =
        picture.position.waiting < scenario_find(scenario, CONTENT_REQUESTED, NULL);
    floor_explain_contents(&picture.legend, scenario, any_retrieved);
    if (layout_has_demand(&scenario->layout)) {
        symbols_explain(&picture.legend, SYMBOL_DEMAND);
    }
    floor_explain_layout(&picture.legend, &scenario->layout, true);
    const Area legend = legend_draw(NULL, &picture.legend, floor_beside(&picture.floor), 0);
    const Drawing drawing = {.width = legend.x + legend.width,
                             .height = fmax(floor_height(&picture.floor), legend.height),
                             .pages = 1,
                             .subject = &picture,
                             .draw = draw};
    return drawing_write(file, &drawing, control, error);
}

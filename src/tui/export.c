#include "config.h"

#include "tui/export.h"

#include <stdlib.h>
#include <string.h>

#include "tui/dialog/prompt.h"
#include "upbs/base/alloc.h"

typedef enum { SUBJECT_LAYOUT, SUBJECT_HEAT_MAP, SUBJECT_PLOT, SUBJECT_RETRIEVAL } Subject;

/* A picture's own copy of all that it shows. */
typedef struct {
    Subject subject;
    PictureFile file;
    Scenario scenario;
    PictureHeatMap map;
    PicturePlot plot;
    Plan plan;
    PictureTelling telling;
    void **blocks; /* what the members above point to */
    int block_count;
    int block_capacity;
} Order;

struct Export {
    Order *order; /* until the user has named the file; then the job owns it */
    Job *job;
    Export *next;
};

static void *keep(Order *order, const void *array, int count, size_t size) {
    order->blocks = alloc_reserve(order->blocks, &order->block_capacity, order->block_count + 1,
                                  sizeof(void *));
    return order->blocks[order->block_count++] = alloc_copy(array, (size_t)count, size);
}

static const char *keep_text(Order *order, const char *text) {
    return text ? keep(order, text, (int)strlen(text) + 1, 1) : NULL;
}

static void release_order(void *data) {
    Order *order = data;
    for (int i = 0; i < order->block_count; i++) {
        free(order->blocks[i]);
    }
    free(order->blocks);
    plan_free(&order->plan);
}

static Status write_picture(Job *job, void *data, Error *error) {
    const Order *order = data;
    Control *control = job_control(job);
    switch (order->subject) {
    case SUBJECT_LAYOUT:
        return picture_write_layout(&order->file, &order->scenario, control, error);
    case SUBJECT_HEAT_MAP:
        return picture_write_heat_map(&order->file, &order->scenario.layout, &order->map, control,
                                      error);
    case SUBJECT_PLOT:
        return picture_write_plot(&order->file, &order->plot, control, error);
    default:
        return picture_write_retrieval(&order->file, &order->scenario, &order->plan, order->telling,
                                       control, error);
    }
}

static Status start(Screen *screen, void *context, const char *path, Error *error) {
    Export *export = context;
    PictureFormat format = PICTURE_SVG;
    const Status status = picture_format(path, &format, error);
    if (status == STATUS_OK) {
        export->order->file.path = keep_text(export->order, path);
        export->job = job_start(
            screen->jobs, (JobSpec){"Drawing", write_picture, export->order, release_order, 0});
        export->order = NULL;
    }
    return status;
}

static void remove_export(Export **link) {
    Export *export = *link;
    *link = export->next;
    if (export->order) {
        release_order(export->order);
        free(export->order);
    }
    job_drop(&export->job);
    free(export);
}

/* Opens the prompt, and returns the order for the caller to fill in. */
static Order *ask(Screen *screen, Caption caption, Subject subject, const char *formats) {
    if (screen->exports && screen->exports->order) { /* its prompt was cancelled */
        remove_export(&screen->exports);
    }
    Order *order = alloc_array(1, sizeof *order);
    order->subject = subject;
    order->file.title = keep_text(order, caption.title);
    order->file.subtitle = keep_text(order, caption.subtitle);
    const Export export = {.order = order, .next = screen->exports};
    screen->exports = alloc_copy(&export, 1, sizeof export);

    Buffer name = {0};
    document_suggest_name(screen->document, caption.ending, &name);
    prompt_open(screen, (Prompt){.title = "Export a picture",
                                 .text = formats,
                                 .offer = buffer_text(&name),
                                 .accept = start,
                                 .context = screen->exports,
                                 .writes_file = true});
    buffer_free(&name);
    return order;
}

static const char STILL_FORMATS[] = "The ending picks the format: .png, .svg or .pdf.";

void export_layout(Screen *screen, Caption caption, const Scenario *scenario) {
    ask(screen, caption, SUBJECT_LAYOUT, STILL_FORMATS)->scenario = *scenario;
}

void export_heat_map(Screen *screen, Caption caption, const Layout *layout,
                     const PictureHeatMap *map) {
    Order *order = ask(screen, caption, SUBJECT_HEAT_MAP, STILL_FORMATS);
    order->scenario.layout = *layout;
    order->map = *map;
    order->map.values = keep(order, map->values, layout_cell_count(layout), sizeof(double));
    order->map.unit = keep_text(order, map->unit);
    order->map.missing = keep_text(order, map->missing);
}

void export_plot(Screen *screen, Caption caption, const PicturePlot *plot) {
    Order *order = ask(screen, caption, SUBJECT_PLOT, STILL_FORMATS);
    PictureSeries *series = keep(order, plot->series, plot->series_count, sizeof *series);
    for (int i = 0; i < plot->series_count; i++) {
        series[i].name = keep_text(order, series[i].name);
        series[i].points = keep(order, series[i].points, series[i].count, sizeof(PicturePoint));
    }
    order->plot = *plot;
    order->plot.series = series;
    order->plot.x_label = keep_text(order, plot->x_label);
    order->plot.y_label = keep_text(order, plot->y_label);
}

void export_retrieval(Screen *screen, Caption caption, const Scenario *scenario, const Plan *plan,
                      PictureTelling telling) {
    Order *order = ask(screen, caption, SUBJECT_RETRIEVAL,
                       telling == PICTURE_STORYBOARD
                           ? STILL_FORMATS
                           : "A .gif plays by itself; a .pdf has a page for each step.");
    order->scenario = *scenario;
    order->plan = plan_copy(plan);
    order->telling = telling;
}

void export_update(Screen *screen) {
    for (Export **link = &screen->exports; *link;) {
        const Job *job = (*link)->job;
        if (!job_done(job)) {
            link = &(*link)->next;
            continue;
        }
        Error error;
        if (job_result(job, &error) == STATUS_OK) {
            screen_say(screen, "Wrote %s", ((const Order *)job_data(job))->file.path);
        } else {
            screen_warn(screen, "No picture: %s", error.text);
            screen->quitting = false; /* or nobody would read it */
        }
        remove_export(link);
    }
}

bool export_is_running(const Screen *screen) {
    for (const Export *export = screen->exports; export; export = export->next) {
        if (export->job) {
            return true;
        }
    }
    return false;
}

void export_close(Screen *screen) {
    while (screen->exports) {
        remove_export(&screen->exports);
    }
}

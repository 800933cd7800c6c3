#include "config.h"

#include "cli/simulate/trace.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    FILE *file;
    const char *path;
    const Layout *layout;
} Trace;

static Status write_failure(const char *path, Error *error) {
    return error_set(error, STATUS_FAILED, "%.300s: cannot write the trace: %s", path,
                     strerror(errno));
}

static Status write_step(void *context, const Warehouse *warehouse, Error *error) {
    const Trace *trace = context;
    int count = 0;
    const SimEvent *events = warehouse_events(warehouse, &count);
    for (int i = 0; i < count; i++) {
        char load[24] = "";
        if (events[i].load > 0) {
            snprintf(load, sizeof load, "%" PRId64, events[i].load);
        }
        if (fprintf(trace->file, "%d,%s,%s,%d,%d\n", warehouse_clock(warehouse),
                    sim_event_name(events[i].kind), load,
                    layout_col(trace->layout, events[i].cell) + 1,
                    layout_row(trace->layout, events[i].cell) + 1) < 0) {
            return write_failure(trace->path, error);
        }
    }
    return STATUS_OK;
}

Status trace_run(SimSeries *series, const char *path, Control *control, Error *error) {
    Trace trace = {fopen(path, "w"), path, &series->points[0].layout};
    if (!trace.file) {
        return write_failure(path, error);
    }
    fputs("step,event,load,col,row\n", trace.file);
    series->watch = write_step;
    series->context = &trace;
    const Status status = sim_series_run(series, control, error);
    series->watch = NULL;
    series->context = NULL;
    return fclose(trace.file) != 0 && status == STATUS_OK ? write_failure(path, error) : status;
}

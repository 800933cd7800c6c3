#include "config.h"

#include "design/optimizer.h"

void optimizer_init(Optimizer *optimizer, const Layout *start, const DesignRequest *request,
                    Control *control, Design *design) {
    *optimizer = (Optimizer){.start = start,
                             .cells = layout_cell_count(start),
                             .request = request,
                             .control = control,
                             .evaluator = variant_evaluator_new(start, request, control),
                             .design = design};
    pthread_mutex_init(&optimizer->lock, NULL);
}

void optimizer_free(Optimizer *optimizer) {
    pthread_mutex_destroy(&optimizer->lock);
    variant_evaluator_free(optimizer->evaluator);
}

void optimizer_publish(const Optimizer *optimizer) {
    if (optimizer->request->watch) {
        optimizer->request->watch(optimizer->request->watch_context, optimizer->design);
    }
}

void optimizer_offer(Optimizer *optimizer, int count, const Axis *axes, int64_t total, int rank) {
    pthread_mutex_lock(&optimizer->lock);
    if (frontier_offer(&optimizer->design->best, count, axes, total, rank)) {
        optimizer->version++;
        optimizer_publish(optimizer);
    }
    pthread_mutex_unlock(&optimizer->lock);
}

#include "config.h"

#include "design/study.h"

void study_init(Study *study, const Layout *start, const DesignRequest *request, Control *control,
                Design *design) {
    *study = (Study){.start = start,
                     .cells = layout_cell_count(start),
                     .request = request,
                     .control = control,
                     .evaluator = variant_evaluator_new(start, request, control),
                     .design = design};
    pthread_mutex_init(&study->lock, NULL);
}

void study_free(Study *study) {
    pthread_mutex_destroy(&study->lock);
    variant_evaluator_free(study->evaluator);
}

void study_publish(const Study *study) {
    if (study->request->watch) {
        study->request->watch(study->request->watch_context, study->design);
    }
}

void study_offer(Study *study, int count, const Axis *axes, int64_t total, int rank) {
    pthread_mutex_lock(&study->lock);
    if (frontier_offer(&study->design->best, count, axes, total, rank)) {
        study->version++;
        study_publish(study);
    }
    pthread_mutex_unlock(&study->lock);
}

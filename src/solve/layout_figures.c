#include "config.h"

#include "upbs/solve/layout_figures.h"

#include <math.h>

#include "solve/share.h"
#include "upbs/solve/batch.h"

/* In a batch's terms: exact, or by plans of one fixed effort for one fixed sample. */
static Status batch_mean(const Layout *layout, EvaluateOptions options, Control *control,
                         double *mean, Error *error) {
    Batch *batch = batch_new(layout, options);
    Tally tally = {0};
    const Status status = batch_evaluate(batch, layout->axis, 1, control, &tally, NULL, error);
    batch_free(batch);
    *mean = status == STATUS_OK ? tally_erd(tally) : NAN;
    return status;
}

/* The advice is an extra: if half of the time is not enough for it, its means stay NAN. `present`
 * is left alone if the figures can be exact. */
static Status try_popups(const Scenario *scenario, EvaluateOptions options, Control *control,
                         double *present, double *turned, Error *error) {
    Control *shared = options.escort_count > 1 ? control : NULL;
    const double deadline = share_begin(shared, INFINITY);
    Status status = STATUS_OK;
    if (!evaluator_is_exact(&scenario->layout, options)) {
        status = batch_mean(&scenario->layout, options, control, present, error);
    }
    Timing timing = scenario->timing;
    timing.popup_axis = popup_axis_other(timing.popup_axis);
    options.times = timing_run_times(&timing);
    if (status == STATUS_OK) {
        status = batch_mean(&scenario->layout, options, control, turned, error);
    }
    share_end(shared, deadline);
    return status == STATUS_LIMIT ? STATUS_OK : status;
}

static Status time_retrievals(const Scenario *scenario, EvaluateOptions options, Control *control,
                              LayoutFigures *figures, Error *error) {
    options.times = timing_run_times(&scenario->timing);
    double present = NAN;
    double turned = NAN;
    Status status = STATUS_OK;
    if (scenario->timing.popup_seconds > 0 && !options.alone) {
        status = try_popups(scenario, options, control, &present, &turned, error);
    }
    Figures timed;
    if (status == STATUS_OK) {
        status = evaluator_figures(&scenario->layout, scenario->cost_ratio, options, control,
                                   &figures->timed, &timed, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    /* Only like may be compared with like, so a sample gives the ratio of the two. */
    if (!figures->timed.exact || !isnan(present)) {
        turned = timed.erd * (turned / present);
    }
    figures->times = (TimeFigures){
        .ert = timed.erd / MS_PER_SECOND,
        .ci95 = figures->timed.exact ? NAN : figures->timed.ci95 / MS_PER_SECOND,
        .baseline_ert = timed.baseline_erd / MS_PER_SECOND,
        .increase_pct = timed.increase_pct,
        .per_hour = SECONDS_PER_HOUR * MS_PER_SECOND / timed.erd,
        .per_hour_pct = timed.throughput_pct,
        .turned_ert = turned / MS_PER_SECOND,
    };
    return STATUS_OK;
}

Status layout_figures_compute(const Scenario *scenario, EvaluateOptions options, Control *control,
                              LayoutFigures *figures, Error *error) {
    const bool timed = timing_known(&scenario->timing);
    options.escort_count = evaluate_options_escorts(options, &scenario->layout);
    options.times = (RunTimes){0};
    *figures = (LayoutFigures){.escort_count = options.escort_count,
                               .escorts_at = options.marked ? ESCORTS_MARKED : ESCORTS_ANYWHERE,
                               .parallel = options.parallel && options.escort_count > 1,
                               .times = {NAN, NAN, NAN, NAN, NAN, NAN, NAN}};
    /* A sample takes all the time that it is given, so the steps leave half for the seconds. */
    Control *shared = timed && options.escort_count > 1 ? control : NULL;
    const double deadline = share_begin(shared, INFINITY);
    const Status status =
        evaluator_figures(&scenario->layout, scenario->cost_ratio, options, control,
                          &figures->evaluation, &figures->figures, error);
    share_end(shared, deadline);
    if (status != STATUS_OK) {
        return status;
    }
    /* What fails with several escorts fails with one too, and that is easier to explain. */
    if (figures->evaluation.tally.unreachable > 0) {
        diagnosis_find(&scenario->layout, &figures->diagnosis);
    }
    return timed && isfinite(figures->figures.erd)
               ? time_retrievals(scenario, options, control, figures, error)
               : STATUS_OK;
}

bool layout_figures_exact(const LayoutFigures *figures) {
    return figures->evaluation.exact && (isnan(figures->times.ert) || figures->timed.exact);
}

void layout_figures_describe_escorts(const LayoutFigures *figures, Buffer *text) {
    if (figures->escort_count == 1) {
        buffer_printf(text, "one escort");
    } else {
        buffer_printf(text, "%d escorts", figures->escort_count);
    }
    buffer_printf(text, "%s%s", figures->escorts_at == ESCORTS_MARKED ? " as marked" : "",
                  figures->parallel ? " in parallel" : "");
}

void layout_figures_describe(const Scenario *scenario, const LayoutFigures *figures, Buffer *text) {
    buffer_printf(text, "E[RD] %.2f", figures->figures.erd);
    if (!figures->evaluation.exact) {
        buffer_printf(text, " ± %.2f", figures->evaluation.sampling_ci95);
    }
    buffer_printf(text, " steps");
    if (figures->figures.unidimensional > 0) {
        buffer_printf(text, " (%+.2f%%)", figures->figures.increase_pct);
    }
    if (!isnan(figures->times.ert)) {
        buffer_printf(text, ", E[RT] %s%.2f s", figures->timed.exact ? "" : "about ",
                      figures->times.ert);
    }
    buffer_printf(text, " with ");
    layout_figures_describe_escorts(figures, text);
    if (pricing_known(&scenario->pricing)) {
        buffer_printf(text, ", price %s",
                      pricing_text(&scenario->pricing, figures->figures.cost).text);
    } else {
        buffer_printf(text, ", cost %g of %d", figures->figures.cost, figures->figures.conveyors);
    }
}

bool layout_figures_popups_tie(const LayoutFigures *figures) {
    const double chance = figures->timed.exact ? 0 : figures->timed.sampling_ci95 / MS_PER_SECOND;
    return fabs(figures->times.turned_ert - figures->times.ert) <= chance;
}

PopupAxis layout_figures_best_popups(const LayoutFigures *figures, const Timing *timing) {
    return figures->times.turned_ert < figures->times.ert ? popup_axis_other(timing->popup_axis)
                                                          : timing->popup_axis;
}

#include "config.h"

#include "upbs/solve/layout_figures.h"

#include <math.h>
#include <stdlib.h>

#include "solve/share.h"
#include "upbs/base/alloc.h"

static PopupAxis other_axis(PopupAxis axis) {
    return axis == POPUP_EAST_WEST ? POPUP_NORTH_SOUTH : POPUP_EAST_WEST;
}

/* A sample takes all the time that it is given, so it gets half if `more` work is to follow. */
static Status evaluate_part(const Scenario *scenario, EvaluateOptions options, bool more,
                            Control *control, Evaluation *evaluation, Figures *figures,
                            Error *error) {
    Control *shared = more && options.escort_count > 1 ? control : NULL;
    const double deadline = share_begin(shared, INFINITY);
    const Status status = evaluator_figures(&scenario->layout, scenario->cost_ratio, options,
                                            control, evaluation, figures, error);
    share_end(shared, deadline);
    return status;
}

static Status turn_popups(const Scenario *scenario, EvaluateOptions options, Control *control,
                          LayoutFigures *figures, Error *error) {
    Timing turned = scenario->timing;
    turned.popup_axis = other_axis(turned.popup_axis);
    options.times = timing_run_times(&turned);
    options.engine = ENGINE_SEARCH;
    options.sampled = !figures->timed.exact;
    Evaluation *evaluation = alloc_array(1, sizeof *evaluation);
    const Status status = evaluator_run(&scenario->layout, options, control, evaluation, error);
    /* The advice is an extra, and a sample is no match for an exact figure or a fuller sample. */
    if (status == STATUS_OK && evaluation->tally.instances == figures->timed.tally.instances) {
        figures->times.turned_ert = tally_erd(evaluation->tally) / MS_PER_SECOND;
    }
    free(evaluation);
    return status == STATUS_LIMIT ? STATUS_OK : status;
}

static Status time_retrievals(const Scenario *scenario, EvaluateOptions options, Control *control,
                              LayoutFigures *figures, Error *error) {
    const bool has_popups = scenario->timing.popup_seconds > 0 && !options.alone;
    options.times = timing_run_times(&scenario->timing);
    Figures timed;
    const Status status =
        evaluate_part(scenario, options, has_popups, control, &figures->timed, &timed, error);
    if (status != STATUS_OK) {
        return status;
    }
    figures->times = (TimeFigures){
        .ert = timed.erd / MS_PER_SECOND,
        .ci95 = figures->timed.exact ? NAN : figures->timed.ci95 / MS_PER_SECOND,
        .baseline_ert = timed.baseline_erd / MS_PER_SECOND,
        .increase_pct = timed.increase_pct,
        .per_hour = SECONDS_PER_HOUR * MS_PER_SECOND / timed.erd,
        .per_hour_pct = timed.throughput_pct,
        .turned_ert = NAN,
    };
    return has_popups ? turn_popups(scenario, options, control, figures, error) : STATUS_OK;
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
    const Status status = evaluate_part(scenario, options, timed, control, &figures->evaluation,
                                        &figures->figures, error);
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

PopupAxis layout_figures_best_popups(const LayoutFigures *figures, const Timing *timing) {
    return figures->times.turned_ert < figures->times.ert ? other_axis(timing->popup_axis)
                                                          : timing->popup_axis;
}

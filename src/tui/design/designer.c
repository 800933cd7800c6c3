#include "config.h"

#include "tui/design/designer.h"

#include "upbs/base/alloc.h"

/* A job's data. */
typedef struct {
    Layout start;
    DesignRequest request;
    Design news; /* under the job's lock; empty once the view has taken it */
    OutputRanking places;
} Order;

static void post_news(void *context, const Design *design) {
    Job *job = context;
    Order *order = job_data(job);
    job_lock(job);
    design_copy(&order->news, design);
    job_unlock(job);
}

/* The curve is wanted whole, so the search is not told the question. */
static Status make_design(Job *job, void *data, Error *error) {
    Order *order = data;
    order->request.question.kind = QUESTION_NONE;
    order->request.watch = post_news;
    order->request.watch_context = job;
    Design design;
    const Status status =
        design_run(&order->start, &order->request, job_control(job), &design, error);
    post_news(job, &design);
    design_free(&design);
    return status;
}

static Status rank_places(Job *job, void *data, Error *error) {
    Order *order = data;
    return outputs_rank(&order->start, &order->request, job_control(job), &order->places, error);
}

static void release_order(void *data) {
    Order *order = data;
    design_free(&order->news);
    outputs_free(&order->places);
}

static void start(Designer *designer, Task *task, JobSpec spec) {
    Order *order = alloc_array(1, sizeof *order);
    order->start = designer->source;
    if (designer->from_plain) {
        layout_baseline(&designer->source, &order->start);
    }
    if (!designer->method_chosen) {
        designer->request.method =
            design_suggest_method(&order->start, designer->request.escort_count);
    }
    order->request = designer->request;
    spec.data = order;
    spec.release = release_order;
    spec.time_limit = order->request.method == DESIGN_SEARCH ? DESIGN_SEARCH_SECONDS : 0;
    *task = (Task){.job = job_start(designer->screen->jobs, spec), .current = true};
}

static void drop(Task *task) {
    job_drop(&task->job);
    *task = (Task){0};
}

static void finish(Task *task) {
    task->status = job_result(task->job, &task->error);
    capitalize(task->error.text);
    job_drop(&task->job);
}

static void forget_places(Designer *designer) {
    drop(&designer->ranking);
    outputs_free(&designer->places);
    designer->place = 0;
}

void designer_reset(Designer *designer) {
    drop(&designer->designing);
    design_free(&designer->design);
    forget_places(designer);
}

void designer_ask(Designer *designer, QuestionKind kind, double limit) {
    designer->request.question.kind = kind;
    designer->request.question.limit = limit;
    designer->follows_answer = true;
    forget_places(designer);
}

static void follow_document(Designer *designer) {
    const Scenario *scenario = screen_scenario(designer->screen);
    if (!layout_equal(&scenario->layout, &designer->source) &&
        !layout_equal(&scenario->layout, &designer->taken)) {
        designer->source = designer->taken = scenario->layout;
        designer->follows_answer = true;
        designer_reset(designer);
    }
    if (scenario->rules.moves != designer->request.moves) {
        designer->request.moves = scenario->rules.moves;
        designer_reset(designer);
    }
    if (scenario->cost_ratio != designer->request.question.cost_ratio) {
        designer->request.question.cost_ratio = scenario->cost_ratio;
        forget_places(designer);
    }
}

static void collect_design(Designer *designer) {
    Job *job = designer->designing.job;
    const bool done = job_done(job); /* read first, or the last news could slip in between */
    Order *order = job_data(job);
    job_lock(job);
    if (order->news.best.rows) {
        design_free(&designer->design);
        designer->design = order->news;
        order->news = (Design){0};
    }
    job_unlock(job);
    if (done) {
        finish(&designer->designing);
    }
}

static void collect_places(Designer *designer) {
    Order *order = job_data(designer->ranking.job);
    designer->places = order->places;
    order->places = (OutputRanking){0};
    finish(&designer->ranking);
}

/* Keeps the selection on a row that exists. */
static void settle_selection(Designer *designer) {
    const Question *question = &designer->request.question;
    const Frontier *best = &designer->design.best;
    Answer answer;
    if (!best->rows) {
        return;
    }
    if (designer->follows_answer && question->kind != QUESTION_NONE &&
        question_answer(question, best, &answer, NULL) == STATUS_OK) {
        designer->curve = CURVE_BEST;
        designer->wanted = answer.count;
    } else if (designer->follows_answer) {
        designer->curve = CURVE_BEST;
        designer->wanted = best->first;
    }
    if (!designer_curve(designer, designer->curve)->rows) {
        designer->curve = CURVE_BEST;
    }
    const Frontier *curve = designer_curve(designer, designer->curve);
    designer->count = clamp_int(designer->wanted, curve->first, curve->last);
    while (!frontier_has(curve, designer->count)) {
        designer->count--;
    }
}

void designer_update(Designer *designer) {
    follow_document(designer);
    if (!designer->shows_places && !designer->designing.current) {
        start(designer, &designer->designing, (JobSpec){.title = "Designing", .work = make_design});
    }
    if (designer->shows_places && !designer->ranking.current) {
        start(designer, &designer->ranking,
              (JobSpec){.title = "Ranking outputs", .work = rank_places});
    }
    if (designer->designing.job) {
        collect_design(designer);
    }
    if (job_done(designer->ranking.job)) {
        collect_places(designer);
    }
    settle_selection(designer);
}

const Frontier *designer_curve(const Designer *designer, CurveId curve) {
    static const Frontier none;
    const Design *design = &designer->design;
    const Frontier *const curves[CURVE_COUNT] = {
        &design->best, designer->request.method == DESIGN_GREEDY ? &none : &design->greedy,
        &design->hypothesis, &design->one_escort};
    return curves[curve];
}

bool designer_is_staged(const Designer *designer, CurveId curve) {
    return curve == CURVE_GREEDY || curve == CURVE_HYPOTHESIS ||
           (curve == CURVE_BEST && designer->request.method == DESIGN_GREEDY);
}

const char *designer_curve_name(const Designer *designer, CurveId curve) {
    static const char *const names[CURVE_COUNT] = {"Best", "Greedy", "Paper's hypothesis",
                                                   "Made for one escort"};
    return names[curve == CURVE_BEST && designer_is_staged(designer, curve) ? CURVE_GREEDY : curve];
}

bool designer_selection(const Designer *designer, Layout *layout) {
    const Frontier *curve = designer_curve(designer, designer->curve);
    const bool exists =
        designer->shows_places ? designer->places.count > 0 : frontier_has(curve, designer->count);
    if (exists && designer->shows_places) {
        outputs_layout(&designer->places, designer->place, layout);
    } else if (exists) {
        frontier_layout(curve, designer->count, layout);
    }
    return exists;
}

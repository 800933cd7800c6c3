#include "config.h"

#include "tui/design/settings.h"

#include <stdio.h>

#include "tui/design/operation.h"
#include "tui/dialog/prompt.h"
#include "tui/draw/panel.h"
#include "tui/forms.h"
#include "upbs/design/settings.h"

enum { COLUMN_GAP = 3, MAX_COLUMN_WIDTH = 30 };

typedef enum { ASK_WITHIN, ASK_BUDGET, ASK_VALUE, ASK_OUTPUTS } QuestionAction;

static const Action QUESTION_ACTIONS[] = {
    {ASK_WITHIN, {'w'}, NULL, "find the cheapest layout within a slowdown"},
    {ASK_BUDGET, {'b'}, NULL, "find the fastest layout within a budget"},
    {ASK_VALUE, {'v'}, NULL, "find the best cost per throughput, or stop asking"},
    {ASK_OUTPUTS, {'o'}, NULL, "rank the places for the output, or go back"},
};

typedef enum {
    SET_MEASURE,
    SET_ANY,
    SET_FLOOR,
    SET_METHOD,
    SET_RULE,
    SET_ESCORTS,
    SET_SAFE,
    SET_FROM,
    RUN_AGAIN
} SearchAction;

static const Action SEARCH_ACTIONS[] = {
    {SET_MEASURE, {'t'}, NULL, "design for steps, seconds or lead time"},
    {SET_ANY, {'+'}, NULL, "list all the settings of the search"},
    {SET_FLOOR, {'F'}, NULL, "set the floor's rules, speed and price"},
    {SET_METHOD, {'M'}, NULL, "choose the method: greedy, exact or search"},
    {SET_RULE, {'m'}, NULL, "cycle the move rule: tandem, block, single"},
    {SET_ESCORTS, {'e'}, NULL, "design for several escorts"},
    {SET_SAFE, {'E'}, NULL, "allow only layouts that also work with one escort"},
    {SET_FROM, {'f'}, NULL, "keep or free the cells already restricted"},
    {RUN_AGAIN, {'r'}, "again", "search again, from the Grid view's layout"},
};

static void ask_kind(Designer *designer, QuestionKind kind) {
    Question question = designer->request.question;
    question.kind = kind;
    designer_ask(designer, question);
}

static Status accept_limit(Designer *designer, QuestionKind kind, const char *text, Error *error) {
    const DesignRequest *request = &designer->request;
    Question question = request->question;
    question.kind = QUESTION_NONE;
    const Status status =
        !*text ? STATUS_OK
        : kind == QUESTION_WITHIN
            ? question_parse_within(text, request->measure, &question, error)
            : question_parse_budget(text, &request->scenario.layout, &question, error);
    if (status == STATUS_OK) {
        designer_ask(designer, question);
    }
    return status;
}

/* The limit as it would be typed. */
static PriceText limit_text(const Question *question) {
    PriceText words = question_cost_text(question, question->limit);
    if (question->kind == QUESTION_WITHIN) {
        snprintf(words.text, sizeof words.text, "%g%s", question->limit,
                 question->in_seconds ? "s" : "%");
    }
    return words;
}

static Status accept_within(Screen *screen, void *designer, const char *text, Error *error) {
    (void)screen;
    return accept_limit(designer, QUESTION_WITHIN, text, error);
}

static Status accept_budget(Screen *screen, void *designer, const char *text, Error *error) {
    (void)screen;
    return accept_limit(designer, QUESTION_BUDGET, text, error);
}

static void ask_limit(Designer *designer, QuestionKind kind, Prompt prompt) {
    const Question *question = &designer->request.question;
    const PriceText offer = limit_text(question);
    prompt.offer = question->kind == kind ? offer.text : prompt.offer;
    prompt.context = designer;
    prompt_open(designer->screen, prompt);
}

static void handle_question(void *target, int id) {
    Designer *designer = target;
    switch ((QuestionAction)id) {
    case ASK_WITHIN:
        ask_limit(designer, QUESTION_WITHIN,
                  (Prompt){.title = "Cheapest within a slowdown",
                           .text = designer->request.measure == MEASURE_STEPS
                                       ? "By how many percent may E[RD] exceed the baseline's? "
                                         "Leave it empty to stop asking."
                                       : "How much slower than the baseline, like 10%, or how "
                                         "long, like 90s? Leave it empty to stop asking.",
                           .offer = "10",
                           .accept = accept_within});
        break;
    case ASK_BUDGET:
        ask_limit(
            designer, QUESTION_BUDGET,
            (Prompt){.title = "Fastest within a budget",
                     .text = pricing_known(&designer->request.question.pricing)
                                 ? "The most it may cost: in money, like 750k, or as a share of "
                                   "the baseline's price, like 80%."
                                 : "The most it may cost: in bidimensional cells, like 14.2, or as "
                                   "a share of the baseline's cost, like 80%.",
                     .offer = "80%",
                     .accept = accept_budget});
        break;
    case ASK_VALUE:
        ask_kind(designer, designer->request.question.kind == QUESTION_VALUE ? QUESTION_NONE
                                                                             : QUESTION_VALUE);
        break;
    case ASK_OUTPUTS:
        designer_toggle_places(designer, PLACE_OUTPUT);
        break;
    }
}

static void read_request(void *designer, void *record) {
    *(DesignRequest *)record = ((const Designer *)designer)->request;
}

static Status write_request(void *target, const Setting *setting, const void *record,
                            Error *error) {
    Designer *designer = target;
    DesignRequest request = *(const DesignRequest *)record;
    if (setting->choices != &DESIGN_METHOD_CHOICES && design_is_estimated(&request)) {
        request.method = DESIGN_SEARCH;
    }
    if (request.measure == MEASURE_LEAD_TIME && designer->request.measure != MEASURE_LEAD_TIME) {
        design_operation_complete(&request);
    }
    /* A floor that is refused as it is says so in the view, and must not lock the settings. */
    if (design_check(&designer->request, NULL) == STATUS_OK &&
        design_check(&request, error) != STATUS_OK) {
        return STATUS_INVALID;
    }
    if (request.measure == MEASURE_STEPS && request.question.kind == QUESTION_WITHIN &&
        request.question.in_seconds) {
        request.question.kind = QUESTION_NONE;
    }
    designer->request = request;
    designer->shows_places &=
        designer->place_kind == PLACE_OUTPUT || request.measure == MEASURE_LEAD_TIME;
    designer->follows_answer |= request.question.kind != QUESTION_NONE;
    designer->method_chosen |= setting->choices == &DESIGN_METHOD_CHOICES;
    designer_reset(designer);
    return STATUS_OK;
}

/* A running floor has escorts of its own, and one method. */
static bool lists_setting(void *target, const Setting *setting) {
    return ((const Designer *)target)->request.measure != MEASURE_LEAD_TIME ||
           setting->choices == &MEASURE_CHOICES ||
           setting->offset == offsetof(DesignRequest, frees_given);
}

static const Form FORM = {&DESIGN_SETTINGS, read_request, write_request, lists_setting};

const Form *const DESIGN_FORMS[] = {&FORM, &DESIGN_OPERATION_FORM, &DESIGN_ORDERS_FORM, NULL};

static void cycle_rule(Screen *screen) {
    Scenario edited = *screen_scenario(screen);
    edited.rules.moves = (MoveRule)(((int)edited.rules.moves + 1) % MOVE_RULE_CHOICES.count);
    document_edit(screen->document, &edited);
}

static void ask_escorts(Designer *designer) {
    const bool in_operation = designer->request.measure == MEASURE_LEAD_TIME;
    form_ask(designer->screen, in_operation ? &DESIGN_OPERATION_FORM : &FORM, designer,
             !in_operation && designer->request.escorts_at == ESCORTS_MARKED ? "escorts-at"
                                                                             : "escort-count");
}

static void handle_search(void *target, int id) {
    Designer *designer = target;
    switch ((SearchAction)id) {
    case SET_MEASURE:
        form_ask(designer->screen, &FORM, designer, "measure");
        return;
    case SET_ANY:
        form_open(designer->screen, DESIGN_FORMS, designer);
        return;
    case SET_FLOOR:
        forms_open_floor(designer->screen);
        return;
    case SET_METHOD:
        form_ask(designer->screen, &FORM, designer, "method");
        return;
    case SET_RULE:
        cycle_rule(designer->screen);
        return;
    case SET_ESCORTS:
        ask_escorts(designer);
        return;
    case SET_SAFE:
        form_cycle(designer->screen, &FORM, designer, "safe-when-full");
        return;
    case SET_FROM:
        designer->request.frees_given = !designer->request.frees_given;
        break;
    case RUN_AGAIN:
        designer->request.scenario.layout = designer->taken =
            screen_scenario(designer->screen)->layout;
        break;
    }
    designer_reset(designer);
}

const Keymap DESIGN_QUESTION_KEYS = {"Design questions", QUESTION_ACTIONS,
                                     COUNT_OF(QUESTION_ACTIONS), handle_question};
const Keymap DESIGN_SEARCH_KEYS = {"Design search", SEARCH_ACTIONS, COUNT_OF(SEARCH_ACTIONS),
                                   handle_search};

static void draw_questions(const Designer *designer, Panel *panel) {
    const Question *question = &designer->request.question;
    const PriceText words = limit_text(question);
    const char *limit = words.text;
    panel_heading(panel, "Ask");
    panel_setting(panel, 't', "For", "%s", MEASURE_CHOICES.names[designer->request.measure]);
    panel_setting(panel, 'w', "Within", "%s", question->kind == QUESTION_WITHIN ? limit : "");
    panel_setting(panel, 'b', "Budget", "%s", question->kind == QUESTION_BUDGET ? limit : "");
    panel_setting(panel, 'v', "Best value", "%s", question->kind == QUESTION_VALUE ? "✓" : "");
    panel_setting(panel, 'o', "Rank outputs", "%s",
                  designer->shows_places && designer->place_kind == PLACE_OUTPUT ? "✓" : "");
}

static void draw_demand(const Designer *designer, Panel *panel) {
    const SimSettings *operation = &designer->request.operation;
    Buffer rate = {0};
    setting_format(settings_find(&SIM_SETTINGS, "rate"), operation, &rate);
    if (operation->orders) {
        panel_setting(panel, 'L', "Orders", "%d", operation->orders->count);
    } else if (operation->rate.count > 0) {
        panel_setting(panel, 'a', "Rate", "%s", buffer_text(&rate));
    } else {
        panel_setting(panel, 'a', "Rate", "WIP %d", operation->wip);
    }
    buffer_free(&rate);
}

static void draw_search(const Designer *designer, Panel *panel) {
    const DesignRequest *request = &designer->request;
    const Rules *rules = &request->scenario.rules;
    const bool in_operation = request->measure == MEASURE_LEAD_TIME;
    const bool marked =
        in_operation ? request->operation.escort_count == 0 : request->escorts_at == ESCORTS_MARKED;
    const int escorts = design_request_escorts(request);
    panel_heading(panel, "Search");
    if (in_operation) {
        draw_demand(designer, panel);
    } else {
        panel_setting(panel, 'M', "Method", "%s", DESIGN_METHOD_CHOICES.names[request->method]);
    }
    panel_setting(panel, 'm', "Rule", "%s%s", MOVE_RULE_CHOICES.names[rules->moves],
                  rules->parallel && escorts > 1 ? ", par." : "");
    panel_setting(panel, 'e', "Escorts", "%d%s", escorts,
                  request->safe_when_full && escorts > 1 && !in_operation ? ", safe"
                  : marked                                                ? " marked"
                                                                          : "");
    panel_setting(panel, 'f', "From", "%s", request->frees_given ? "plain grid" : "this layout");
    panel_setting(panel, '+', "More", "%s", "");
}

void settings_draw(const Designer *designer, Canvas *canvas, Rect area) {
    const int width = min_int((area.width - COLUMN_GAP) / 2, MAX_COLUMN_WIDTH);
    Panel panel = panel_begin(canvas, rect_cut_left(&area, width));
    draw_questions(designer, &panel);
    rect_cut_left(&area, COLUMN_GAP);
    panel = panel_begin(canvas, rect_cut_left(&area, width));
    draw_search(designer, &panel);
}

/* Any bytes are refused with a place, or give pages that are safe to show. */
#include "config.h"

#include "fuzz/fuzz.h"
#include "upbs/app/lesson.h"

static void check_page(const LessonPage *page) {
    fuzz_require(layout_count_outputs(&page->scenario.layout) > 0, "a page has a floor");
    fuzz_require_no_controls(buffer_text(&page->title), true);
    for (int i = 0; i < PASSAGE_COUNT; i++) {
        fuzz_require_no_controls(buffer_text(&page->passages[i].text), true);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Lesson lesson = {0};
    Error error;
    if (lesson_parse(FUZZ_ORIGIN, data, size, &lesson, &error) != STATUS_OK) {
        fuzz_require_place(&error); /* it quotes the file as it is: the front ends clean it */
        return 0;
    }
    fuzz_require(lesson.page_count > 0, "a lesson has a page");
    fuzz_require_no_controls(buffer_text(&lesson.title), true);
    fuzz_require_no_controls(buffer_text(&lesson.summary), true);
    for (int i = 0; i < lesson.page_count; i++) {
        check_page(&lesson.pages[i]);
    }
    lesson_free(&lesson);
    return 0;
}

/* The screen's 256 colours: they can be read, and they are the pictures' colours. */
#include "config.h"

#include "support/test.h"
#include "tui/theme.h"

enum { WHITE = 0xFFFFFF, BLACK = 0x000000, CHARCOAL = 0x1E1E1E };

/* As xterm defines those from 16 on. */
static Rgb rgb_of(int number) {
    static const Rgb levels[] = {0, 95, 135, 175, 215, 255};
    assert_in_range(number, 16, 255);
    if (number >= 232) {
        return (Rgb)(8 + 10 * (number - 232)) * 0x010101;
    }
    number -= 16;
    return levels[number / 36] << 16 | levels[number / 6 % 6] << 8 | levels[number % 6];
}

static void expect_contrast(Role ink, Role surface, Rgb letters, Rgb ground) {
    if (rgb_contrast(letters, ground) < 3) {
        fail_msg("role %d on role %d: %06X on %06X has a contrast of %.2f", ink, surface, letters,
                 ground, rgb_contrast(letters, ground));
    }
}

TEST(contrast_is_the_standard_ratio) {
    assert_int_equal((int)(100 * rgb_contrast(BLACK, WHITE) + 0.5), 2100);
    assert_int_equal((int)(100 * rgb_contrast(WHITE, 0x777777) + 0.5), 448);
}

TEST(every_ink_can_be_read_on_dark_and_on_light) {
    for (Role ink = 0; !role_is_surface(ink); ink++) {
        const Look look = theme_look(SCHEME_256, ink, ROLE_PLAIN);
        if (look.ink != THEME_DEFAULT_COLOUR) {
            expect_contrast(ink, ROLE_PLAIN, rgb_of(look.ink), WHITE);
            /* A slab is no letter but a load, and has a load's colour. */
            expect_contrast(ink, ROLE_PLAIN, rgb_of(look.ink), ink == ROLE_SLAB ? BLACK : CHARCOAL);
        }
    }
}

TEST(every_ink_can_be_read_on_every_surface) {
    for (int pair = ROLE_BAR * ROLE_COUNT; pair < ROLE_COUNT * ROLE_COUNT; pair++) {
        const Role surface = (Role)(pair / ROLE_COUNT);
        const Role ink = (Role)(pair % ROLE_COUNT);

        const Look look = theme_look(SCHEME_256, ink, surface);
        if (ink == surface || (ink != ROLE_FILL && !role_is_surface(ink))) {
            expect_contrast(ink, surface, rgb_of(look.ink), rgb_of(look.ground));
        }
    }
}

TEST(the_screen_has_the_colours_of_the_pictures) {
    for (int level = 0; level < HEAT_LEVELS; level++) {
        const double share = level / (HEAT_LEVELS - 1.0);
        assert_int_equal(rgb_of(theme_look(SCHEME_256, ROLE_PLAIN, role_heat(share)).ground),
                         palette_heat(share));
    }
    for (int series = 0; series < SERIES_COLOURS; series++) {
        assert_int_equal(rgb_of(theme_look(SCHEME_256, role_series(series), ROLE_PLAIN).ink),
                         palette_series(series));
    }
    assert_int_equal(rgb_of(theme_look(SCHEME_256, ROLE_PLAIN, ROLE_REQUESTED).ground),
                     COLOUR_REQUESTED);
    assert_int_equal(rgb_of(theme_look(SCHEME_256, ROLE_OUTPUT, ROLE_PLAIN).ink), COLOUR_OUTPUT);
    assert_int_equal(rgb_of(theme_look(SCHEME_256, ROLE_INPUT, ROLE_PLAIN).ink), COLOUR_INPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contrast_is_the_standard_ratio),
        cmocka_unit_test(every_ink_can_be_read_on_dark_and_on_light),
        cmocka_unit_test(every_ink_can_be_read_on_every_surface),
        cmocka_unit_test(the_screen_has_the_colours_of_the_pictures),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

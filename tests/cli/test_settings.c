/* The tables of settings, and the values that people type into them. */
#include "config.h"

#include <stdlib.h>

#include "support/shell.h"
#include "support/test.h"
#include "upbs/base/amount.h"
#include "upbs/design/settings.h"
#include "upbs/io/orders_file.h"
#include "upbs/model/floor_settings.h"
#include "upbs/sim/settings.h"
#include "upbs/solve/settings.h"

static const SettingTable *const TABLES[] = {
    &FLOOR_SETTINGS, &ENGINE_SETTINGS, &EVALUATION_SETTINGS, &DESIGN_SETTINGS,
    &SIM_SETTINGS,   &ORDERS_SETTINGS, &ESCORTS_AT_SETTINGS};

static void check_default(const SettingTable *table, const Setting *setting) {
    void *record = calloc(1, table->record_size);
    void *back = calloc(1, table->record_size);
    Error error = {""};
    Buffer text = {0};
    const bool read =
        !setting->initial || setting_parse(setting, setting->initial, record, &error) == STATUS_OK;
    setting_format(setting, record, &text);
    if (!read || setting_parse(setting, buffer_text(&text), back, &error) != STATUS_OK) {
        fail_msg("%s: %s", setting->name, error.text);
    }
    assert_true(settings_equal(table, record, back));
    buffer_free(&text);
    free(record);
    free(back);
}

TEST(every_row_is_whole_and_reads_its_own_default) {
    for (int t = 0; t < COUNT_OF(TABLES); t++) {
        for (int i = 0; i < TABLES[t]->count; i++) {
            const Setting *setting = &TABLES[t]->rows[i];
            assert_true(setting->label && setting->help && setting->size > 0);
            assert_true(setting->offset + setting->size <= TABLES[t]->record_size);
            assert_ptr_equal(settings_find(TABLES[t], setting->name), setting);
            for (int earlier = 0; earlier < i && setting->key; earlier++) {
                if (TABLES[t]->rows[earlier].key == setting->key) {
                    fail_msg("%s has the key of %s", setting->name, TABLES[t]->rows[earlier].name);
                }
            }
            check_default(TABLES[t], setting);
        }
    }
}

TEST(every_setting_of_a_floor_is_in_the_layouts_manual) {
    for (int i = 0; i < FLOOR_SETTINGS.count; i++) {
        const char *name = FLOOR_SETTINGS.rows[i].name;
        assert_string_equal(shell_run("grep -q \"^\\.It Cm $(echo %s | tr - _)$\" "
                                      "\"$UPBS_SOURCE/man/upbs-layout.5\" || echo %s",
                                      name, name)
                                .out,
                            "");
    }
}

TEST(amounts_are_read_rightly) {
    static const struct {
        const char *text;
        double value;
        const char *currency;
    } cases[] = {
        {"4000", 4000, ""},
        {"4.000", 4000, ""},
        {"4,000", 4000, ""},
        {"4 000", 4000, ""},
        {"4\u202F000", 4000, ""},
        {"4'000", 4000, ""},
        {"4,500", 4500, ""},
        {"4,5", 4.5, ""},
        {"4.50", 4.5, ""},
        {"0.125", 0.125, ""},
        {".5", 0.5, ""},
        {"4000.125", 4000.125, ""},
        {"4.1250", 4.125, ""},
        {"1.234.567", 1234567, ""},
        {"1,234,567.89", 1234567.89, ""},
        {"1.234,50", 1234.5, ""},
        {"1 234,567", 1234.567, ""},
        {"12,34,567", 1234567, ""},
        {"4k", 4000, ""},
        {"1.125M", 1125000, ""},
        {"4.00E+03", 4000, ""},
        {"4000 EUR", 4000, "EUR"},
        {"4000EUR", 4000, "EUR"},
        {"$4,000", 4000, "$"},
        {"4.000 €", 4000, "€"},
        {"Fr. 4'000", 4000, "Fr."},
        {"120k kr", 120000, "kr"},
        {"40 kr", 40, "kr"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Amount amount = {0};
        Error error = {""};
        amount_parse(cases[i].text, 1e12, &amount, &error);
        if (amount.value != cases[i].value) {
            fail_msg("%s gives %.15g %s", cases[i].text, amount.value, error.text);
        }
        assert_string_equal(amount.currency, cases[i].currency);
    }
}

TEST(a_doubtful_amount_is_asked_about) {
    Amount amount = {.value = 7};
    Error error;
    assert_int_equal(amount_parse("4,125", 1e12, &amount, &error), STATUS_INVALID);
    assert_contains(error.text, "write 4125 for the larger or 4.1250 for the smaller");
    static const char *const bad[] = {"",         "EUR",    "-4000",  "4.125", "40,00,0",
                                      "4 00",     "4..0",   "$4 EUR", "4 k",   "4 million",
                                      "4 Mio. €", "4 TEUR", "1e99",   "4-5",   "80%"};
    for (int i = 0; i < COUNT_OF(bad); i++) {
        if (amount_parse(bad[i], 1e12, &amount, &error) != STATUS_INVALID) {
            fail_msg("%s gives %g", bad[i], amount.value);
        }
    }
    assert_true(amount.value == 7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_is_whole_and_reads_its_own_default),
        cmocka_unit_test(every_setting_of_a_floor_is_in_the_layouts_manual),
        cmocka_unit_test(amounts_are_read_rightly),
        cmocka_unit_test(a_doubtful_amount_is_asked_about),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

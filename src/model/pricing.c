#include "config.h"

#include "upbs/model/pricing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

bool pricing_known(const Pricing *pricing) {
    return pricing->cell_price > 0;
}

double pricing_price(const Pricing *pricing, double cost) {
    return pricing_known(pricing) ? cost * pricing->cell_price : NAN;
}

PriceText pricing_text(const Pricing *pricing, double cost) {
    const double price = pricing_price(pricing, cost);
    const double cents = round(fabs(price) * 100);
    char digits[24];
    snprintf(digits, sizeof digits, "%.*f", cents < 100000 && fmod(cents, 100) != 0 ? 2 : 0,
             cents / 100);

    PriceText text = {{0}};
    char *next = text.text;
    if (price < 0 && cents > 0) {
        *next++ = '-';
    }
    const size_t whole = strcspn(digits, ".");
    for (size_t i = 0; digits[i] != '\0'; i++) {
        if (i > 0 && i < whole && (whole - i) % 3 == 0) {
            *next++ = ' ';
        }
        *next++ = digits[i];
    }
    if (pricing->currency[0] != '\0') {
        snprintf(next, CURRENCY_SIZE + 1, " %.*s", CURRENCY_SIZE - 1, pricing->currency);
    }
    return text;
}

/* What conveyors cost in money. All zero is a floor that counts its cost in cells. */
#ifndef UPBS_MODEL_PRICING_H
#define UPBS_MODEL_PRICING_H

#include <stdbool.h>

enum { CURRENCY_SIZE = 16 };

typedef struct {
    double cell_price;            /* of one bidimensional cell */
    char currency[CURRENCY_SIZE]; /* the user's own text; may be empty */
} Pricing;

/* Use it within one expression: `pricing_text(pricing, cost).text`. */
typedef struct {
    char text[40 + CURRENCY_SIZE];
} PriceText;

bool pricing_known(const Pricing *pricing);

/* The price of `cost`, which is in bidimensional cells. NAN if the price is not known. */
double pricing_price(const Pricing *pricing, double cost);

/* The same for people, like "1 056 000 EUR". Spaces part the thousands, since a comma or a point
 * is a decimal mark to half of the readers. Cents appear only below 1000. */
PriceText pricing_text(const Pricing *pricing, double cost);

#endif

/* One palette serves light and dark terminals: inks are mid-tones, and surfaces set both of
 * their colours. The hues are the blue, orange, bluish green and purple that stay apart under
 * the common kinds of colour blindness, and the heat scale rises steadily in lightness. */
#include "config.h"

#include "tui/theme.h"

enum { DEFAULT = -1 };

typedef struct {
    short ink;
    short ground; /* a surface's background; for an ink, its lighter self for use on loads */
    attr_t attributes;
} Look;

#define NO_COLOUR(attributes)                                                                      \
    { DEFAULT, DEFAULT, attributes }

/* clang-format off */
static const Look LOOKS[ROLE_COUNT][SCHEME_COUNT] = {
    /*                     no colour              8 colours                               256 colours */
    [ROLE_PLAIN]      = {NO_COLOUR(0),         NO_COLOUR(0),                           NO_COLOUR(0)},
    [ROLE_STRONG]     = {NO_COLOUR(A_BOLD),    NO_COLOUR(A_BOLD),                      NO_COLOUR(A_BOLD)},
    [ROLE_LABEL]      = {NO_COLOUR(0),         {COLOR_CYAN, DEFAULT, 0},               {67, DEFAULT, 0}},
    [ROLE_HEADING]    = {NO_COLOUR(A_BOLD),    {COLOR_CYAN, DEFAULT, A_BOLD},          {32, DEFAULT, A_BOLD}},
    [ROLE_RULE]       = {NO_COLOUR(0),         {COLOR_CYAN, DEFAULT, 0},               {60, DEFAULT, 0}},
    [ROLE_KEY]        = {NO_COLOUR(A_BOLD),    {COLOR_MAGENTA, DEFAULT, A_BOLD},       {169, DEFAULT, A_BOLD}},
    [ROLE_GOOD]       = {NO_COLOUR(0),         {COLOR_GREEN, DEFAULT, 0},              {36, DEFAULT, 0}},
    [ROLE_BAD]        = {NO_COLOUR(A_BOLD),    {COLOR_RED, DEFAULT, A_BOLD},           {166, DEFAULT, A_BOLD}},
    [ROLE_WALL]       = {NO_COLOUR(0),         NO_COLOUR(0),                           NO_COLOUR(0)},
    [ROLE_CURSOR]     = {NO_COLOUR(A_BOLD),    {COLOR_MAGENTA, DEFAULT, A_BOLD},       {169, DEFAULT, A_BOLD}},
    [ROLE_OUTPUT]     = {NO_COLOUR(A_BOLD),    {COLOR_GREEN, DEFAULT, A_BOLD},         {36, 122, A_BOLD}},
    [ROLE_ROUTE]      = {NO_COLOUR(0),         {COLOR_YELLOW, DEFAULT, 0},             {172, 222, 0}},
    [ROLE_ARROW]      = {NO_COLOUR(A_BOLD),    NO_COLOUR(A_BOLD),                      NO_COLOUR(A_BOLD)},
    [ROLE_FILL]       = {NO_COLOUR(0),         NO_COLOUR(0),                           NO_COLOUR(0)},
    [ROLE_SLAB]       = {NO_COLOUR(A_DIM),     NO_COLOUR(A_DIM),                       {60, DEFAULT, 0}},
    [ROLE_SERIES]     = {NO_COLOUR(0),         {COLOR_YELLOW, DEFAULT, 0},             {172, DEFAULT, 0}},
    [ROLE_SERIES + 1] = {NO_COLOUR(0),         {COLOR_CYAN, DEFAULT, 0},               {32, DEFAULT, 0}},
    [ROLE_SERIES + 2] = {NO_COLOUR(0),         {COLOR_GREEN, DEFAULT, 0},              {36, DEFAULT, 0}},
    [ROLE_SERIES + 3] = {NO_COLOUR(0),         {COLOR_MAGENTA, DEFAULT, 0},            {134, DEFAULT, 0}},
    [ROLE_BAR]        = {NO_COLOUR(A_REVERSE), {COLOR_WHITE, COLOR_BLUE, 0},           {255, 24, 0}},
    [ROLE_BAR_STRONG] = {NO_COLOUR(A_REVERSE | A_BOLD), {COLOR_YELLOW, COLOR_BLUE, A_BOLD}, {222, 24, A_BOLD}},
    [ROLE_SELECTED]   = {NO_COLOUR(A_REVERSE), {COLOR_BLACK, COLOR_CYAN, 0},           {16, 117, 0}},
    [ROLE_LOAD]       = {NO_COLOUR(0),         NO_COLOUR(0),                           {231, 60, 0}},
    [ROLE_RESTRICTED] = {NO_COLOUR(0),         {COLOR_CYAN, DEFAULT, 0},               {231, 31, 0}},
    [ROLE_REQUESTED]  = {NO_COLOUR(A_REVERSE), {COLOR_BLACK, COLOR_YELLOW, 0},         {16, 214, 0}},
    [ROLE_RETRIEVED]  = {NO_COLOUR(A_REVERSE), {COLOR_BLACK, COLOR_GREEN, 0},          {16, 79, 0}},
    [ROLE_RETURNING]  = {NO_COLOUR(A_BOLD),    {COLOR_BLACK, COLOR_CYAN, 0},           {16, 153, 0}},
    [ROLE_FAULT]      = {NO_COLOUR(A_REVERSE), {COLOR_WHITE, COLOR_RED, A_BOLD},       {231, 125, 0}},
    [ROLE_HEAT]       = {NO_COLOUR(0),         {COLOR_WHITE, COLOR_BLUE, 0},           {231, 54, 0}},
    [ROLE_HEAT + 1]   = {NO_COLOUR(0),         {COLOR_WHITE, COLOR_BLUE, 0},           {231, 25, 0}},
    [ROLE_HEAT + 2]   = {NO_COLOUR(0),         {COLOR_WHITE, COLOR_MAGENTA, 0},        {231, 30, 0}},
    [ROLE_HEAT + 3]   = {NO_COLOUR(0),         {COLOR_WHITE, COLOR_MAGENTA, 0},        {16, 36, 0}},
    [ROLE_HEAT + 4]   = {NO_COLOUR(A_BOLD),    {COLOR_BLACK, COLOR_CYAN, 0},           {16, 72, 0}},
    [ROLE_HEAT + 5]   = {NO_COLOUR(A_BOLD),    {COLOR_BLACK, COLOR_CYAN, 0},           {16, 113, 0}},
    [ROLE_HEAT + 6]   = {NO_COLOUR(A_REVERSE), {COLOR_BLACK, COLOR_YELLOW, 0},         {16, 149, 0}},
    [ROLE_HEAT + 7]   = {NO_COLOUR(A_REVERSE), {COLOR_BLACK, COLOR_YELLOW, 0},         {16, 227, 0}},
};
/* clang-format on */

void theme_init(Theme *theme, bool colour) {
    *theme = (Theme){.scheme = SCHEME_MONO};
    if (colour && has_colors() && start_color() == OK && use_default_colors() == OK) {
        /* A direct-colour terminal reads numbers past 7 as red, green and blue. */
        theme->scheme = COLORS == 256 ? SCHEME_256 : COLORS >= 8 ? SCHEME_8 : SCHEME_MONO;
    }
}

static Look combine(Scheme scheme, Role ink, Role surface) {
    const Look writing = LOOKS[ink][scheme];
    Look look = LOOKS[surface][scheme];
    if (surface == ROLE_PLAIN) {
        return (Look){writing.ink, DEFAULT, writing.attributes};
    }
    if (ink == surface) {
        return look;
    }
    if (look.ground == DEFAULT && ink == ROLE_FILL) {
        look.attributes &= ~A_REVERSE; /* the glyph itself is the surface */
    } else if (look.ground == DEFAULT) {
        look.ink = (short)(writing.ink != DEFAULT ? writing.ink : look.ink);
    } else if (ink == ROLE_FILL) {
        look.ink = look.ground;
    } else if (writing.ground != DEFAULT && (surface == ROLE_LOAD || surface == ROLE_RESTRICTED)) {
        look.ink = writing.ground;
    }
    if (look.ink != COLOR_BLACK) { /* bold black shows as grey */
        look.attributes |= writing.attributes & A_BOLD;
    }
    return look;
}

Style theme_style(Theme *theme, Spot spot) {
    Style *style = &theme->styles[spot.ink][spot.surface];
    if (!style->known) {
        const Look look = combine(theme->scheme, spot.ink, spot.surface);
        const bool plain = look.ink == DEFAULT && look.ground == DEFAULT;
        const int pair = plain ? 0 : alloc_pair(look.ink, look.ground);
        *style = (Style){look.attributes, (short)max_int(pair, 0), true};
    }
    return *style;
}

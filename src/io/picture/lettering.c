#include "config.h"

#include "io/picture/lettering.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "upbs/io/text.h"

enum { MAX_CHARACTERS = 1000 };

static const double CAPITAL_HEIGHT = 0.72;
static const char ELLIPSIS[] = "\u2026";

/* cairo does not look for a letter that a font lacks, so we try these in turn. The system
 * puts its closest font in place of one that is not installed. */
static const char *const FAMILIES[] = {
    "Helvetica",           "DejaVu Sans",       "Noto Sans", "Noto Sans CJK SC",
    "Droid Sans Fallback", "WenQuanYi Zen Hei", "Symbola",   "Arial Unicode MS",
};

/* Only LeakSanitizer calls these. It cannot follow the offsets that fontconfig keeps in place of
 * pointers, and would take that library's caches for lost. */
// NOLINTBEGIN(bugprone-reserved-identifier)
const char *__lsan_default_suppressions(void) {
    return "leak:libfontconfig";
}

const char *__lsan_default_options(void) {
    return "print_suppressions=0";
}
// NOLINTEND(bugprone-reserved-identifier)

/* XML and cairo both refuse these. */
static bool is_noncharacter(uint32_t character) {
    return (character & 0xFFFE) == 0xFFFE || (character >= 0xFDD0 && character <= 0xFDEF);
}

void lettering_clean(Buffer *clean, const char *text) {
    Buffer printable = {0};
    text_append_printable(&printable, text ? text : "");
    const char *rest = buffer_text(&printable);
    for (int i = 0; *rest && i < MAX_CHARACTERS; i++) {
        const uint32_t character = text_next(&rest);
        text_append_char(clean, is_noncharacter(character) ? '?' : character);
    }
    buffer_free(&printable);
}

void lettering_escape(Buffer *xml, const char *text) {
    Buffer clean = {0};
    lettering_clean(&clean, text);
    for (const char *byte = buffer_text(&clean); *byte; byte++) {
        if (strchr("<>&", *byte)) {
            buffer_printf(xml, "&%s;", *byte == '&' ? "amp" : *byte == '<' ? "lt" : "gt");
        } else {
            buffer_append(xml, byte, 1);
        }
    }
    buffer_free(&clean);
}

static void select_font(cairo_t *cairo, Lettering style, int family) {
    /* Without hinting, text takes the same room in every format and at every resolution. */
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cairo, options);
    cairo_font_options_destroy(options);
    cairo_select_font_face(cairo, FAMILIES[family], CAIRO_FONT_SLANT_NORMAL,
                           style.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, style.size);
}

static bool font_has(cairo_t *cairo, const char *character, int length) {
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(cairo), 0, 0, character, length, &glyphs,
                                     &count, NULL, NULL, NULL);
    const bool found = count > 0 && glyphs[0].index != 0;
    cairo_glyph_free(glyphs);
    return found;
}

/* Selects a font for the start of `*text`, and moves past as much as that font sets. */
static void take_span(cairo_t *cairo, Lettering style, const char **text) {
    const char *start = *text;
    if (text_next(text) < 0x80) {
        while (**text && (unsigned char)**text < 0x80) {
            (*text)++;
        }
    } else {
        for (int family = 0; family < COUNT_OF(FAMILIES); family++) {
            select_font(cairo, style, family);
            if (font_has(cairo, start, (int)(*text - start))) {
                return;
            }
        }
    }
    select_font(cairo, style, 0);
}

/* Sets clean text from the current point, and returns its width. */
static double typeset(cairo_t *cairo, Lettering style, const char *text, bool visible) {
    Buffer span = {0};
    double width = 0;
    while (*text) {
        const char *start = text;
        take_span(cairo, style, &text);
        buffer_clear(&span);
        buffer_append(&span, start, (size_t)(text - start));
        cairo_text_extents_t extents;
        cairo_text_extents(cairo, span.data, &extents);
        width += extents.x_advance;
        if (visible) {
            cairo_show_text(cairo, span.data);
        }
    }
    buffer_free(&span);
    return width;
}

double lettering_width(Lettering style, const char *text) {
    Buffer clean = {0};
    lettering_clean(&clean, text);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
    cairo_t *cairo = cairo_create(surface);
    const double width = typeset(cairo, style, buffer_text(&clean), false);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
    buffer_free(&clean);
    return width;
}

/* cairo would turn the letters into outlines, which nobody can search or edit. */
static void add_svg_element(Pen *pen, Lettering style, Point baseline, const char *text) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    cairo_user_to_device(pen->cairo, &baseline.x, &baseline.y);
    buffer_printf(pen->svg_text,
                  "<text x=\"%.2f\" y=\"%.2f\" font-size=\"%.2f\" fill=\"#%06x\"%s%s", baseline.x,
                  baseline.y, style.size, style.colour, anchors[style.anchor],
                  style.bold ? " font-weight=\"bold\"" : "");
    if (style.upwards) {
        buffer_printf(pen->svg_text, " transform=\"rotate(-90 %.2f %.2f)\"", baseline.x,
                      baseline.y);
    }
    buffer_printf(pen->svg_text, ">");
    lettering_escape(pen->svg_text, text);
    buffer_printf(pen->svg_text, "</text>\n");
}

void lettering_draw(Pen *pen, Lettering style, Point at, const char *text) {
    const double drop = style.size * CAPITAL_HEIGHT / 2;
    const Point baseline = style.upwards ? (Point){at.x + drop, at.y} : (Point){at.x, at.y + drop};
    if (pen->svg_text) {
        add_svg_element(pen, style, baseline, text);
        return;
    }
    if (!pen_reaches(pen, area_inset((Area){at.x, at.y, 0, 0},
                                     -style.size * (double)(text ? strlen(text) + 1 : 0)))) {
        return;
    }
    const double lead = style.anchor == ANCHOR_START ? 0
                                                     : lettering_width(style, text) /
                                                           (style.anchor == ANCHOR_MIDDLE ? 2 : 1);
    Buffer clean = {0};
    lettering_clean(&clean, text);
    cairo_save(pen->cairo);
    cairo_translate(pen->cairo, baseline.x, baseline.y);
    cairo_rotate(pen->cairo, style.upwards ? -M_PI_2 : 0);
    cairo_move_to(pen->cairo, -lead, 0);
    pen_colour(pen, style.colour);
    typeset(pen->cairo, style, buffer_text(&clean), true);
    cairo_new_path(pen->cairo);
    cairo_restore(pen->cairo);
    buffer_free(&clean);
}

void lettering_number(Pen *pen, Lettering style, Point at, double value, int decimals) {
    const bool rounds_to_zero = fabs(value) * pow(10, decimals) < 0.5;
    char text[32];
    snprintf(text, sizeof text, "%.*f", decimals, rounds_to_zero ? 0 : value);
    lettering_draw(pen, style, at, text);
}

/* The end of as much of `text` as fits `width`: one character at least. */
static const char *fitting_end(Lettering style, const char *text, double width) {
    const char *end = text;
    while (*end) {
        const char *next = end;
        char character[5] = "";
        text_next(&next);
        memcpy(character, end, (size_t)(next - end));
        width -= lettering_width(style, character);
        if (width < -0.01 && end > text) {
            break;
        }
        end = next;
    }
    return end;
}

/* Moves the next line of `*text` into `line`, breaking between words where it can. */
static void take_line(Lettering style, const char **text, double width, bool last, Buffer *line) {
    const char *end = fitting_end(style, *text, width);
    const bool cut = *end && last;
    if (cut) {
        end = fitting_end(style, *text, width - lettering_width(style, ELLIPSIS));
    } else if (*end) {
        const char *space = end;
        /* A number stays whole, and with its unit. */
        while (space > *text && (*space != ' ' || (space[-1] >= '0' && space[-1] <= '9'))) {
            space--;
        }
        end = space > *text ? space : end;
    }
    buffer_printf(line, "%.*s%s", (int)(end - *text), *text, cut ? ELLIPSIS : "");
    *text = end + strspn(end, " ");
}

double lettering_paragraph(Pen *pen, Lettering style, Point at, double width, int max_lines,
                           const char *text) {
    Buffer clean = {0};
    Buffer line = {0};
    lettering_clean(&clean, text);
    const char *rest = buffer_text(&clean);
    const double pitch = lettering_pitch(style);
    /* A group keeps a paragraph's lines together, for an editor or a program that reads them. */
    Buffer *svg = pen && *rest ? pen->svg_text : NULL;
    if (svg) {
        buffer_printf(svg, "<g class=\"paragraph\">\n");
    }
    int lines = 0;
    for (; *rest && lines < max_lines; lines++) {
        buffer_clear(&line);
        take_line(style, &rest, width, lines == max_lines - 1, &line);
        const double offset = (lines + 0.5) * pitch;
        if (pen) {
            const Point middle =
                style.upwards ? (Point){at.x + offset, at.y} : (Point){at.x, at.y + offset};
            lettering_draw(pen, style, middle, buffer_text(&line));
        }
    }
    if (svg) {
        buffer_printf(svg, "</g>\n");
    }
    buffer_free(&line);
    buffer_free(&clean);
    return lines * pitch;
}

double lettering_ticks_width(Lettering style, Ticks ticks) {
    double width = 0;
    for (int i = 0; i < ticks.count; i++) {
        width = fmax(width, lettering_width(style, ticks_label(ticks, i).text));
    }
    return width;
}

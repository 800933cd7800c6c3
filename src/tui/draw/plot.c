#include "config.h"

#include "tui/draw/plot.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Lines are drawn in Braille, whose characters hold 2 by 4 dots. */
enum { DOTS_X = 2, DOTS_Y = 4, BRAILLE = 0x2800, LABEL_WIDTH = 6, DENSE_MARKER_GAP = 6 };

static Glyph marker(const Canvas *canvas, int series, bool hollow) {
    const int index = 2 * (series % SERIES_ROLES) + hollow;
    return canvas->ascii ? U"*o#=Aa@0"[index] : U"●○■□▲△◆◇"[index];
}

static bool is_drawable(PicturePoint point) {
    return isfinite(point.x) && isfinite(point.y);
}

/* The least of 1, 2 or 5 times a power of ten that cuts `span` into at most `parts`. */
static double tick_step(double span, int parts) {
    const double rough = span / max_int(parts, 1);
    const double power = pow(10, floor(log10(rough)));
    const double factor = rough / power;
    return power * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}

static void find_ranges(const PicturePlot *plot, PlotFrame *frame) {
    frame->x_low = INFINITY;
    frame->x_high = -INFINITY;
    frame->y_low = frame->y_high = 0;
    for (int s = 0; s < plot->series_count; s++) {
        for (int i = 0; i < plot->series[s].count; i++) {
            const PicturePoint point = plot->series[s].points[i];
            if (is_drawable(point)) {
                frame->x_low = fmin(frame->x_low, point.x);
                frame->x_high = fmax(frame->x_high, point.x);
                frame->y_low = fmin(frame->y_low, point.y);
                frame->y_high = fmax(frame->y_high, point.y);
            }
        }
    }
    frame->x_low = isfinite(frame->x_low) ? frame->x_low : 0;
    frame->x_high = frame->x_high > frame->x_low ? frame->x_high : frame->x_low + 1;
    frame->y_high = frame->y_high > frame->y_low ? frame->y_high : frame->y_low + 1;
}

/* In characters, with fractions; a whole number is a character's middle. */
static double place_x(const PlotFrame *frame, double x) {
    return frame->inside.x +
           (x - frame->x_low) / (frame->x_high - frame->x_low) * (frame->inside.width - 1);
}

static double place_y(const PlotFrame *frame, double y) {
    return frame->inside.y +
           (frame->y_high - y) / (frame->y_high - frame->y_low) * (frame->inside.height - 1);
}

static void draw_axes(PlotFrame *frame, Canvas *canvas) {
    const Rect inside = frame->inside;
    const int left = inside.x - 1;
    const int bottom = inside.y + inside.height;
    canvas_fill(canvas, (Rect){left, inside.y, 1, inside.height}, U'│', ROLE_RULE);
    canvas_fill(canvas, (Rect){left, bottom, inside.width + 1, 1}, U'─', ROLE_RULE);
    canvas_put(canvas, left, bottom, U'└', ROLE_RULE);

    double step = tick_step(frame->y_high - frame->y_low, inside.height / 2);
    frame->y_low = floor(frame->y_low / step) * step;
    frame->y_high = ceil(frame->y_high / step) * step;
    for (long i = lround(frame->y_low / step); i <= lround(frame->y_high / step); i++) {
        const int y = (int)lround(place_y(frame, (double)i * step));
        canvas_printf(canvas, left - LABEL_WIDTH, y, ROLE_LABEL, "%*g", LABEL_WIDTH - 1,
                      (double)i * step);
        canvas_put(canvas, left, y, U'┤', ROLE_RULE);
    }
    const double span = frame->x_high - frame->x_low;
    step = fmax(tick_step(span, inside.width / 4), span >= 1 ? 1 : 0);
    for (long i = lround(ceil(frame->x_low / step)); (double)i * step <= frame->x_high; i++) {
        char label[24];
        const int length = snprintf(label, sizeof label, "%g", (double)i * step);
        const int x = (int)lround(place_x(frame, (double)i * step));
        canvas_put(canvas, x, bottom, U'┬', ROLE_RULE);
        canvas_text(canvas, x - length / 2, bottom + 1, ROLE_LABEL, label);
    }
}

static void put_dot(Canvas *canvas, double x, double y, Role role) {
    static const Glyph bits[DOTS_Y][DOTS_X] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    const int dot_x = (int)floor((x + 0.5) * DOTS_X);
    const int dot_y = (int)floor((y + 0.5) * DOTS_Y);
    if (rect_contains(canvas->clip, dot_x / DOTS_X, dot_y / DOTS_Y)) {
        const Spot old = canvas->spots[dot_y / DOTS_Y * canvas->width + dot_x / DOTS_X];
        const Glyph dots = old.glyph >> 8 == BRAILLE >> 8 && old.ink == role ? old.glyph : BRAILLE;
        canvas_put(canvas, dot_x / DOTS_X, dot_y / DOTS_Y,
                   dots | bits[dot_y % DOTS_Y][dot_x % DOTS_X], role);
    }
}

static void draw_line(const PlotFrame *frame, Canvas *canvas, PicturePoint from, PicturePoint to,
                      Role role) {
    const double x = place_x(frame, from.x);
    const double y = place_y(frame, from.y);
    const double run = place_x(frame, to.x) - x;
    const double rise = place_y(frame, to.y) - y;
    const int dots = 1 + (int)fmax(fabs(run) * DOTS_X, fabs(rise) * DOTS_Y);
    for (int i = 0; i <= dots; i++) {
        put_dot(canvas, x + run * i / dots, y + rise * i / dots, role);
    }
}

static void draw_point(const PicturePlot *plot, const PlotFrame *frame, Canvas *canvas,
                       PlotPick pick, bool picked) {
    const PicturePoint point = plot->series[pick.series].points[pick.point];
    if (!is_drawable(point)) {
        return;
    }
    const int x = (int)lround(place_x(frame, point.x));
    const int y = (int)lround(place_y(frame, point.y));
    canvas_put(canvas, x, y, marker(canvas, pick.series, point.unproved), role_series(pick.series));
    if (picked) {
        canvas_put(canvas, x - 1, y, '[', ROLE_CURSOR);
        canvas_put(canvas, x + 1, y, ']', ROLE_CURSOR);
        canvas_put(canvas, x, frame->inside.y + frame->inside.height, U'▲', ROLE_CURSOR);
    }
}

static int count_points_in(const PicturePlot *plot, const PlotFrame *frame, Rect rect) {
    int count = 0;
    for (int s = 0; s < plot->series_count; s++) {
        for (int i = 0; i < plot->series[s].count; i++) {
            const PicturePoint point = plot->series[s].points[i];
            count += is_drawable(point) && rect_contains(rect, (int)lround(place_x(frame, point.x)),
                                                         (int)lround(place_y(frame, point.y)));
        }
    }
    return count;
}

static bool has_unproved(const PicturePlot *plot) {
    for (int s = 0; s < plot->series_count; s++) {
        for (int i = 0; i < plot->series[s].count; i++) {
            if (plot->series[s].points[i].unproved) {
                return true;
            }
        }
    }
    return false;
}

/* In the corner that has the fewest points near it. */
static Rect place_legend(const PicturePlot *plot, const PlotFrame *frame, int width, int height) {
    const Rect inside = frame->inside;
    Rect best = {0};
    int fewest = INT_MAX;
    for (int corner = 0; corner < 4; corner++) {
        const Rect rect = {corner % 2 ? inside.x + inside.width - width : inside.x + 1,
                           corner / 2 ? inside.y + inside.height - height : inside.y, width,
                           height};
        const int count = count_points_in(plot, frame, rect_inset(rect, -2, -1));
        if (count < fewest) {
            fewest = count;
            best = rect;
        }
    }
    return best;
}

static void draw_legend(const PicturePlot *plot, const PlotFrame *frame, Canvas *canvas) {
    static const char hollow[] = "not proved";
    const bool explains_hollow = has_unproved(plot);
    int width = explains_hollow ? (int)sizeof hollow - 1 : 0;
    for (int s = 0; s < plot->series_count; s++) {
        width = max_int(
            width, canvas_text_width(canvas, plot->series[s].name ? plot->series[s].name : ""));
    }
    Rect rect = place_legend(plot, frame, width + 2, plot->series_count + explains_hollow);
    int unproved_series = 0;
    for (int s = 0; s < plot->series_count; s++) {
        if (plot->series[s].name) {
            canvas_put(canvas, rect.x, rect.y, marker(canvas, s, false), role_series(s));
            canvas_text(canvas, rect.x + 2, rect.y++, ROLE_PLAIN, plot->series[s].name);
        }
        if (has_unproved(&(PicturePlot){.series = &plot->series[s], .series_count = 1})) {
            unproved_series = s;
        }
    }
    if (explains_hollow) {
        canvas_put(canvas, rect.x, rect.y, marker(canvas, unproved_series, true),
                   role_series(unproved_series));
        canvas_text(canvas, rect.x + 2, rect.y, ROLE_PLAIN, hollow);
    }
}

void plot_draw(const PicturePlot *plot, PlotPick picked, PlotFrame *frame, Canvas *canvas,
               Rect area) {
    frame->inside =
        (Rect){area.x + LABEL_WIDTH + 1, area.y + 1, area.width - LABEL_WIDTH - 3, area.height - 4};
    const Rect inside = frame->inside;
    if (inside.width < 2 || inside.height < 2) {
        return;
    }
    const Rect clip = canvas_clip(canvas, area);
    find_ranges(plot, frame);
    draw_axes(frame, canvas);
    const char *x_label = plot->x_label ? plot->x_label : "";
    canvas_text(canvas, area.x + 1, area.y, ROLE_HEADING, plot->y_label ? plot->y_label : "");
    canvas_text(canvas, inside.x + (inside.width - canvas_text_width(canvas, x_label)) / 2,
                area.y + area.height - 1, ROLE_HEADING, x_label);
    draw_legend(plot, frame, canvas);
    for (int s = 0; s < plot->series_count; s++) {
        const PicturePoint *points = plot->series[s].points;
        for (int i = 1; i < plot->series[s].count; i++) {
            if (is_drawable(points[i - 1]) && is_drawable(points[i])) {
                draw_line(frame, canvas, points[i - 1], points[i], role_series(s));
            }
        }
    }
    for (int s = 0; s < plot->series_count; s++) {
        /* Markers on a dense curve would hide its line, so only some are drawn. */
        const int count = plot->series[s].count;
        const int stride =
            2 * count > inside.width ? 1 + DENSE_MARKER_GAP * count / inside.width : 1;
        for (int i = (count - 1) % stride; i >= 0 && i < count; i += stride) {
            draw_point(plot, frame, canvas, (PlotPick){s, i}, false);
        }
    }
    if (picked.series >= 0 && picked.series < plot->series_count && picked.point >= 0 &&
        picked.point < plot->series[picked.series].count) {
        draw_point(plot, frame, canvas, picked, true);
    }
    canvas->clip = clip;
}

PlotPick plot_pick(const PicturePlot *plot, const PlotFrame *frame, int x, int y) {
    PlotPick nearest = {-1, -1};
    double least = INFINITY;
    for (int s = 0; s < plot->series_count && rect_contains(frame->inside, x, y); s++) {
        for (int i = 0; i < plot->series[s].count; i++) {
            const PicturePoint point = plot->series[s].points[i];
            const double distance = hypot(place_x(frame, point.x) - x, place_y(frame, point.y) - y);
            if (is_drawable(point) && distance <= least) {
                least = distance;
                nearest = (PlotPick){s, i};
            }
        }
    }
    return nearest;
}

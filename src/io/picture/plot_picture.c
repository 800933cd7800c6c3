/* A plot of several series. Each has its own marker and dashes as well as its colour. */
#include "config.h"

#include <math.h>

#include "io/picture/drawing.h"
#include "io/picture/legend.h"
#include "io/picture/lettering.h"
#include "io/picture/ticks.h"

enum { MAX_SERIES = LEGEND_MAX_ENTRIES - 2 };

static const struct {
    Rgb colour;
    double dash;
    double gap;
} LINES[] = {{INK_REQUEST, 1, 0}, {INK_MOVE, 4.5, 3.5}, {INK_OUTPUT, 0.1, 2.8},
             {0x8E3B9C, 9, 3.5},  {INK_AXIS, 2, 2.8},   {INK_TEXT, 6, 6}};

/* Regular polygons, scaled to look equally large. Their count shares no factor with LINES'. */
static const struct {
    int corners; /* 0 for a circle */
    double turn; /* of the first corner, clockwise from the top, in whole turns */
    double scale;
} MARKERS[] = {{0, 0, 1.05}, {4, 0.125, 1.15}, {3, 0, 1.35}, {4, 0, 1.3}, {3, 0.5, 1.35}};

static const Lettering TICK = {.size = 8, .colour = INK_NOTE};
static const Lettering LABEL = {.size = 9, .colour = INK_TEXT, .anchor = ANCHOR_MIDDLE};
static const double MARKER_RADIUS = 2.7;
static const double PADDING = 8; /* between the axes and the ends of the scales */

typedef struct {
    const PicturePlot *plot;
    Ticks x;
    Ticks y;
    Area frame;
    Legend legend;
    Spot legend_corner;
} PlotPicture;

static bool is_drawn(PicturePoint point) {
    return isfinite(point.x) && isfinite(point.y);
}

static double interval_of(PicturePoint point) {
    return isfinite(point.interval) ? fabs(point.interval) : 0;
}

static Spot locate(const PlotPicture *picture, double x, double y) {
    const Area inner = area_inset(picture->frame, PADDING);
    return (Spot){inner.x + inner.width * ticks_share(picture->x, x),
                  inner.y + inner.height * (1 - ticks_share(picture->y, y))};
}

static Rgb series_colour(int series) {
    return LINES[series % COUNT_OF(LINES)].colour;
}

static void stroke_series(Pen *pen, int series) {
    const int line = series % COUNT_OF(LINES);
    pen_dash(pen, LINES[line].colour, 1.3, LINES[line].dash, LINES[line].gap);
}

static void draw_marker(Pen *pen, Spot at, double radius, int series, bool hollow) {
    const int marker = series % COUNT_OF(MARKERS);
    const int corners = MARKERS[marker].corners;
    radius *= MARKERS[marker].scale;
    if (corners == 0) {
        pen_circle(pen, at, radius);
    }
    for (int i = 0; i < corners; i++) {
        const double angle = 2 * M_PI * (MARKERS[marker].turn + (double)i / corners);
        cairo_line_to(pen->cairo, at.x + radius * sin(angle), at.y - radius * cos(angle));
    }
    cairo_close_path(pen->cairo);
    pen_fill_and_stroke(pen, hollow ? INK_PAPER : series_colour(series), series_colour(series),
                        fmin(0.9, radius / 2.5));
}

static void draw_interval(Pen *pen, Spot low, Spot high, Rgb colour) {
    pen_line(pen, low, high);
    pen_line(pen, (Spot){low.x - 2.2, low.y}, (Spot){low.x + 2.2, low.y});
    pen_line(pen, (Spot){high.x - 2.2, high.y}, (Spot){high.x + 2.2, high.y});
    pen_stroke(pen, colour, 0.7);
}

static void draw_series_sample(Pen *pen, Area area, int series) {
    const Spot centre = area_centre(area);
    pen_line(pen, (Spot){area.x, centre.y}, (Spot){area.x + area.width, centre.y});
    stroke_series(pen, series);
    draw_marker(pen, centre, MARKER_RADIUS, series, false);
}

static void draw_unproved_sample(Pen *pen, Area area, int unused) {
    (void)unused;
    pen_circle(pen, (Spot){area.x + area.width - 5, area_centre(area).y}, MARKER_RADIUS);
    pen_stroke(pen, INK_NOTE, 0.9);
}

static void draw_interval_sample(Pen *pen, Area area, int unused) {
    (void)unused;
    const double x = area.x + area.width - 5;
    draw_interval(pen, (Spot){x, area.y + 2}, (Spot){x, area.y + area.height - 2}, INK_NOTE);
}

static void draw_line(Pen *pen, const PlotPicture *picture, int index) {
    const PictureSeries *series = &picture->plot->series[index];
    for (int i = 0; i < series->count; i++) {
        const PicturePoint point = series->points[i];
        if (is_drawn(point)) {
            const Spot at = locate(picture, point.x, point.y);
            cairo_line_to(pen->cairo, at.x, at.y);
        } else {
            cairo_new_sub_path(pen->cairo);
        }
    }
    stroke_series(pen, index);
}

static void draw_points(Pen *pen, const PlotPicture *picture, int index) {
    const PictureSeries *series = &picture->plot->series[index];
    const double spacing = picture->frame.width / max_int(series->count, 1);
    const double radius = fmax(1.1, fmin(0.3 * spacing, MARKER_RADIUS));
    for (int i = 0; i < series->count; i++) {
        const PicturePoint point = series->points[i];
        if (!is_drawn(point)) {
            continue;
        }
        const double interval = interval_of(point);
        if (interval > 0) {
            draw_interval(pen, locate(picture, point.x, point.y - interval),
                          locate(picture, point.x, point.y + interval), series_colour(index));
        }
        draw_marker(pen, locate(picture, point.x, point.y), radius, index, point.unproved);
    }
}

static void draw_axes(Pen *pen, const PlotPicture *picture) {
    const Area frame = picture->frame;
    const Spot origin = {frame.x, frame.y + frame.height};
    Lettering tick = TICK;
    tick.anchor = ANCHOR_END;
    for (int i = 0; i < picture->y.count; i++) {
        const double value = ticks_value(picture->y, i);
        const double y = locate(picture, picture->x.first, value).y;
        pen_line(pen, (Spot){frame.x, y}, (Spot){frame.x + frame.width, y});
        pen_stroke(pen, INK_RULE, 0.6);
        pen_line(pen, (Spot){frame.x - 3, y}, (Spot){frame.x, y});
        pen_stroke(pen, INK_TEXT, 0.7);
        lettering_number(pen, tick, (Spot){frame.x - 6, y}, value, picture->y.decimals);
    }
    tick.anchor = ANCHOR_MIDDLE;
    for (int i = 0; i < picture->x.count; i++) {
        const double value = ticks_value(picture->x, i);
        const double x = locate(picture, value, picture->y.first).x;
        pen_line(pen, (Spot){x, origin.y}, (Spot){x, origin.y + 3});
        pen_stroke(pen, INK_TEXT, 0.7);
        lettering_number(pen, tick, (Spot){x, origin.y + 10}, value, picture->x.decimals);
    }
    pen_line(pen, (Spot){frame.x, frame.y}, origin);
    pen_line(pen, origin, (Spot){frame.x + frame.width, origin.y});
    pen_stroke(pen, INK_TEXT, 0.7);

    Lettering label = LABEL;
    lettering_paragraph(pen, label, (Spot){area_centre(frame).x, origin.y + 18}, frame.width, 1,
                        picture->plot->x_label);
    label.upwards = true;
    lettering_paragraph(pen, label, (Spot){0, area_centre(frame).y}, frame.height, 1,
                        picture->plot->y_label);
}

static void draw(Pen *pen, void *subject, int page) {
    (void)page;
    const PlotPicture *picture = subject;
    draw_axes(pen, picture);
    for (int i = 0; i < picture->plot->series_count; i++) {
        draw_line(pen, picture, i);
    }
    for (int i = 0; i < picture->plot->series_count; i++) {
        draw_points(pen, picture, i);
    }
    legend_draw(pen, &picture->legend, picture->legend_corner, picture->frame.width);
}

/* Chooses the scales and fills the legend. False if there is no point to draw. */
static bool survey(PlotPicture *picture) {
    Spot low = {INFINITY, INFINITY};
    Spot high = {-INFINITY, -INFINITY};
    bool whole_x = true;
    bool any_unproved = false;
    bool any_interval = false;
    for (int s = 0; s < picture->plot->series_count; s++) {
        const PictureSeries *series = &picture->plot->series[s];
        bool any_drawn = false;
        for (int i = 0; i < series->count; i++) {
            const PicturePoint point = series->points[i];
            if (is_drawn(point)) {
                low = (Spot){fmin(low.x, point.x), fmin(low.y, point.y - interval_of(point))};
                high = (Spot){fmax(high.x, point.x), fmax(high.y, point.y + interval_of(point))};
                whole_x = whole_x && point.x == round(point.x);
                any_unproved = any_unproved || point.unproved;
                any_interval = any_interval || interval_of(point) > 0;
                any_drawn = true;
            }
        }
        if (any_drawn && series->name) {
            legend_add(&picture->legend,
                       (LegendEntry){draw_series_sample, s, series->name, .wide = true});
        }
    }
    if (any_unproved) {
        legend_add(&picture->legend,
                   (LegendEntry){draw_unproved_sample, .text = "not proved optimal"});
    }
    if (any_interval) {
        legend_add(&picture->legend, (LegendEntry){draw_interval_sample, .text = "95% interval"});
    }
    if (!isfinite(high.x - low.x) || !isfinite(high.y - low.y)) {
        return false;
    }
    picture->x = ticks_cover(low.x, high.x, 8, whole_x);
    picture->y = ticks_cover(low.y, high.y, 7, false);
    return true;
}

Status picture_write_plot(const PictureFile *file, const PicturePlot *plot, Control *control,
                          Error *error) {
    if (plot->series_count > MAX_SERIES) {
        return error_set(error, STATUS_INVALID, "a plot holds at most %d series, not %d",
                         MAX_SERIES, plot->series_count);
    }
    PlotPicture picture = {.plot = plot};
    if (!survey(&picture)) {
        return error_set(error, STATUS_INVALID, "the plot has no point to draw");
    }
    const Area frame = {24 + ticks_label_width(picture.y, TICK.size), 0, 340, 215};
    picture.frame = frame;
    picture.legend_corner = (Spot){frame.x, frame.height + 36};
    const Area legend = legend_draw(NULL, &picture.legend, picture.legend_corner, frame.width);
    const Drawing drawing = {.width = frame.x + frame.width + 4,
                             .height = legend.y + legend.height,
                             .pages = 1,
                             .subject = &picture,
                             .draw = draw};
    return drawing_write(file, &drawing, control, error);
}

#include "config.h"

#include "io/picture/pen.h"

#include <math.h>

Rgb pen_ink_on(Rgb background) {
    return rgb_contrast(background, INK_PAPER) > rgb_contrast(background, INK_TEXT) ? INK_PAPER
                                                                                    : INK_TEXT;
}

bool pen_reaches(Pen *pen, Area area) {
    Point low;
    Point high;
    cairo_clip_extents(pen->cairo, &low.x, &low.y, &high.x, &high.y);
    return area.x < high.x && area.x + area.width > low.x && area.y < high.y &&
           area.y + area.height > low.y;
}

void pen_colour(Pen *pen, Rgb colour) {
    cairo_set_source_rgb(pen->cairo, rgb_channel(colour, 0) / 255.0, rgb_channel(colour, 1) / 255.0,
                         rgb_channel(colour, 2) / 255.0);
}

void pen_line(Pen *pen, Point from, Point to) {
    cairo_move_to(pen->cairo, from.x, from.y);
    cairo_line_to(pen->cairo, to.x, to.y);
}

void pen_box(Pen *pen, Area area, double corner_radius) {
    if (corner_radius <= 0) {
        cairo_rectangle(pen->cairo, area.x, area.y, area.width, area.height);
        return;
    }
    const Area inner = area_inset(area, corner_radius);
    cairo_new_sub_path(pen->cairo);
    for (int corner = 0; corner < 4; corner++) { /* clockwise from the bottom right */
        cairo_arc(pen->cairo, inner.x + (corner % 3 == 0 ? inner.width : 0),
                  inner.y + (corner < 2 ? inner.height : 0), corner_radius, corner * M_PI_2,
                  (corner + 1) * M_PI_2);
    }
    cairo_close_path(pen->cairo);
}

void pen_circle(Pen *pen, Point centre, double radius) {
    cairo_new_sub_path(pen->cairo);
    cairo_arc(pen->cairo, centre.x, centre.y, radius, 0, 2 * M_PI);
    cairo_close_path(pen->cairo);
}

void pen_fill(Pen *pen, Rgb colour) {
    pen_colour(pen, colour);
    cairo_fill(pen->cairo);
}

void pen_stroke(Pen *pen, Rgb colour, double width) {
    pen_colour(pen, colour);
    cairo_set_line_width(pen->cairo, width);
    cairo_set_line_cap(pen->cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pen->cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_stroke(pen->cairo);
}

void pen_dash(Pen *pen, Rgb colour, double width, double dash, double gap) {
    const double pattern[] = {dash, gap};
    cairo_set_dash(pen->cairo, pattern, gap > 0 ? COUNT_OF(pattern) : 0, 0);
    pen_stroke(pen, colour, width);
    cairo_set_dash(pen->cairo, NULL, 0, 0);
}

void pen_fill_and_stroke(Pen *pen, Rgb inside, Rgb edge, double width) {
    pen_colour(pen, inside);
    cairo_fill_preserve(pen->cairo);
    pen_stroke(pen, edge, width);
}

void pen_arrow(Pen *pen, Point tail, Point tip, double width) {
    const double length = hypot(tip.x - tail.x, tip.y - tail.y);
    const double neck = length - 3.2 * width;
    const Point half[] = {{0, width / 2}, {neck, width / 2}, {neck, 1.8 * width}, {length, 0}};
    cairo_save(pen->cairo);
    cairo_translate(pen->cairo, tail.x, tail.y);
    cairo_rotate(pen->cairo, atan2(tip.y - tail.y, tip.x - tail.x));
    cairo_new_sub_path(pen->cairo);
    for (int i = 0; i < COUNT_OF(half); i++) {
        cairo_line_to(pen->cairo, half[i].x, half[i].y);
    }
    for (int i = COUNT_OF(half) - 2; i >= 0; i--) {
        cairo_line_to(pen->cairo, half[i].x, -half[i].y);
    }
    cairo_close_path(pen->cairo);
    cairo_restore(pen->cairo);
}

#include "config.h"

#include "io/picture/drawing.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <math.h>
#include <string.h>

#include "io/picture/gif.h"
#include "io/picture/lettering.h"
#include "io/picture/png_notes.h"
#include "upbs/io/file.h"

enum { POINTS_PER_INCH = 72, MAX_PIXELS_A_SIDE = 12000, MAX_DEFAULT_PIXELS_A_SIDE = 4800 };

static const Lettering TITLE = {.size = 13, .colour = INK_TEXT, .bold = true};
static const Lettering SUBTITLE = {.size = 9, .colour = INK_NOTE};
static const double MARGIN = 14;
static const double HEADING_GAP = 10;
static const double MAX_WIDTH_FOR_HEADING = 340;

typedef struct {
    const PictureFile *file;
    const Drawing *drawing;
    Control *control;
    double heading_width;
    Point origin; /* of the drawing */
    double width;
    double height;
    Buffer title; /* cleaned, for the file's own properties */
    Buffer bytes;
} Print;

/* Returns its height. With a NULL pen it only measures. */
static double draw_heading(Pen *pen, const Print *print) {
    const double title = lettering_paragraph(pen, TITLE, (Point){MARGIN, MARGIN},
                                             print->heading_width, 3, print->file->title);
    return title + lettering_paragraph(pen, SUBTITLE, (Point){MARGIN, MARGIN + title},
                                       print->heading_width, 5, print->file->subtitle);
}

static void measure(Print *print) {
    if (print->drawing->is_whole_page) {
        print->width = print->drawing->width;
        print->height = print->drawing->height;
        return;
    }
    const double unwrapped = fmax(lettering_width(TITLE, print->file->title),
                                  lettering_width(SUBTITLE, print->file->subtitle));
    print->heading_width = fmax(print->drawing->width, fmin(unwrapped, MAX_WIDTH_FOR_HEADING));
    const double heading = draw_heading(NULL, print);
    print->origin = (Point){MARGIN, MARGIN + (heading > 0 ? ceil(heading) + HEADING_GAP : 0)};
    print->width = ceil(print->heading_width + 2 * MARGIN);
    print->height = ceil(print->origin.y + print->drawing->height + MARGIN);
}

static void draw_page(Pen *pen, const Print *print, int page, bool with_heading) {
    pen_box(pen, area_inset((Area){0, 0, print->width, print->height}, -MARGIN), 0);
    pen_fill(pen, INK_PAPER);
    if (with_heading && !print->drawing->is_whole_page) {
        draw_heading(pen, print);
    }
    cairo_save(pen->cairo);
    cairo_translate(pen->cairo, print->origin.x, print->origin.y);
    print->drawing->draw(pen, print->drawing->subject, page);
    cairo_restore(pen->cairo);
}

static Status begin_page(const Print *print, int page, Error *error) {
    control_report(print->control, "drawing", (double)page / print->drawing->pages);
    return control_check(print->control, error);
}

static cairo_status_t collect(void *buffer, const unsigned char *bytes, unsigned int length) {
    buffer_append(buffer, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Completes and releases the pen's surface. Returns `status`, or the failure that cairo met. */
static Status finish(Pen *pen, cairo_surface_t *surface, Status status, Error *error) {
    cairo_status_t outcome = cairo_status(pen->cairo);
    cairo_destroy(pen->cairo);
    cairo_surface_finish(surface);
    if (outcome == CAIRO_STATUS_SUCCESS) {
        outcome = cairo_surface_status(surface);
    }
    cairo_surface_destroy(surface);
    if (status == STATUS_OK && outcome != CAIRO_STATUS_SUCCESS) {
        return error_set(error, STATUS_FAILED, "cairo cannot draw the picture: %s",
                         cairo_status_to_string(outcome));
    }
    return status;
}

static Status print_svg(Print *print, Error *error) {
    Buffer shapes = {0};
    Buffer text = {0};
    cairo_surface_t *surface =
        cairo_svg_surface_create_for_stream(collect, &shapes, print->width, print->height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    Pen pen = {cairo_create(surface), &text};
    draw_page(&pen, print, 0, true);
    const Status status = finish(&pen, surface, STATUS_OK, error);

    const char *svg = buffer_text(&shapes);
    const char *root = strstr(svg, "<svg");
    const char *end = strstr(svg, "</svg>");
    if (root && end) {
        const char *body = root + strcspn(root, ">") + 1;
        buffer_printf(&print->bytes, "%.*s\n<title>", (int)(body - svg), svg);
        lettering_escape(&print->bytes, print->file->title);
        buffer_printf(&print->bytes,
                      "</title>%.*s<g stroke=\"none\" font-family=\"Helvetica, Arial, "
                      "sans-serif\">\n%s</g>\n%s",
                      (int)(end - body), body, buffer_text(&text), end);
    }
    buffer_free(&shapes);
    buffer_free(&text);
    return status;
}

static Status print_pdf(Print *print, Error *error) {
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(collect, &print->bytes, print->width, print->height);
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, buffer_text(&print->title));
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, PACKAGE_NAME);
    /* Without a date, the same command gives the same file. */
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "");
    Pen pen = {cairo_create(surface), NULL};
    Status status = STATUS_OK;
    for (int page = 0; page < print->drawing->pages && status == STATUS_OK; page++) {
        draw_page(&pen, print, page, true);
        cairo_show_page(pen.cairo);
        status = begin_page(print, page + 1, error);
    }
    return finish(&pen, surface, status, error);
}

#ifdef HAVE_GIFLIB
/* Draws one area afresh. It clips to whole pixels, or the edge would show. */
static void redraw(Pen *pen, const Print *print, int page, Area area, double scale) {
    const double left = floor((print->origin.x + area.x) * scale);
    const double top = floor((print->origin.y + area.y) * scale);
    cairo_save(pen->cairo);
    cairo_identity_matrix(pen->cairo);
    cairo_rectangle(pen->cairo, left, top, ceil(area.width * scale) + 1,
                    ceil(area.height * scale) + 1);
    cairo_clip(pen->cairo);
    cairo_scale(pen->cairo, scale, scale);
    draw_page(pen, print, page, false);
    cairo_restore(pen->cairo);
}

/* The surface already shows the first frame. */
static Status add_frames(Pen *pen, Print *print, double scale, Error *error) {
    const Drawing *drawing = print->drawing;
    Gif *gif = gif_begin(cairo_get_target(pen->cairo), buffer_text(&print->title), &print->bytes);
    Status status = STATUS_OK;
    for (int page = 0; page < drawing->pages && status == STATUS_OK; page++) {
        const FrameChange change = drawing->change(drawing->subject, page);
        for (int i = 0; page > 0 && i < COUNT_OF(change.changed); i++) {
            if (change.changed[i].width > 0) {
                redraw(pen, print, page, change.changed[i], scale);
            }
        }
        gif_add_frame(gif, change.centiseconds);
        status = begin_page(print, page + 1, error);
    }
    if (!gif_end(gif) && status == STATUS_OK) {
        return error_set(error, STATUS_FAILED, "giflib cannot encode the animation");
    }
    return status;
}
#endif

static Status encode_png(cairo_surface_t *surface, Print *print, int dpi, Error *error) {
    if (cairo_surface_write_to_png_stream(surface, collect, &print->bytes) !=
        CAIRO_STATUS_SUCCESS) {
        return error_set(error, STATUS_FAILED, "cairo cannot encode the PNG");
    }
    png_notes_add(&print->bytes, buffer_text(&print->title), dpi);
    return STATUS_OK;
}

static Status print_pixels(Print *print, PictureFormat format, Error *error) {
    const double inches = fmax(print->width, print->height) / POINTS_PER_INCH;
    int dpi = print->file->dpi;
    if (dpi <= 0) {
        dpi = min_int(format == PICTURE_GIF ? PICTURE_DEFAULT_GIF_DPI : PICTURE_DEFAULT_DPI,
                      (int)(MAX_DEFAULT_PIXELS_A_SIDE / inches));
    }
    if (dpi * inches > MAX_PIXELS_A_SIDE) {
        return error_set(error, STATUS_INVALID,
                         "at %d dpi the picture is over %d pixels across; use at most %d dpi, or "
                         "a .svg or .pdf file",
                         dpi, MAX_PIXELS_A_SIDE, (int)(MAX_PIXELS_A_SIDE / inches));
    }
    const double scale = (double)dpi / POINTS_PER_INCH;
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)ceil(print->width * scale), (int)ceil(print->height * scale));
    Pen pen = {cairo_create(surface), NULL};
    cairo_scale(pen.cairo, scale, scale);
    draw_page(&pen, print, 0, true);
    if (cairo_status(pen.cairo) != CAIRO_STATUS_SUCCESS) {
        return finish(&pen, surface, STATUS_OK, error);
    }
#ifdef HAVE_GIFLIB
    if (format == PICTURE_GIF) {
        return finish(&pen, surface, add_frames(&pen, print, scale, error), error);
    }
#endif
    return finish(&pen, surface, encode_png(surface, print, dpi, error), error);
}

Status drawing_write(const PictureFile *file, const Drawing *drawing, Control *control,
                     Error *error) {
    Print print = {.file = file, .drawing = drawing, .control = control};
    PictureFormat format = PICTURE_SVG;
    Status status = picture_format(file->path, &format, error);
    if (status == STATUS_OK && format == PICTURE_GIF && !drawing->change) {
        status = error_set(error, STATUS_INVALID,
                           "%s: only a retrieval or a run makes a GIF; use .svg, .pdf or .png",
                           file->path);
    }
    if (status == STATUS_OK) {
        status = begin_page(&print, 0, error);
    }
    if (status != STATUS_OK) {
        return status;
    }
    measure(&print);
    lettering_clean(&print.title, file->title);
    status = format == PICTURE_SVG   ? print_svg(&print, error)
             : format == PICTURE_PDF ? print_pdf(&print, error)
                                     : print_pixels(&print, format, error);
    if (status == STATUS_OK) {
        status = file_write(file->path, print.bytes.data, print.bytes.length, error);
    }
    buffer_free(&print.title);
    buffer_free(&print.bytes);
    return status;
}

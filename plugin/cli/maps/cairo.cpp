#include <cairo-pdf.h>
#include <cairo.h>

#include <algorithm>
#include <memory>
#include <numbers>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/maps/insets.h"
#include "plugin/cli/maps/writers.h"

namespace midtone {
namespace {

// Text is measured at this size, since hinting would round a small one's widths.
constexpr double kMeasuredPixels = 100;

using Surface = std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)>;

Surface imageSurface(PictureSize size) {
    return {cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height),
            cairo_surface_destroy};
}

cairo_status_t appendBytes(void* all, const unsigned char* more, unsigned length) {
    try {
        static_cast<std::string*>(all)->append(more, more + length);
        return CAIRO_STATUS_SUCCESS;
    } catch (const std::exception&) {
        return CAIRO_STATUS_NO_MEMORY;
    }
}

/// Cairo keeps its first failure, and does nothing after it.
void checkStatus(cairo_status_t status) {
    if (status != CAIRO_STATUS_SUCCESS) {
        throw BadData("Cannot draw the map: {}. {}", cairo_status_to_string(status),
                      status == CAIRO_STATUS_INVALID_STRING
                          ? "Give the title and the labels in UTF-8."
                          : "Try a smaller size.");
    }
}

/// Cairo's pen on a surface, which it makes white.
class Canvas {
  public:
    explicit Canvas(const Surface& surface, double unitsAPixel = 1)
        : mPen(cairo_create(surface.get()), cairo_destroy) {
        cairo_scale(pen(), unitsAPixel, unitsAPixel);
        cairo_set_fill_rule(pen(), CAIRO_FILL_RULE_EVEN_ODD);
        use({255, 255, 255});
        cairo_paint(pen());
        useFont(kMeasuredPixels, false);
        // Colored fringes suit one kind of screen, and no paper.
        const std::unique_ptr<cairo_font_options_t, decltype(&cairo_font_options_destroy)> options(
            cairo_font_options_create(), cairo_font_options_destroy);
        cairo_font_options_set_antialias(options.get(), CAIRO_ANTIALIAS_GRAY);
        cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
        cairo_set_font_options(pen(), options.get());
    }

    [[nodiscard]] double widthOf(const std::string& text) const {
        cairo_text_extents_t extents{};
        cairo_text_extents(pen(), text.c_str(), &extents);
        return extents.x_advance / kMeasuredPixels;
    }

    void draw(const FinishedMap& finished, const Sheet& sheet) {
        cairo_save(pen());
        cairo_translate(pen(), sheet.mapCorner.x, sheet.mapCorner.y);
        drawMap(finished);
        cairo_restore(pen());
        for (const MapText& text : sheet.texts) {
            write(text);
        }
        drawLegend(sheet);
        check();
    }

    void check() const { checkStatus(cairo_status(pen())); }

  private:
    void drawMap(const FinishedMap& finished) {
        const MapPicture& map = finished.map;
        if (finished.hasCells()) {
            drawCells(finished.colors, map.size);
        }
        for (const Box& box : framesOf(map)) {
            cairo_rectangle(pen(), box.left, box.top, box.width, box.height);
            stroke(kOutline, 1);
        }
        cairo_set_line_join(pen(), CAIRO_LINE_JOIN_ROUND);
        cairo_set_line_cap(pen(), CAIRO_LINE_CAP_ROUND);
        if (map.isOfMarks()) {
            drawOverlays(map);
        }
        for (const Shape& shape : map.shapes) {
            drawShape(shape, finished.colors[shape.feature], map);
        }
        if (!map.isOfMarks()) {
            drawOverlays(map);
        }
    }

    void drawOverlays(const MapPicture& map) {
        for (const auto& [color, widths] :
             {std::pair(kOverlayCasing, kCasingWidths), std::pair(kOverlayInk, 1.0)}) {
            for (const Shape& shape : map.overlays) {
                trace(shape, kOverlayDotWidths * map.overlayWidth);
            }
            stroke(color, widths * map.overlayWidth);
        }
    }

    void drawCells(const std::vector<Color>& colors, PictureSize size) {
        const Surface cells = imageSurface(size);
        checkStatus(cairo_surface_status(cells.get()));
        // Rows of four bytes a pixel have no padding.
        std::ranges::transform(
            colors, reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(cells.get())),
            [](Color color) {
                const auto [red, green, blue, alpha] = onWhite(color);
                return unsigned{red} << 16U | unsigned{green} << 8U | blue;
            });
        cairo_surface_mark_dirty(cells.get());
        cairo_set_source_surface(pen(), cells.get(), 0, 0);
        cairo_pattern_set_filter(cairo_get_source(pen()), CAIRO_FILTER_NEAREST);
        cairo_paint(pen());
    }

    void useFont(double size, bool isBold) {
        cairo_select_font_face(pen(), "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                               isBold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
        cairo_set_font_size(pen(), size);
    }

    void write(const MapText& text) {
        use(text.color);
        useFont(text.size, text.isBold);
        checkGlyphs(text.text);
        cairo_move_to(pen(), text.start.x, text.start.y);
        cairo_show_text(pen(), text.text.c_str());
    }

    void drawLegend(const Sheet& sheet) {
        const double unit = sheet.fontPixels;
        cairo_translate(pen(), sheet.legendCorner.x, sheet.legendCorner.y);
        const auto trace = [&](const Corners& corners) {
            cairo_new_path(pen());
            for (const auto [x, y] : corners) {
                cairo_line_to(pen(), x * unit, y * unit);
            }
            cairo_close_path(pen());
        };
        for (const auto& [corners, color] : sheet.legend.wedges) {
            trace(corners);
            use(color);
            cairo_fill(pen());
        }
        for (const auto& [box, color] : sheet.legend.fills) {
            cairo_rectangle(pen(), box.left * unit, box.top * unit, box.width * unit,
                            box.height * unit);
            use(color);
            cairo_fill(pen());
        }
        for (const Corners& frame : sheet.legend.frames) {
            trace(frame);
            stroke({}, kLegendStrokeWidth * unit);
        }
        for (const auto& [from, to] : sheet.legend.lines) {
            trace({from, to});
            stroke({}, kLegendStrokeWidth * unit);
        }
        for (const auto& [x, y, text] : sheet.legend.texts) {
            write({text, {x * unit, (y + kBaselineDrop) * unit}, unit});
        }
    }

    /// Cairo draws in one font, with a box for each letter that this lacks, and always from the
    /// left.
    void checkGlyphs(const std::string& text) const {
        cairo_glyph_t* first = nullptr;
        int count = 0;
        cairo_scaled_font_text_to_glyphs(cairo_get_scaled_font(pen()), 0, 0, text.c_str(), -1,
                                         &first, &count, nullptr, nullptr, nullptr);
        const std::unique_ptr<cairo_glyph_t, decltype(&cairo_glyph_free)> glyphs(first,
                                                                                 cairo_glyph_free);
        // The first bytes of the Hebrew and the Arabic letters in UTF-8.
        if (text.find_first_of("\xd7\xd8\xd9\xda\xdb") != std::string::npos ||
            std::any_of(first, first + count,
                        [](const cairo_glyph_t& glyph) { return glyph.index == 0; })) {
            throw BadData(
                "A PNG or a PDF cannot show the letters of \"{}\". Give another text, or write an "
                "SVG or a web page.",
                excerpt(text));
        }
    }

    [[nodiscard]] cairo_t* pen() const { return mPen.get(); }

    void use(Color color) {
        cairo_set_source_rgba(pen(), color.red / 255.0, color.green / 255.0, color.blue / 255.0,
                              color.alpha / 255.0);
    }

    void stroke(Color color, double width) {
        use(color);
        cairo_set_line_width(pen(), width);
        cairo_stroke(pen());
    }

    void fillAndOutline(Color color, Color outline, double width) {
        use(color);
        cairo_fill_preserve(pen());
        stroke(outline, width);
    }

    void trace(const Shape& shape, double dotRadius = 0) {
        for (const auto& part : shape.parts) {
            cairo_new_sub_path(pen());
            for (const auto [x, y] : part) {
                if (shape.kind == Shape::Kind::Dots) {
                    cairo_arc(pen(), x, y, dotRadius, 0, 2 * std::numbers::pi);
                } else {
                    cairo_line_to(pen(), x, y);
                }
            }
        }
    }

    void drawShape(const Shape& shape, Color color, const MapPicture& map) {
        if (shape.kind == Shape::Kind::Polygon) {
            trace(shape);
            fillAndOutline(color, outlineOf(color), map.outlineWidth);
        } else if (shape.kind == Shape::Kind::Line) {
            // Lines get a casing, without which a white one would be lost.
            trace(shape);
            stroke(kOutline, map.lineWidth + 2 * map.outlineWidth);
            trace(shape);
            stroke(color, map.lineWidth);
        } else {
            for (const auto& dot : shape.parts) {
                cairo_arc(pen(), dot[0].x, dot[0].y, map.dotRadius, 0, 2 * std::numbers::pi);
                fillAndOutline(color, kOutline, map.outlineWidth);
            }
        }
    }

    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> mPen;
};

Sheet measuredSheet(const FinishedMap& finished) {
    const Canvas ruler(imageSurface({1, 1}));
    Sheet sheet = sheetFor(finished, [&](const std::string& text) { return ruler.widthOf(text); });
    ruler.check();
    return sheet;
}

}  // namespace

std::string pngOf(const FinishedMap& finished) {
    const Sheet sheet = measuredSheet(finished);
    const Surface surface = imageSurface(sheet.size);
    Canvas(surface).draw(finished, sheet);
    std::string bytes;
    checkStatus(cairo_surface_write_to_png_stream(surface.get(), appendBytes, &bytes));
    return bytes;
}

std::string pdfOf(const FinishedMap& finished) {
    constexpr double kLegendPoints = 10;
    const Sheet sheet = measuredSheet(finished);
    const double points = kLegendPoints / sheet.fontPixels;
    std::string bytes;
    const Surface surface(
        cairo_pdf_surface_create_for_stream(appendBytes, &bytes, sheet.size.width * points,
                                            sheet.size.height * points),
        cairo_surface_destroy);
    Canvas(surface, points).draw(finished, sheet);
    cairo_surface_finish(surface.get());
    checkStatus(cairo_surface_status(surface.get()));
    return bytes;
}

}  // namespace midtone

#include <cairo.h>

#include <algorithm>
#include <memory>
#include <numbers>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "plugin/cli/maps/writers.h"

namespace midtone {
namespace {

// Text is measured at this size, since hinting would round a small one's widths.
constexpr double kMeasuredPixels = 100;

/// A white picture and cairo's pen on it.
class Canvas {
  public:
    explicit Canvas(PictureSize size)
        : mSurface(cairo_image_surface_create(CAIRO_FORMAT_RGB24, size.width, size.height),
                   cairo_surface_destroy),
          mPen(cairo_create(mSurface.get()), cairo_destroy) {
        use({255, 255, 255});
        cairo_paint(pen());
        cairo_select_font_face(pen(), "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL,
                               CAIRO_FONT_WEIGHT_NORMAL);
        cairo_set_font_size(pen(), kMeasuredPixels);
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

    void drawCells(const MapPicture& map, int corner) {
        const PictureSize cells = map.size;
        cairo_surface_flush(mSurface.get());
        unsigned char* const pixels = cairo_image_surface_get_data(mSurface.get());
        const std::ptrdiff_t stride = cairo_image_surface_get_stride(mSurface.get());
        auto next = map.cells.begin();
        for (int y = 0; pixels != nullptr && y < cells.height; ++y) {
            auto* const row =
                reinterpret_cast<std::uint32_t*>(pixels + (corner + y) * stride) + corner;
            for (int x = 0; x < cells.width; ++x) {
                const Color color = *next++;
                const auto onWhite = [&](unsigned channel) {
                    return 255U - ((255U - channel) * color.alpha + 127U) / 255U;
                };
                row[x] =
                    onWhite(color.red) << 16U | onWhite(color.green) << 8U | onWhite(color.blue);
            }
        }
        cairo_surface_mark_dirty(mSurface.get());
        cairo_rectangle(pen(), corner - 0.5, corner - 0.5, cells.width + 1, cells.height + 1);
        stroke(kOutline, 1);
    }

    void drawShapes(const MapPicture& map, const Scale& scale, int corner) {
        cairo_save(pen());
        cairo_translate(pen(), corner, corner);
        cairo_set_fill_rule(pen(), CAIRO_FILL_RULE_EVEN_ODD);
        cairo_set_line_join(pen(), CAIRO_LINE_JOIN_ROUND);
        cairo_set_line_cap(pen(), CAIRO_LINE_CAP_ROUND);
        for (const Shape& shape : map.shapes) {
            drawShape(shape, scale.colorOf(shape.value), map);
        }
        cairo_restore(pen());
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
        use({});
        cairo_set_font_size(pen(), unit);
        for (const auto& [x, y, text] : sheet.legend.texts) {
            checkGlyphs(text);
            cairo_move_to(pen(), x * unit, (y + kBaselineDrop) * unit);
            cairo_show_text(pen(), text.c_str());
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
                "A PNG's legend cannot show the letters of \"{}\". Give another title, or write an "
                "SVG: "
                "a map of features, or `midtone legend`.",
                excerpt(text));
        }
    }

    /// Cairo keeps its first failure, and does nothing after it.
    void check() const {
        if (const cairo_status_t status = cairo_status(pen()); status != CAIRO_STATUS_SUCCESS) {
            throw BadData("Cannot draw the map: {}. {}", cairo_status_to_string(status),
                          status == CAIRO_STATUS_INVALID_STRING
                              ? "Give the title and the labels in UTF-8."
                              : "Try a smaller size.");
        }
    }

    [[nodiscard]] std::string png() const {
        check();
        std::string bytes;
        const auto add = [](void* all, const unsigned char* more, unsigned length) {
            try {
                static_cast<std::string*>(all)->append(more, more + length);
                return CAIRO_STATUS_SUCCESS;
            } catch (const std::exception&) {
                return CAIRO_STATUS_NO_MEMORY;
            }
        };
        if (cairo_surface_write_to_png_stream(mSurface.get(), add, &bytes) !=
            CAIRO_STATUS_SUCCESS) {
            throw BadData("Cannot encode the map as a PNG. Try a smaller size.");
        }
        return bytes;
    }

  private:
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

    void fillAndOutline(Color color, double width) {
        use(color);
        cairo_fill_preserve(pen());
        stroke(kOutline, width);
    }

    void trace(const Shape& shape) {
        for (const auto& part : shape.parts) {
            cairo_new_sub_path(pen());
            for (const auto [x, y] : part) {
                cairo_line_to(pen(), x, y);
            }
        }
    }

    void drawShape(const Shape& shape, Color color, const MapPicture& map) {
        if (shape.kind == Shape::Kind::Polygon) {
            trace(shape);
            fillAndOutline(color, map.outlineWidth);
        } else if (shape.kind == Shape::Kind::Line) {
            // Lines get a casing, without which a white one would be lost.
            trace(shape);
            stroke(kOutline, map.lineWidth + 2 * map.outlineWidth);
            trace(shape);
            stroke(color, map.lineWidth);
        } else {
            for (const auto [x, y] : shape.parts.front()) {
                cairo_arc(pen(), x, y, map.dotRadius, 0, 2 * std::numbers::pi);
                fillAndOutline(color, map.outlineWidth);
            }
        }
    }

    std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> mSurface;
    std::unique_ptr<cairo_t, decltype(&cairo_destroy)> mPen;
};

}  // namespace

std::string pngOf(const MapPicture& map, const Legend& legend) {
    const Scale& scale = legend.scale;
    const Canvas ruler({1, 1});
    const Sheet sheet =
        sheetFor(map.size, legend, [&](const std::string& text) { return ruler.widthOf(text); });
    ruler.check();
    Canvas canvas(sheet.size);
    if (!map.cells.empty()) {
        canvas.drawCells(map, sheet.margin);
    }
    canvas.drawShapes(map, scale, sheet.margin);
    canvas.drawLegend(sheet);
    return canvas.png();
}

}  // namespace midtone

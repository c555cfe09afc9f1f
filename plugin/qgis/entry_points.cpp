// What the Python loader calls. No exception may cross these functions.
#include <qgisinterface.h>
#include <qgsmapcanvas.h>
#include <qgsmaplayer.h>
#include <qgsmaplayerconfigwidgetfactory.h>

#include <string>

#include "engine/base/errors.h"
#include "engine/base/file_names.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/coloring/coloring_file.h"
#include "plugin/export.h"
#include "plugin/qgis/expressions.h"
#include "plugin/qgis/processing/algorithm.h"
#include "plugin/qgis/processing/option_pickers.h"
#include "renderer/gdal/driver/driver.h"
#include "renderer/gdal/vrt/pixel_function.h"
#include "renderer/qgis/hexagons/drawn_hexagons.h"
#include "renderer/qgis/live/apply_style.h"
#include "renderer/qgis/live/registry.h"
#include "renderer/qgis/sources/shader_layers.h"
#include "ui/canvas/canvas_cache.h"
#include "ui/canvas/canvas_view.h"
#include "ui/canvas/sharing_notice.h"
#include "ui/hexagons/hexagon_hover.h"
#include "ui/hexagons/hexagon_identify.h"
#include "ui/hexagons/hexagon_widget.h"
#include "ui/pages/legend_dialog.h"
#include "ui/pages/raster_widget.h"
#include "ui/pages/shader_page.h"
#include "ui/pages/stock_pages.h"
#include "ui/pages/vector_widget.h"

namespace midtone {
namespace {

template <const char* const& kType>
RendererType rendererType(const QString& visibleName) {
    return {kType, visibleName,
            [](QgsRasterLayer* layer, const QgsRectangle& extent) -> QgsRasterRendererWidget* {
                return new RasterWidget(layer, extent, kType);
            },
            [](QgsVectorLayer* layer, QgsStyle* style, QgsFeatureRenderer* present)
                -> QgsRendererWidget* { return new VectorWidget(layer, style, present, kType); }};
}

QgsRendererWidget* createHexagonWidget(QgsVectorLayer* layer, QgsStyle* style,
                                       QgsFeatureRenderer* present) {
    return new HexagonWidget(layer, style, present);
}

Coloring scaleIn(const std::string& fileOrJson) {
    return fileOrJson.starts_with(R"({")") ? coloringFromText(fileOrJson)
                                           : parseTextFile(pathOf(fileOrJson), coloringFromText);
}

/// The body's result, or else its error. The text is valid until this thread's next call.
template <typename Body>
const char* answer(bool* hasFailed, Body&& body) noexcept {
    thread_local std::string text;
    *hasFailed = false;
    try {
        text = body();
    } catch (const std::exception& error) {
        *hasFailed = true;
        text = error.what();
    }
    return text.c_str();  // NOLINT(clang-analyzer-cplusplus.InnerPointer): it outlives the call
}

}  // namespace
}  // namespace midtone

MIDTONE_EXPORT const char* midtoneRegister(bool* hasFailed) {
    using namespace midtone;
    return answer(hasFailed, [] {
        registerPixelFunction();
        registerDriver();
        registerRenderers(
            {rendererType<kDivergingType>(QObject::tr("Centered diverging")),
             rendererType<kEqualizedType>(QObject::tr("Equalized")),
             {kHexagonsType, QObject::tr("Hexagonal heatmap"), nullptr, createHexagonWidget}});
        registerAlgorithms();
        registerExpressionFunctions();
        return "";
    });
}

MIDTONE_EXPORT const char* midtoneUseCanvas(bool* hasFailed, QgsMapCanvas* canvas) {
    return midtone::answer(hasFailed, [=] {
        midtone::attachTo(*canvas);
        midtone::dropOutdatedImages(*canvas);
        midtone::highlightHexagons(*canvas);
        return "";
    });
}

/// Adds what only the desktop has. A second call does nothing.
MIDTONE_EXPORT const char* midtoneUseDesktop(bool* hasFailed, QgisInterface* desktop) {
    using namespace midtone;
    return answer(hasFailed, [=] {
        // QGIS keeps the pointer, and its pages outlast a plugin that is disabled.
        static QgsMapLayerConfigWidgetFactory* pages = nullptr;
        if (pages == nullptr) {
            pages = shaderPageFactory().release();
            desktop->registerMapLayerConfigWidgetFactory(pages);
            identifyHexagons(*desktop->mapCanvas());
            setMainView([canvas = QPointer(desktop->mapCanvas())] {
                return canvas ? canvas->mapSettings().visibleExtent() : QgsRectangle();
            });
            openLegendsOnDoubleClick(*desktop->layerTreeView());
            tellOfJoining(*desktop->messageBar());
            registerOptionPickers();
            handClassesToStockPages();
        }
        return "";
    });
}

/// Answers with the layer's present scale.
MIDTONE_EXPORT const char* midtoneScaleOf(bool* hasFailed, const QgsMapLayer* layer) {
    using namespace midtone;
    return answer(hasFailed, [=] {
        const auto own = styleOf(*layer);
        std::optional<Style> style;
        if (own) {
            style = own->style;
        } else if (drawsByShader(*layer)) {
            style = styleOfShader(*layer, shownValueOf(*layer));
        }
        if (!style) {
            throw BadOption("The layer has no Midtone style. Give it one with midtone.style.");
        }
        if (!style->scale()) {
            throw BadData(
                "The layer's style has no scale yet. Wait for its fit, or call midtone.style.");
        }
        return compactText(*style->coloring);
    });
}

/// `scale` is empty, a file's name, or JSON. Answers with the scale on one line, and each warning
/// on a further one.
MIDTONE_EXPORT const char* midtoneStyle(bool* hasFailed, QgsMapLayer* layer, const char* options,
                                        const char* scale) {
    using namespace midtone;
    return answer(hasFailed, [=] {
        const Styled styled =
            applyStyle(*layer, optionsFromText(options),
                       *scale != '\0' ? std::optional(scaleIn(scale)) : std::nullopt);
        std::string lines = compactText(*styled.style.coloring);
        for (const Note& note : styled.notes) {
            lines.append("\n").append(replaced(note.text, "\n", " "));
        }
        return lines;
    });
}

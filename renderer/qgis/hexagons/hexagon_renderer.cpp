#include "renderer/qgis/hexagons/hexagon_renderer.h"

#include <fmt/ranges.h>
#include <qgsexception.h>
#include <qgsexpressioncontextutils.h>
#include <qgslayertreelayer.h>
#include <qgsproject.h>
#include <qgsrendercontext.h>
#include <qgssymbol.h>
#include <qgsunittypes.h>
#include <qgsvectorlayer.h>

#include <QPainter>
#include <QPointer>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/legend/titles.h"
#include "engine/scale/remembered.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/draw/damaged_style.h"
#include "renderer/qgis/draw/legend_nodes.h"
#include "renderer/qgis/draw/legend_picture.h"
#include "renderer/qgis/draw/style_xml.h"
#include "renderer/qgis/hexagons/ground_size.h"
#include "renderer/qgis/hexagons/served.h"
#include "renderer/qgis/qt_values.h"
#include "renderer/qgis/values/value_titles.h"

namespace midtone {
namespace {

constexpr double kMostHexagonsInView = 1e6;
constexpr const char* kMiddleAttribute = "midtone-middle";

std::string unitSignOf(const QgsCoordinateReferenceSystem& crs) {
    static const QMap<QString, QString> kSigns{
        {"meters", "m"}, {"km", "km"}, {"feet", "ft"}, {"degrees", qtText("°")}};
    return kSigns.value(QgsUnitTypes::encodeUnit(crs.mapUnits()), QObject::tr("map units"))
        .toStdString();
}

/// The title, and below it the size of the hexagons that were drawn, or else of those asked for.
std::string headingOf(const Style& style, const std::string& dataTitle,
                      const DrawnHexagons* drawing) {
    const std::string title = style.titleOr(dataTitle);
    const Options& options = style.options;
    const RadiusUnit unit = options.hexagons.unit.value_or(RadiusUnit::Millimeters);
    const std::string size =
        drawing != nullptr && drawing->isBinnedAs(options) && unit != RadiusUnit::Kilometers
            ? sizeOfHexagons(options, drawing->lattice.radius(), unitSignOf(drawing->crs))
            : sizeOfHexagons(options, options.hexagons.radius.value_or(0),
                             unit == RadiusUnit::MapUnits ? QObject::tr("map units").toStdString()
                                                          : std::string(nameOf(unit)));
    return title.empty() ? "" : title + "\n" + size;
}

/// A layout would not break a long heading by itself.
std::string brokenIntoLines(const std::string& text) {
    return fmt::format("{}", fmt::join(linesOf(text, textWidthIn(QFont()), kWidestTitle), "\n"));
}

}  // namespace

std::string hexagonTitle(const QgsVectorLayer& layer, const Options& options) {
    return titleOfHexagons(options,
                           titleOfValue(qtText(options.values.field.value_or("")), layer.fields()));
}

std::string hexagonHeading(const QgsVectorLayer& layer, const Style& style) {
    return headingOf(style, hexagonTitle(layer, style.options), lastDrawing(layer.id()).get());
}

HexagonRenderer::HexagonRenderer(Style style, const QgsSymbol& pointSymbol,
                                 const std::optional<QgsPointXY>& middle)
    : QgsSingleSymbolRenderer(pointSymbol.clone()),
      StyledRenderer(std::move(style)),
      mMiddle(middle),
      mSeparators(localSeparators()),
      mIsServed(isServing()) {
    mType = kHexagonsType;
}

QgsFeatureRenderer* HexagonRenderer::create(QDomElement& element,
                                            const QgsReadWriteContext& context) {
    const auto style = readStyle(element);
    if (!style || !style->options.hexagons.radius) {
        return carryingStyleOf(element, QgsSingleSymbolRenderer::create(element, context));
    }
    const QDomDocument document = detachedCopyOf(element);
    QDomElement root = document.documentElement();
    const std::unique_ptr<QgsFeatureRenderer> stock(QgsSingleSymbolRenderer::create(root, context));
    const auto* const single = dynamic_cast<const QgsSingleSymbolRenderer*>(stock.get());
    const QgsGeometry middle = QgsGeometry::fromWkt(element.attribute(kMiddleAttribute));
    return single != nullptr
               ? new HexagonRenderer(
                     *style, *single->symbol(),
                     middle.isNull() ? std::nullopt : std::optional(QgsPointXY(middle.vertexAt(0))))
               : nullptr;
}

std::unique_ptr<HexagonRenderer> HexagonRenderer::restyled(const Style& style) const {
    auto renderer = std::make_unique<HexagonRenderer>(style, *symbol(), mMiddle);
    copyRendererData(renderer.get());
    renderer->setUsingSymbolLevels(false);
    return renderer;
}

HexagonRenderer* HexagonRenderer::clone() const {
    return restyled(mStyle).release();
}

QDomElement HexagonRenderer::save(QDomDocument& document, const QgsReadWriteContext& context) {
    QDomElement renderer = QgsSingleSymbolRenderer::save(document, context);
    writeStyle(mStyle, renderer);
    if (mMiddle && mStyle.options.hexagons.unit == RadiusUnit::Kilometers) {
        renderer.setAttribute(kMiddleAttribute, mMiddle->asWkt());
    }
    return renderer;
}

QSet<QString> HexagonRenderer::usedAttributes(const QgsRenderContext& context) const {
    QSet<QString> names = QgsSingleSymbolRenderer::usedAttributes(context);
    if (const auto& field = mStyle.options.values.field) {
        names << qtText(*field);
        names += QgsExpression(qtText(*field)).referencedColumns();
    }
    return names;
}

QSet<QString> HexagonRenderer::legendKeysForFeature(const QgsFeature& feature,
                                                    QgsRenderContext& context) const {
    return QgsSingleSymbolRenderer::legendKeysForFeature(feature, context) << kBarLegendKey;
}

void HexagonRenderer::adaptLegend(LegendNodes& nodes, QgsLayerTreeLayer* parent) const {
    const auto* const layer = qobject_cast<const QgsVectorLayer*>(parent->layer());
    const std::string title = layer != nullptr ? hexagonTitle(*layer, mStyle.options) : "";
    const auto drawing = lastDrawing(parent->layerId());
    const std::string heading = headingOf(mStyle, title, drawing.get());
    // Hexagons are fitted anew for each map.
    const auto nodesOfMap = [points = QPointer(layer),
                             own = std::shared_ptr<HexagonRenderer>(clone()), title, heading,
                             parent](const QgsExpressionContext& variables) {
        Style style = own->style();
        const auto printed = points && variables.hasVariable("layout_pagewidth")
                                 ? own->printFor(*points, variables)
                                 : nullptr;
        if (!printed) {
            return createColorNodes(style, brokenIntoLines(heading), parent);
        }
        if (!printed->coloring) {
            return createTitleNodes(brokenIntoLines(printed->problem.toStdString()), parent);
        }
        style.coloring = style.isLocked() ? style.coloring : printed->coloring;
        return createColorNodes(style, brokenIntoLines(headingOf(style, title, printed.get())),
                                parent);
    };
    LegendNodes ours;
    if (drawing && !drawing->coloring && drawing->options == mStyle.options) {
        ours << new QgsSimpleLegendNode(parent, drawing->problem);
    } else if (mStyle.scale()) {
        ours << createMapNode(mStyle, heading, parent, nodesOfMap);
    }
    replaceRows(nodes, 1, ours);
}

std::shared_ptr<const DrawnHexagons> HexagonRenderer::printFor(
    const QgsVectorLayer& layer, const QgsExpressionContext& variables) {
    const auto map = layoutMapIn(variables);
    const QString key = map && map->layerIds.contains(layer.id()) ? map->key : QString();
    if (auto printed = printOf(layer.id(), key, mStyle.options); printed || !map || key.isEmpty()) {
        return printed;
    }
    // The legend lies below its map, or on an earlier page, or the designer is still drawing that.
    QgsRenderContext context;
    context.setDrawEditingInformation(false);
    context.setExpressionContext(variables);
    context.expressionContext().appendScope(QgsExpressionContextUtils::layerScope(&layer));
    context.setCoordinateTransform(
        QgsCoordinateTransform(layer.crs(), map->crs, layer.transformContext()));
    QgsRectangle extent;
    startRender(context, layer.fields());
    modifyRequestExtent(extent, context);
    QgsFeatureIterator features = layer.getFeatures(QgsFeatureRequest(extent));
    for (QgsFeature feature; mPoints && features.nextFeature(feature);) {
        context.expressionContext().setFeature(feature);
        renderFeature(feature, context, -1, false, false);
    }
    stopRender(context);
    return printOf(layer.id(), key, mStyle.options);
}

void HexagonRenderer::startRender(QgsRenderContext& context, const QgsFields& fields) {
    QgsSingleSymbolRenderer::startRender(context, fields);
    mFields = fields;
}

double HexagonRenderer::mapRadiusIn(const QgsRenderContext& context) const {
    const HexagonOptions& options = mStyle.options.hexagons;
    const double radius = options.radius.value_or(0);
    const QgsCoordinateReferenceSystem crs = context.coordinateTransform().destinationCrs();
    if (options.unit == RadiusUnit::Kilometers) {
        return radius * unitsAKilometer(crs, mMiddle, context.coordinateTransform().context());
    }
    if (options.unit == RadiusUnit::MapUnits) {
        if (crs.isGeographic() && radius > 90) {
            throw BadData(
                QObject::tr("This map is in degrees. Give the radius in km.").toStdString());
        }
        return radius;
    }
    if (mLayoutMap) {
        const double growth = referenceScale() > 0 ? referenceScale() / mLayoutMap->scale : 1;
        return roundToDigits(radius * growth * mLayoutMap->unitsAMillimeter, 4);
    }
    // Panning, and cutting a map into tiles, change the last digits of a pixel's size.
    const double pixels = context.convertToPainterUnits(radius, compat::kMillimeters);
    return roundToDigits(pixels * context.mapToPixel().mapUnitsPerPixel(), 4);
}

void HexagonRenderer::modifyRequestExtent(QgsRectangle& extent, QgsRenderContext& context) {
    const QgsCoordinateTransform toMap = context.coordinateTransform();
    mLayoutMap =
        context.drawEditingInformation() ? std::nullopt : layoutMapIn(context.expressionContext());
    DrawnHexagons& drawing = mDrawing.emplace(
        DrawnHexagons{mStyle.options, mLayoutMap ? mLayoutMap->view : context.mapExtent()});
    drawing.crs = toMap.destinationCrs();
    try {
        const double radius = mapRadiusIn(context);
        drawing.lattice = Lattice(radius, mStyle.options.hexagons.top.value_or(Top::Pointy));
        try {
            drawing.lattice.refuseMoreThan(kMostHexagonsInView, drawing.view.width(),
                                           drawing.view.height());
        } catch (const BadData&) {
            throw BadData(
                QObject::tr("The hexagons are too small to draw. Zoom in, or raise the radius.")
                    .toStdString());
        }
        mPoints.emplace(mStyle.options, radius, toMap, mFields, context.expressionContext(),
                        mStyle.scale() ? leftOutOf(*mStyle.scale()) : LeftOut());
        // A hexagon that only touches the view reaches this far beyond it.
        mReach = drawing.view.buffered(2 * radius);
        extent.combineExtentWith(
            toMap.transformBoundingBox(mReach, Qgis::TransformDirection::Reverse));
    } catch (const QgsCsException&) {
        constexpr double kFar = std::numeric_limits<double>::max();
        extent = QgsRectangle(-kFar, -kFar, kFar, kFar);
    } catch (const std::exception& error) {
        drawing.problem = qtText(error.what());
    }
}

bool HexagonRenderer::renderFeature(const QgsFeature& feature, QgsRenderContext& context,
                                    int /*layer*/, bool /*selected*/, bool /*drawVertexMarker*/) {
    try {
        if (mPoints) {
            mPoints->add(feature, context.expressionContext(), mReach);
        }
    } catch (const std::exception& error) {
        mPoints.reset();
        if (mDrawing) {
            mDrawing->problem = qtText(error.what());
        }
    }
    return true;
}

void HexagonRenderer::stopRender(QgsRenderContext& context) {
    if (auto drawing = std::exchange(mDrawing, std::nullopt);
        drawing && !context.renderingStopped()) {
        const bool isPreview = context.testFlag(Qgis::RenderContextFlag::RenderPreviewJob);
        // What QGIS draws ahead, around the canvas, must match the canvas. So must a server's
        // tiles, and an atlas's pages unless each is to have its own scale.
        const bool isAtlasPage =
            !context.drawEditingInformation() && mStyle.options.refit.scope != Scope::Page &&
            context.expressionContext().variable("atlas_feature").value<QgsFeature>().isValid();
        finish(*drawing, isPreview || isAtlasPage || (mIsServed && !mLayoutMap));
        if (drawing->coloring && context.painter() != nullptr) {
            paint(*drawing, context);
        }
        const QString layerId = context.expressionContext().variable("layer_id").toString();
        if (mLayoutMap) {
            publishPrint(layerId, mLayoutMap->key, std::move(*drawing));
        } else if (!isPreview && context.drawEditingInformation()) {
            publishDrawing(layerId, std::move(*drawing));
        }
    }
    mPoints.reset();
    QgsSingleSymbolRenderer::stopRender(context);
}

void HexagonRenderer::finish(DrawnHexagons& drawing, bool keepsScale) {
    if (!mPoints) {
        return;
    }
    try {
        mPoints->finish(drawing);
    } catch (const std::exception& error) {
        drawing.problem = qtText(error.what());
        return;
    }
    // The others are out of sight, and may lack some of their points.
    const QgsRectangle near = drawing.view.buffered(drawing.lattice.radius());
    std::erase_if(drawing.hexagons, [&](const Hexagon& hexagon) {
        const auto [x, y] = drawing.lattice.pointOf(hexagon.center);
        return !near.contains(QgsPointXY(x, y));
    });
    try {
        drawing.coloring =
            mStyle.isLocked() || (keepsScale && mStyle.scale())
                ? mStyle.coloring
                : refitted(mStyle, distributionOf(drawing.hexagons, drawing.origin), mSeparators)
                      .coloring;
    } catch (const std::exception& error) {
        const int fewest = mStyle.options.hexagons.minCount.value_or(1);
        if (!drawing.hexagons.empty()) {
            drawing.problem = qtText(error.what());
        } else if (fewest > 1) {
            drawing.problem = QObject::tr("No hexagon in view has %1 points.").arg(fewest);
        } else {
            drawing.problem = QObject::tr("There are no points in view.");
        }
    }
}

void HexagonRenderer::paint(const DrawnHexagons& drawing, QgsRenderContext& context) const {
    const HexagonOptions& options = mStyle.options.hexagons;
    const double kept = 1 - options.gap.value_or(0) / 100;
    const QTransform toPixels = context.mapToPixel().transform();
    QPainter& painter = *context.painter();
    const QgsScopedQPainterState restoring(&painter);
    context.setPainterFlagsUsingContext(&painter);
    painter.setPen(options.outline ? QPen(qtColor(*options.outline),
                                          context.convertToPainterUnits(kOutlineMillimeters,
                                                                        compat::kMillimeters))
                                   : QPen(Qt::NoPen));
    for (const Hexagon& hexagon : drawing.hexagons) {
        const QColor color = qtColor(drawing.coloring->scale().colorOf(hexagon.value));
        const Point center = drawing.lattice.pointOf(hexagon.center);
        QPolygonF shape;
        for (const auto [x, y] : drawing.lattice.cornersOf(hexagon.center)) {
            shape << toPixels.map(
                QPointF(std::lerp(center.x, x, kept), std::lerp(center.y, y, kept)));
        }
        // Smoothed edges that only touch would let the ground show through.
        if (!options.outline && kept == 1) {
            painter.setPen(color.alpha() == 255 ? QPen(color, 0) : QPen(Qt::NoPen));
        }
        painter.setBrush(color);
        painter.drawConvexPolygon(shape);
    }
}

}  // namespace midtone

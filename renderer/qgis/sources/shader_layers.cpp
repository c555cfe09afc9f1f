#include "renderer/qgis/sources/shader_layers.h"

#include <qgsmeshlayer.h>
#include <qgspointcloudattributebyramprenderer.h>
#include <qgspointcloudlayer.h>

#include <QUndoStack>
#include <algorithm>
#include <cmath>
#include <functional>
#include <map>

#include "engine/export/steps.h"
#include "renderer/qgis/draw/stock_shader.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// Undo brings back a shader, but no layer property.
constexpr const char* kEarlierStyles = "midtoneEarlierStyles";
constexpr int kMostEarlierStyles = 30;

QString propertyFor(const ShownValue& value) {
    return kStyleBackupProperty + ("/" + value.text());
}

const QgsPointCloudAttributeByRampRenderer* rampRendererOf(const QgsMapLayer& layer) {
    const auto* const cloud = qobject_cast<const QgsPointCloudLayer*>(&layer);
    return dynamic_cast<const QgsPointCloudAttributeByRampRenderer*>(
        cloud != nullptr ? cloud->renderer() : nullptr);
}

/// QGIS saves 15 digits, also for undo. So each limit moves clear of the break that it stands for.
QgsColorRampShader lastingShaderFor(const Style& style) {
    constexpr double kClearance = 2e-14;
    const CellFormat format = CellFormat().with(style.drawnValues());
    auto steps = stepsForCells(*style.scale(), format);
    const auto& breaks = style.scale()->table().breaks;
    for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
        double& limit = steps[i].limit;
        const bool endsBelowBreak = std::ranges::binary_search(breaks, justAbove(limit));
        const double moved = limit + (endsBelowBreak ? -kClearance : kClearance) * std::abs(limit);
        if (moved < steps[i + 1].limit && (i == 0 || moved > steps[i - 1].limit)) {
            limit = moved;
        }
    }
    return *rampShaderOf(stockShaderFor(*style.scale(), steps, format));
}

void setMeshShader(QgsMeshLayer& layer, int group, const QgsColorRampShader& shader) {
    QgsMeshRendererSettings settings = layer.rendererSettings();
    QgsMeshRendererScalarSettings scalar = settings.scalarSettings(group);
    scalar.setClassificationMinimumMaximum(shader.minimumValue(), shader.maximumValue());
    scalar.setColorRampShader(shader);
    settings.setScalarSettings(group, scalar);
    settings.setActiveScalarDatasetGroup(group);
    layer.setRendererSettings(settings);
    layer.emitStyleChanged();
}

void setCloudShader(QgsPointCloudLayer& layer, const QString& attribute,
                    const QgsColorRampShader& shader) {
    // Only its XML gives the size and shape of a renderer's points to one of another kind.
    QDomDocument document;
    QDomElement present = layer.renderer() != nullptr
                              ? layer.renderer()->save(document, {})
                              : QgsPointCloudAttributeByRampRenderer().save(document, {});
    std::unique_ptr<QgsPointCloudRenderer> renderer(
        QgsPointCloudAttributeByRampRenderer::create(present, {}));
    auto& ramp = dynamic_cast<QgsPointCloudAttributeByRampRenderer&>(*renderer);
    ramp.setAttribute(attribute);
    ramp.setMinimum(shader.minimumValue());
    ramp.setMaximum(shader.maximumValue());
    ramp.setColorRampShader(shader);
    layer.setRenderer(renderer.release());
}

/// Makes a function that gives the layer its present shaders back.
std::function<void()> restorerOf(QgsMapLayer& layer) {
    if (auto* const mesh = qobject_cast<QgsMeshLayer*>(&layer)) {
        return [mesh, settings = mesh->rendererSettings()] { mesh->setRendererSettings(settings); };
    }
    auto* const cloud = qobject_cast<QgsPointCloudLayer*>(&layer);
    const std::shared_ptr<QgsPointCloudRenderer> renderer(
        cloud->renderer() != nullptr ? cloud->renderer()->clone() : nullptr);
    return [cloud, renderer] {
        if (renderer) {
            cloud->setRenderer(renderer->clone());
        }
    };
}

/// What QGIS keeps for undo outlives its document, and at times comes back without a shader's
/// items.
void guardUndo(QgsMapLayer& layer) {
    if (!isFirstVisit(layer, "midtoneGuardsUndo")) {
        return;
    }
    QUndoStack* const steps = layer.undoStackStyles();
    const auto restorers = std::make_shared<std::map<int, std::function<void()>>>();
    (*restorers)[steps->index()] = restorerOf(layer);
    QObject::connect(steps, &QUndoStack::indexChanged, &layer, [&layer, restorers](int step) {
        // A layer that is being destroyed clears its steps.
        if (!drawsByShader(layer)) {
            return;
        }
        if (const auto shader = shaderOf(layer, shownValueOf(layer));
            !shader || !shader->isEmpty()) {
            (*restorers)[step] = restorerOf(layer);
        } else if (restorers->contains(step)) {
            restorers->at(step)();
            layer.triggerRepaint();
        }
    });
}

}  // namespace

bool drawsByShader(const QgsMapLayer& layer) {
    return qobject_cast<const QgsMeshLayer*>(&layer) != nullptr ||
           qobject_cast<const QgsPointCloudLayer*>(&layer) != nullptr;
}

ShownValue shownValueOf(const QgsMapLayer& layer) {
    if (const auto* const mesh = qobject_cast<const QgsMeshLayer*>(&layer)) {
        return ShownValue(std::max(0, mesh->rendererSettings().activeScalarDatasetGroup()));
    }
    const auto* const ramp = rampRendererOf(layer);
    return ramp != nullptr ? ramp->attribute() : QString("Z");
}

std::optional<QgsColorRampShader> shaderOf(const QgsMapLayer& layer, const ShownValue& value) {
    if (const auto* const mesh = qobject_cast<const QgsMeshLayer*>(&layer)) {
        return mesh->rendererSettings().scalarSettings(value.number()).colorRampShader();
    }
    const auto* const ramp = rampRendererOf(layer);
    return ramp != nullptr && ramp->attribute() == value.text()
               ? std::optional(ramp->colorRampShader())
               : std::nullopt;
}

void setShader(QgsMapLayer& layer, const LayerStyle& chosen) {
    const QgsColorRampShader shader = lastingShaderFor(chosen.style);
    guardUndo(layer);
    const std::string value = chosen.value.text().toStdString();
    const QString backup =
        qtText(styleBackupText(value, chosen.style, stockCopyOf(&shader, value)));
    QStringList earlier = layer.property(kEarlierStyles).toStringList();
    earlier.prepend(layer.customProperty(propertyFor(chosen.value)).toString());
    layer.setProperty(kEarlierStyles, QStringList(earlier.mid(0, kMostEarlierStyles)));
    layer.setCustomProperty(propertyFor(chosen.value), backup);
    if (auto* const mesh = qobject_cast<QgsMeshLayer*>(&layer)) {
        setMeshShader(*mesh, chosen.value.number(), shader);
    } else {
        setCloudShader(dynamic_cast<QgsPointCloudLayer&>(layer), chosen.value.text(), shader);
    }
}

std::optional<Style> styleOfShader(const QgsMapLayer& layer, const ShownValue& value) {
    const auto shader = shaderOf(layer, value);
    const StockCopy stock = stockCopyOf(shader ? &*shader : nullptr, value.text().toStdString());
    QStringList texts = layer.property(kEarlierStyles).toStringList();
    texts.prepend(layer.customProperty(propertyFor(value)).toString());
    for (const QString& text : std::as_const(texts)) {
        if (const auto backup = styleBackupIn(text.toStdString(), stock)) {
            return backup->style;
        }
    }
    return std::nullopt;
}

}  // namespace midtone

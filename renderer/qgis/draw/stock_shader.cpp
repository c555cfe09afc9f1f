#include "renderer/qgis/draw/stock_shader.h"

#include <qgscolorramp.h>
#include <qgscolorramplegendnodesettings.h>
#include <qgscolorrampshader.h>

#include "engine/base/number_text.h"
#include "engine/export/steps.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {

std::unique_ptr<QgsColorRampShader> rampShaderOf(const StockShader& stock) {
    QList<QgsColorRampShader::ColorRampItem> items;
    for (const auto& [value, color, label] : stock.items) {
        items.append({value, qtColor(color), qtText(label)});
    }
    auto shader = std::make_unique<QgsColorRampShader>(
        stock.range.low, stock.range.high, nullptr,
        stock.isBar ? compat::kInterpolated : compat::kDiscrete);
    shader->setColorRampItemList(items);
    shader->setSourceColorRamp(shader->createColorRamp());
    auto legend = std::make_unique<QgsColorRampLegendNodeSettings>();
    legend->setMinimumLabel(qtText(stock.lowLabel));
    legend->setMaximumLabel(qtText(stock.highLabel));
    shader->setLegendSettings(legend.release());
    return shader;
}

std::unique_ptr<QgsRasterShader> stockShader(const Scale& scale, const CellFormat& format) {
    const StockShader stock = stockShaderFor(scale, stepsForCells(scale, format), format);
    auto shader = std::make_unique<QgsRasterShader>(stock.range.low, stock.range.high);
    shader->setRasterShaderFunction(rampShaderOf(stock).release());
    return shader;
}

StockCopy stockCopyOf(const QgsColorRampShader* shader, const std::string& value) {
    StockCopy stock{value};
    if (shader != nullptr && (shader->colorRampType() == compat::kDiscrete ||
                              shader->colorRampType() == compat::kInterpolated)) {
        // The same items give other colors in the other mode.
        stock.value += shader->colorRampType() == compat::kInterpolated ? " interpolated" : "";
        for (const auto& item : shader->colorRampItemList()) {
            stock.limits.push_back(item.value);
            stock.colors.push_back(engineColor(item.color));
            stock.labels.push_back(item.label.toStdString());
        }
    }
    return stock;
}

void restoreDigits(const QgsRasterShader& shader, const QDomElement& renderer) {
    const auto& function = dynamic_cast<const QgsColorRampShader&>(*shader.rasterShaderFunction());
    QDomElement element = renderer.firstChildElement("rastershader")
                              .firstChildElement("colorrampshader")
                              .firstChildElement("item");
    for (const auto& item : function.colorRampItemList()) {
        element.setAttribute("value", qtText(shortestText(item.value)));
        element = element.nextSiblingElement("item");
    }
}

namespace {

void addTransparency(QDomElement& renderer, const char* list, const std::string& xml) {
    QDomDocument entries;
    entries.setContent(qtText("<list>" + xml + "</list>"));
    QDomDocument document = renderer.ownerDocument();
    const auto childOf = [&document](QDomElement& parent, const char* name) {
        const QDomElement child = parent.firstChildElement(name);
        return child.isNull() ? parent.appendChild(document.createElement(name)).toElement()
                              : child;
    };
    for (QDomNode entry = entries.documentElement().firstChild(); !entry.isNull();
         entry = entry.nextSibling()) {
        QDomElement transparency = childOf(renderer, "rasterTransparency");
        childOf(transparency, list).appendChild(document.importNode(entry, true));
    }
}

}  // namespace

void hideNearNoData(QDomElement renderer, const CellFormat& stored) {
    addTransparency(renderer, "singleValuePixelList", nearNoDataXml(stored));
}

void hideInAllBands(QDomElement renderer, const std::vector<double>& values) {
    for (const double value : values) {
        addTransparency(
            renderer, "threeValuePixelList",
            fmt::format(
                R"(<pixelListEntry red="{0}" green="{0}" blue="{0}" percentTransparent="100" {1}="1"/>)",
                value, kNearNoData));
    }
}

void showNearNoData(const QDomElement& renderer) {
    for (const char* const name : {"singleValuePixelList", "threeValuePixelList"}) {
        QDomElement list = renderer.firstChildElement("rasterTransparency").firstChildElement(name);
        while (list.lastChildElement().hasAttribute(kNearNoData)) {
            list.removeChild(list.lastChildElement());
        }
    }
}

const QgsColorRampShader* rampIn(const QgsRasterShader* shader) {
    return dynamic_cast<const QgsColorRampShader*>(
        shader != nullptr ? shader->rasterShaderFunction() : nullptr);
}

}  // namespace midtone

#include "renderer/qgis/draw/stock_shader.h"

#include <qgscolorramp.h>
#include <qgscolorrampshader.h>

#include <cmath>

#include "engine/base/number_text.h"
#include "engine/export/steps.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {

namespace {

using Items = QList<QgsColorRampShader::ColorRampItem>;

/// For signed bytes, which the stock renderer gets as if they had been unsigned.
Items itemsForBytes(const std::vector<Step>& steps, const Packing& packing) {
    Items items;
    const Step* last = nullptr;
    for (int i = 0; i < 256; ++i) {
        const int byte = packing.scale < 0 ? 255 - i : i;
        const Step& step =
            *std::ranges::lower_bound(steps, byte < 128 ? byte : byte - 256, {}, &Step::limit);
        if (std::exchange(last, &step) != &step) {
            items.append({0, qtColor(step.color), qtText(step.label)});
        }
        items.back().value = byte * packing.scale + packing.offset + std::abs(packing.scale) / 2;
    }
    return items;
}

}  // namespace

std::unique_ptr<QgsRasterShader> stockShader(const Scale& scale, const CellFormat& format) {
    const std::vector<Step> steps = stepsForCells(scale, format);
    Items items;
    for (const Step& step : steps) {
        items.append({step.limit, qtColor(step.color), qtText(step.label)});
    }
    if (format.type == CellType::Int8 && !format.packing.isApplied) {
        items = itemsForBytes(steps, format.packing);
    }
    const auto& breaks = scale.table().breaks;
    auto function = std::make_unique<QgsColorRampShader>(breaks.front(), breaks.back(), nullptr,
                                                         compat::kDiscrete);
    function->setColorRampItemList(items);
    function->setSourceColorRamp(function->createColorRamp());
    auto shader = std::make_unique<QgsRasterShader>(breaks.front(), breaks.back());
    shader->setRasterShaderFunction(function.release());
    return shader;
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

void hideNearNoData(QDomElement renderer, const CellFormat& stored) {
    QDomDocument entries;
    entries.setContent(qtText("<list>" + nearNoDataXml(stored) + "</list>"));
    QDomDocument document = renderer.ownerDocument();
    const auto childOf = [&document](QDomElement& parent, const char* name) {
        const QDomElement child = parent.firstChildElement(name);
        return child.isNull() ? parent.appendChild(document.createElement(name)).toElement()
                              : child;
    };
    for (QDomNode entry = entries.documentElement().firstChild(); !entry.isNull();
         entry = entry.nextSibling()) {
        QDomElement transparency = childOf(renderer, "rasterTransparency");
        childOf(transparency, "singleValuePixelList").appendChild(document.importNode(entry, true));
    }
}

void showNearNoData(const QDomElement& renderer) {
    QDomElement list =
        renderer.firstChildElement("rasterTransparency").firstChildElement("singleValuePixelList");
    while (list.lastChildElement().hasAttribute(kNearNoData)) {
        list.removeChild(list.lastChildElement());
    }
}

}  // namespace midtone

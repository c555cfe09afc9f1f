#include "renderer/qgis/stock_shader.h"

#include <qgscolorramp.h>
#include <qgscolorrampshader.h>

#include <cmath>
#include <limits>
#include <numeric>

#include "engine/export/steps.h"
#include "engine/number_text.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {

std::unique_ptr<QgsRasterShader> stockShader(const Scale& scale, const CellFormat& format) {
    QList<QgsColorRampShader::ColorRampItem> items;
    for (const Step& step : stepsForCells(scale, format)) {
        items.append({step.limit, qtColor(step.color), qtText(step.label)});
    }
    const auto& breaks = scale.table().breaks;
    auto function = std::make_unique<QgsColorRampShader>(breaks.front(), breaks.back(), nullptr,
                                                         QgsColorRampShader::Discrete);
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

}  // namespace midtone

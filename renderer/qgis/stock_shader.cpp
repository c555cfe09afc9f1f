#include "renderer/qgis/stock_shader.h"

#include <qgscolorramp.h>
#include <qgscolorrampshader.h>

#include <cmath>
#include <limits>
#include <numeric>

#include "engine/cells/cell_runs.h"
#include "engine/number_text.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

// A number from the run's last cell up to, but not including, the next cell: the class's own
// break if that will do, since people read these.
double limitOf(const CellRun& run, const Scale& scale, CellType type) {
    const double last = storedNumber(type, run.last);
    const double next = storedNumber(type, run.last + 1);
    if (run.index < scale.classCount()) {
        if (const double own = scale.table().breaks[run.index + 1U]; last <= own && own < next) {
            return own;
        }
    }
    const double between = std::midpoint(last, next);
    return stockLimit(between < next ? between : last);
}

}  // namespace

std::unique_ptr<QgsRasterShader> stockShader(const Scale& scale, const CellFormat& format) {
    const CellDecoder decoder(format);
    const KeyRange numbers = numberKeys(format.type);
    QList<QgsColorRampShader::ColorRampItem> items;
    for (const CellRun& run : withMissingCells(cellRuns(scale, decoder), decoder)) {
        if (run.last < numbers.first || run.last > numbers.last) {
            continue;
        }
        items.append({run.last == numbers.last ? std::numeric_limits<double>::infinity()
                                               : limitOf(run, scale, format.type),
                      qtColor(scale.palette()[run.index]),
                      run.index == kMissingIndex ? QObject::tr("No data")
                                                 : qtText(scale.labelOf(run.index))});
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

double stockLimit(double value) {
    return std::fpclassify(value) == FP_SUBNORMAL ? std::copysign(1e-300, value) : value;
}

}  // namespace midtone

#include "engine/export/stock_shader.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/scale/labels.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

// The share of a bar that shows a color for values beyond the scale.
constexpr double kOutsideShare = 0.04;

std::vector<StockShader::Item> itemsOfBar(const std::vector<Step>& steps, Interval range) {
    std::vector<StockShader::Item> items;
    double start = std::min(range.low, steps.front().limit);
    for (const Step& step : steps) {
        const double end = &step == &steps.back() ? std::max(range.high, start) : step.limit;
        if (start < end) {
            items.push_back({start, step.color, step.label});
        }
        items.push_back({end, step.color, step.label});
        start = withoutSubnormal(justAbove(end));
    }
    return items;
}

/// QGIS divides by the distance between two items as a float, which must not be 0 or infinite.
bool suitsFloats(const std::vector<StockShader::Item>& items, Interval range) {
    const auto isTooFar = [](const StockShader::Item& a, const StockShader::Item& b) {
        return !(b.value - a.value <= std::numeric_limits<float>::max());
    };
    return range.high - range.low > 1e-20 &&
           std::ranges::adjacent_find(items, isTooFar) == items.end();
}

}  // namespace

StockShader stockShaderFor(const Scale& scale, const std::vector<Step>& steps,
                           const CellFormat& given) {
    const CellFormat format = asFittedFor(scale, given);
    const ScaleTable& table = scale.table();
    const NumberWriter writer(table);
    const double margin =
        kOutsideShare * table.breaks.back() - kOutsideShare * table.breaks.front();
    const bool showsUnder = table.under && table.recipe.under;
    const bool showsOver = table.over && table.recipe.over;
    StockShader shader{
        .range = {storedNumberFor(table.breaks.front() - (showsUnder ? margin : 0), format),
                  storedNumberFor(table.breaks.back() + (showsOver ? margin : 0), format)},
        .lowLabel = showsUnder ? table.under->label : writer.lowEnd(),
        .highLabel = showsOver ? table.over->label : writer.highEnd()};
    if (shader.range.high < shader.range.low) {
        std::swap(shader.range.low, shader.range.high);
        std::swap(shader.lowLabel, shader.highLabel);
    }
    const bool keepsOrder = !format.inGdal || format.inGdal->type == format.type;
    if (table.isContinuous() && steps.size() > 1 && keepsOrder) {
        shader.items = itemsOfBar(steps, shader.range);
        shader.isBar = suitsFloats(shader.items, shader.range);
    }
    if (!shader.isBar) {
        shader.items.clear();
        for (const Step& step : steps) {
            shader.items.push_back({step.limit, step.color, step.label});
        }
    }
    return shader;
}

}  // namespace midtone

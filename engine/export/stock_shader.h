#pragma once

#include <string>
#include <vector>

#include "engine/export/steps.h"

namespace midtone {

/// What QGIS's own color ramp shader needs to give each cell the color of its step.
///
/// A discrete shader's legend has a row for each step. So a continuous scale gets an interpolated
/// one, whose legend is a bar. It has each color at both ends of its step, and so blends nothing.
struct StockShader {
    struct Item {
        double value;
        Color color;
        std::string label;
    };

    bool isBar = false;
    std::vector<Item> items{};
    /// The stored numbers at the ends of the bar, the lower first, and their labels.
    Interval range{};
    std::string lowLabel{};
    std::string highLabel{};
};

/// Makes the shader for steps that were made for cells of this format.
[[nodiscard]] StockShader stockShaderFor(const Scale& scale, const std::vector<Step>& steps,
                                         const CellFormat& format);

}  // namespace midtone

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/style/style.h"

namespace midtone {

// A QGIS without the native plugin drops a style's attribute when it saves, but keeps the layer's
// properties. So one of those holds the style too, with a record of its stock copy.

inline constexpr const char* kStyleBackupProperty = "midtone";

/// What one of QGIS's own renderers draws.
struct StockCopy {
    /// The band's number, the field or the expression. " interpolated" follows the number of a band
    /// whose shader is so.
    std::string value;
    /// The upper limit of each class of cells, or both limits of each class of features or each
    /// band of a color image.
    std::vector<double> limits{};
    std::vector<Color> colors{};
    std::vector<std::string> labels{};
};

struct StyleBackup {
    /// The band's number, the field or the expression that the style colors.
    std::string value;
    Style style;
    /// The stock copy's limits with all their digits, some of which QGIS drops when it saves.
    std::vector<double> limits;
};

/// Writes the property's text.
[[nodiscard]] std::string styleBackupText(const std::string& value, const Style& style,
                                          const StockCopy& stock);

/// Reads the property's text. Gives nothing if the stock copy has been changed since, or if the
/// text is damaged or from a newer version.
[[nodiscard]] std::optional<StyleBackup> styleBackupIn(std::string_view text,
                                                       const StockCopy& present);

}  // namespace midtone

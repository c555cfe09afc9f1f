#pragma once

#include <string>

#include "engine/options/legend_options.h"
#include "engine/scale/scale.h"

namespace midtone {

/// Draws a scale's legend as a whole SVG document. The title may be empty.
[[nodiscard]] std::string legendSvg(const Scale& scale, const LegendOptions& options,
                                    const std::string& title);

}  // namespace midtone

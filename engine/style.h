#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "engine/options.h"
#include "engine/scale.h"

namespace midtone {

/// What a host keeps with a layer: how to fit it, and the last fit.
struct Style {
    Options options;
    /// Null while nothing could be fitted.
    std::shared_ptr<const Scale> scale;
};

/// JSON on one line.
[[nodiscard]] std::string styleText(const Style& style);

/// Throws BadData or BadOption.
[[nodiscard]] Style styleFromText(std::string_view text);

}  // namespace midtone

#pragma once

#include <functional>
#include <optional>

#include "ui/controls/option_rows.h"

namespace midtone {

/// Adds the controls that graduate markers' sizes or lines' widths. The function gives the base
/// symbol's size, and nothing for a fill, which gets no controls.
void addSizeRows(OptionRows& rows, StyleDraft& draft,
                 const std::function<std::optional<double>()>& baseSize);

}  // namespace midtone

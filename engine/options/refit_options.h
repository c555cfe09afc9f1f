#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/base/enum_names.h"

namespace midtone {

enum class Scope { WholeLayer, SelectedFeatures, FixedView, FollowedView, Page };

template <>
inline constexpr auto kEnumNames<Scope> =
    std::to_array<std::string_view>({"layer", "selection", "view", "follow", "page"});

/// What part of a live layer is fitted, and whether it is fitted again when it changes.
/// The options are described in option_table.cpp.
struct RefitOptions {
    std::optional<Scope> scope{};
    std::optional<std::vector<double>> extent{};
    std::optional<bool> locked{};
    std::optional<std::string> shared{};

    /// Tells whether the layer's own scale is fitted to all its values.
    [[nodiscard]] bool isOfWholeLayer() const {
        return !scope || scope == Scope::WholeLayer || scope == Scope::Page;
    }

    [[nodiscard]] bool isOfAView() const {
        return scope == Scope::FixedView || scope == Scope::FollowedView;
    }

    friend bool operator==(const RefitOptions&, const RefitOptions&) = default;
};

}  // namespace midtone

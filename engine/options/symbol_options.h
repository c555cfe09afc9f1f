#pragma once

#include <optional>
#include <vector>

namespace midtone {

/// How a layer's symbols vary besides their color. The options are described in option_table.cpp.
struct SymbolOptions {
    std::optional<std::vector<double>> sizes{};

    friend bool operator==(const SymbolOptions&, const SymbolOptions&) = default;
};

}  // namespace midtone

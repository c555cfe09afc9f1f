#pragma once

#include "engine/options/hexagon_options.h"
#include "engine/options/legend_options.h"
#include "engine/options/refit_options.h"
#include "engine/options/symbol_options.h"
#include "engine/recipe/recipe.h"
#include "engine/values/value_options.h"

namespace midtone {

/// A value for any of the options, in parts by what reads them.
struct Options {
    Recipe recipe{};
    ValueOptions values{};
    LegendOptions legend{};
    RefitOptions refit{};
    HexagonOptions hexagons{};
    SymbolOptions symbols{};

    friend bool operator==(const Options&, const Options&) = default;
};

}  // namespace midtone

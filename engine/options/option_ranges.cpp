#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "engine/base/errors.h"
#include "engine/base/limits.h"
#include "engine/base/number_format.h"
#include "engine/base/text.h"
#include "engine/options/options.h"

namespace midtone {
namespace {

using Numbers = std::vector<double>;

// Beyond this and its inverse, powers leave nothing between the ends.
constexpr double kMostPower = 100;

// Symbols may be measured in map units.
constexpr double kMostSize = 1e6;
// Twice as many classes, for both sides of a center, still fit in a scale.
constexpr std::size_t kMostCuts = 100;

bool isFinite(double value) {
    return std::isfinite(value);
}

bool isPositive(double value) {
    return std::isfinite(value) && value > 0;
}

template <typename Number, typename Test>
void require(std::string_view name, const std::optional<Number>& value, std::string_view what,
             Test passes) {
    if (value && !passes(*value)) {
        throw BadOption("{} must be {}, not {}.", name, what, *value);
    }
}

template <typename Test>
void requireOfList(std::string_view name, const std::optional<Numbers>& list, std::string_view what,
                   Test passes) {
    if (list && !passes(*list)) {
        throw BadOption("{} must be {}, not {}.", name, what,
                        excerpt(fmt::format("{}", fmt::join(*list, ","))));
    }
}

void requireInOrder(std::string_view lowName, std::optional<double> low, std::string_view highName,
                    std::optional<double> high) {
    require(lowName, low, "a finite number", isFinite);
    require(highName, high, "a finite number", isFinite);
    if (low) {
        require(highName, high, fmt::format("greater than {} ({})", lowName, *low),
                [least = *low](double value) { return value > least; });
    }
}

bool increases(const Numbers& list) {
    return std::ranges::all_of(list, isFinite) &&
           std::ranges::adjacent_find(list, std::greater_equal()) == list.end();
}

void checkBreakOptions(const Recipe& recipe) {
    require("center", typedCenter(recipe), "a finite number", isFinite);
    require("classes", recipe.classes, "from 1 to 255",
            [](int classes) { return classes >= 1 && classes <= kMaxClasses; });
    require("interval", recipe.interval, "greater than 0", isPositive);
    for (const double step : recipe.steps.value_or(Numbers())) {
        require("Each of the steps", std::optional(step), "greater than 0", isPositive);
    }
    if (methodOf(recipe).isManual() && !recipe.breaks) {
        throw BadOption("The method manual needs breaks, such as 0,10,100.");
    }
    requireOfList("breaks", recipe.breaks, "finite and increasing, without repeats", increases);
    requireOfList("breaks", recipe.breaks, "fewer than 255",
                  [](const Numbers& breaks) { return breaks.size() < kMaxClasses; });
    requireOfList("cuts", recipe.cuts, "increasing percentiles between 0 and 100, such as 25,50,85",
                  [](const Numbers& cuts) {
                      return increases(cuts) && cuts.front() > 0 && cuts.back() < 100;
                  });
    requireInOrder("min", recipe.min, "max", recipe.max);
    requireOfList("clip", recipe.clip, "two increasing percentiles from 0 to 100, such as 2,98",
                  [](const Numbers& clip) {
                      return clip.size() == 2 && increases(clip) && clip[0] >= 0 && clip[1] <= 100;
                  });
    require("strength", recipe.strength, "from 0 to 1",
            [](double strength) { return strength >= 0 && strength <= 1; });
    require("exponent", recipe.exponent, "from 0.01 to 100",
            [](double exponent) { return exponent >= 1 / kMostPower && exponent <= kMostPower; });
    require("linear-zone", recipe.linearZone, "greater than 0", isPositive);
    require("neutral", recipe.neutral, "0 or more",
            [](double halfWidth) { return isFinite(halfWidth) && halfWidth >= 0; });
    require("weight", recipe.weight, "a field, area, distinct or none",
            [](const std::string& weight) { return !trimmed(weight).empty(); });
}

void checkLabelOptions(const Recipe& recipe) {
    requireInOrder("floor", recipe.floor, "ceiling", recipe.ceiling);
    try {
        std::ignore = parseNumberFormat(recipe.numberFormat.value_or(""));
    } catch (const BadOption& error) {
        throw BadOption("number-format: {}", error.what());
    }
    require("label-format", recipe.labelFormat, "a text with {low}, {high} or both",
            [](const std::string& text) {
                return text.find("{low}") != std::string::npos ||
                       text.find("{high}") != std::string::npos;
            });
}

void checkColorOptions(const Recipe& recipe) {
    if (recipe.colors && recipe.palette) {
        throw BadOption("colors and palette both set the ramp. Use one or the other.");
    }
    require("bias", recipe.bias, "greater than 0", isPositive);
    const std::size_t count = recipe.colors ? recipe.colors->size() : 0;
    requireOfList("stops", recipe.stops, "one position for each of the colors, from 0 up to 1",
                  [count](const Numbers& stops) {
                      return count > 0 && stops.size() == count &&
                             std::ranges::all_of(stops, isFinite) &&
                             std::ranges::is_sorted(stops) && stops.front() == 0 &&
                             stops.back() == 1;
                  });
}

void checkValueOptions(const ValueOptions& valueOptions) {
    require("band", std::optional(valueOptions.bandNumber()), "1 or more, or all",
            [](int band) { return band >= 1; });
    require("times", valueOptions.times, "a finite number other than 0",
            [](double times) { return std::isnormal(times); });
    // A field may also be a NetCDF file's variable, which has bands.
    ValueOptions others = valueOptions;
    others.field.reset();
    if (valueOptions.band && others.asksForFeatures()) {
        throw BadOption(kBandOrFeatures);
    }
    if (valueOptions.x.has_value() != valueOptions.y.has_value()) {
        throw BadOption("x and y go together. Name both columns, or neither.");
    }
}

void checkRasterOptions(const Options& options) {
    const Recipe& recipe = options.recipe;
    require("shade", recipe.shade, "from 0 to 1",
            [](double shade) { return shade >= 0 && shade <= 1; });
    require("azimuth", recipe.azimuth, "from -360 to 360 degrees",
            [](double azimuth) { return std::abs(azimuth) <= 360; });
    if (const auto& bands = recipe.composite;
        bands && (bands->size() != 3 || std::ranges::min(*bands) < 1)) {
        throw BadOption("composite must be the numbers of three bands, such as 4,3,2, not {}.",
                        excerpt(fmt::format("{}", fmt::join(*bands, ","))));
    }
    if (recipe.composite && options.values.band) {
        throw BadOption("band and composite both choose bands. Use one or the other.");
    }
}

void checkRefitOptions(const RefitOptions& refit) {
    requireOfList("extent", refit.extent, "xmin,ymin,xmax,ymax", [](const Numbers& box) {
        return box.size() == 4 && increases({box[0], box[2]}) && increases({box[1], box[3]});
    });
    if (refit.extent ? !refit.isOfAView() : refit.scope == Scope::FixedView) {
        throw BadOption("extent and the scope view go together. Give both, or neither.");
    }
    require("shared", refit.shared, "a name",
            [](const std::string& name) { return !trimmed(name).empty(); });
    if (refit.shared && refit.scope.value_or(Scope::WholeLayer) != Scope::WholeLayer) {
        throw BadOption("A shared scale is fitted to whole layers. Leave scope out.");
    }
}

void checkHexagons(const Options& options) {
    const HexagonOptions& hexagons = options.hexagons;
    if (hexagons == HexagonOptions()) {
        return;
    }
    if (!hexagons.radius) {
        throw BadOption("Hexagons need a radius.");
    }
    require("radius", hexagons.radius, "greater than 0", isPositive);
    require("min-count", hexagons.minCount, "1 or more", [](int count) { return count >= 1; });
    require("gap", hexagons.gap, "from 0 to 90", [](double gap) { return gap >= 0 && gap <= 90; });
    const bool hasField = options.values.field.has_value();
    if (const Aggregate aggregate = hexagons.aggregateFor(hasField);
        hasField == (aggregate == Aggregate::Count)) {
        throw BadOption(hasField
                            ? "count takes no field. Leave field out, or choose another aggregate."
                            : fmt::format("The aggregate {} needs a field.", nameOf(aggregate)));
    }
    if (!hasField && (options.values.divideBy || options.values.times || options.values.nodata)) {
        throw BadOption("divide-by, times and nodata change a field's values. Add the field.");
    }
    if (weightToRead(options.recipe) || options.refit.scope) {
        throw BadOption(
            "Hexagons are fitted in view, and each counts once. Leave weight and scope out.");
    }
    if (options.refit.shared) {
        throw BadOption(
            "Hexagons are fitted in view, so they cannot share a fit. Give each layer the same "
            "scale file.");
    }
}

void checkSizes(const Options& options) {
    const auto limit = [](std::string_view name, const auto& value, std::size_t most,
                          const char* unit) {
        if (value && value->size() > most) {
            throw BadOption("{} has at most {} {}, not {}.", name, most, unit, value->size());
        }
    };
    const Recipe& recipe = options.recipe;
    limit("steps", recipe.steps, limits::kShortListItems, "items");
    limit("cuts", recipe.cuts, kMostCuts, "items");
    limit("nodata", options.values.nodata, limits::kShortListItems, "items");
    limit("title", recipe.title, limits::kTitleBytes, "bytes");
    limit("missing-label", recipe.missingLabel, limits::kLabelPartBytes, "bytes");
    limit("prefix", recipe.prefix, limits::kLabelPartBytes, "bytes");
    limit("suffix", recipe.suffix, limits::kLabelPartBytes, "bytes");
    limit("label-format", recipe.labelFormat, limits::kLabelPartBytes, "bytes");
    limit("number-format", recipe.numberFormat, limits::kLabelPartBytes, "bytes");
}

}  // namespace

void checkRanges(const Options& options) {
    checkSizes(options);
    checkBreakOptions(options.recipe);
    checkLabelOptions(options.recipe);
    checkColorOptions(options.recipe);
    checkValueOptions(options.values);
    checkRasterOptions(options);
    checkRefitOptions(options.refit);
    checkHexagons(options);
    requireOfList("sizes", options.symbols.sizes, "two sizes from 0 to 1000000, such as 1,8",
                  [](const Numbers& sizes) {
                      return sizes.size() == 2 && std::ranges::all_of(sizes, [](double size) {
                                 return size >= 0 && size <= kMostSize;
                             });
                  });
    if (options.legend.kind == LegendKind::Swatches && options.legend.shapesABar()) {
        throw BadOption(
            "orientation, spacing, percentiles and histogram shape a bar, not swatches. Leave them "
            "out.");
    }
}

}  // namespace midtone

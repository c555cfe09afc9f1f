#include "engine/legend/titles.h"

#include <fmt/format.h>

#include <array>

#include "engine/base/number_format.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/values/band_names.h"
#include "engine/values/meaning.h"

namespace midtone {

std::string titleWithUnit(std::string_view name, std::string_view unit) {
    name = trimmed(name);
    unit = trimmed(unit);
    // These are the ways in which files say that there is no unit.
    const std::string key = lowerCase(unit);
    if (key.empty() || key == "1" || key == "-" || key == "none" || key == "unknown" ||
        name.ends_with(fmt::format("({})", unit))) {
        return std::string(name);
    }
    return name.empty() ? std::string(unit) : fmt::format("{} ({})", name, unit);
}

std::string titleOf(const BandMetadata& band, bool withUnit, bool withStep) {
    const std::string title = titleWithUnit(quantityOf(band), withUnit ? unitOf(band) : "");
    const std::string step = withStep ? stepOf(band) : "";
    return title + (title.empty() || step.empty() ? "" : ", ") + step;
}

std::string titleOfField(const ValueOptions& values) {
    return values.field.value_or("") + (values.divideBy ? " / " + *values.divideBy : "") +
           (values.times ? " × " + formatted(*values.times, {}) : "");
}

std::string titleOfHexagons(const Options& options, std::string_view value) {
    // In the order of Aggregate.
    constexpr std::array kWords{"Points", "Sum of", "Mean", "Median", "Lowest", "Highest"};
    const Aggregate aggregate = options.hexagons.aggregateFor(options.values.field.has_value());
    const std::string name(value.empty() ? "value" : value);
    return fmt::format("{}{} per hexagon", kWords.at(static_cast<std::size_t>(aggregate)),
                       aggregate == Aggregate::Count ? "" : " " + name);
}

std::string sizeOfHexagons(const Options& options, double radius, std::string_view unit) {
    if (unit == "m" && radius >= 1000) {
        radius /= 1000;
        unit = "km";
    }
    // A radius in millimeters of the page is no round distance.
    const int digits =
        options.hexagons.unit.value_or(RadiusUnit::Millimeters) == RadiusUnit::Millimeters ? 2 : 6;
    const int fewest = options.hexagons.minCount.value_or(1);
    return fmt::format("Radius {}{}{}{}", formatted(roundToDigits(radius, digits), {}),
                       unit == "°" ? "" : " ", unit,
                       fewest > 1 ? fmt::format("\nAt least {} points", fewest) : "");
}

}  // namespace midtone

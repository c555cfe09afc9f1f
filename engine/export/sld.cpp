// Styled Layer Descriptor 1.0.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <utility>

#include "engine/base/text.h"
#include "engine/export/writers.h"
#include "engine/scale/period.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

std::string sldDocument(const std::string& rules) {
    return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>midtone</Name>
    <UserStyle>
      <FeatureTypeStyle>
{}      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
)",
                       rules);
}

std::string element(std::string_view name, const std::string& content) {
    return fmt::format("<{0}>{1}</{0}>", name, content);
}

std::string literal(double number) {
    return element("ogc:Literal", fmt::format("{}", number));
}

std::string property(const std::string& name) {
    return element("ogc:PropertyName", escapedForXml(name));
}

std::string combined(const char* operation, const std::vector<std::string>& tests) {
    return tests.size() == 1 ? tests[0]
                             : element(operation, fmt::format("{}", fmt::join(tests, "")));
}

SldValue valueOf(const ValueOptions& options) {
    const std::string field = options.field.value_or("");
    SldValue value{property(field), {field}, {}, options.nodata.value_or(std::vector<double>())};
    if (options.divideBy) {
        value.xml = element("ogc:Div", value.xml + property(*options.divideBy));
        value.fields.push_back(*options.divideBy);
        value.divisors.push_back(property(*options.divideBy));
    }
    if (options.times) {
        value.xml = element("ogc:Mul", value.xml + literal(*options.times));
    }
    return value;
}

/// Lists a test for each fill value in each field, and for each row of totals.
std::vector<std::string> leftOutTests(const SldValue& value, const Scale& scale) {
    std::vector<std::string> tests;
    for (const double fill :
         withFillsOf(scale, CellFormat{.extraNoData = value.noData}).extraNoData) {
        for (const std::string& field :
             std::isfinite(fill) ? value.fields : std::vector<std::string>()) {
            tests.push_back(element("ogc:PropertyIsEqualTo", property(field) + literal(fill)));
        }
    }
    for (const auto& [field, text] : leftOutOf(scale).totals) {
        // In SQL, a comparison with NULL is neither true nor false.
        tests.push_back(element(
            "ogc:And", element("ogc:Not", element("ogc:PropertyIsNull", property(field))) +
                           element("ogc:PropertyIsEqualTo",
                                   property(field) + element("ogc:Literal", escapedForXml(text)))));
    }
    return tests;
}

/// The schema tests only a property for NULL, never a sum or a quotient.
std::string missingTest(const SldValue& value, const std::vector<std::string>& leftOut) {
    std::vector<std::string> tests = leftOut;
    for (const std::string& field : value.fields) {
        tests.push_back(element("ogc:PropertyIsNull", property(field)));
    }
    for (const std::string& divisor : value.divisors) {
        tests.push_back(element("ogc:PropertyIsEqualTo", divisor + literal(0)));
    }
    return combined("ogc:Or", tests);
}

std::string symbolizer(Color color, Geometry geometry) {
    const auto paint = [color](std::string_view tag) {
        return element(
            tag,
            fmt::format(
                R"(<CssParameter name="{0}">{1}</CssParameter><CssParameter name="{0}-opacity">{2:.4g}</CssParameter>)",
                lowerCase(tag), opaqueHex(color), color.alpha / 255.0));
    };
    if (geometry == Geometry::Point) {
        return element(
            "PointSymbolizer",
            element("Graphic", element("Mark", element("WellKnownName", "circle") + paint("Fill")) +
                                   element("Size", "8")));
    }
    return geometry == Geometry::Line ? element("LineSymbolizer", paint("Stroke"))
                                      : element("PolygonSymbolizer", paint("Fill"));
}

std::string rule(const std::string& label, const std::string& filter, const std::string& drawing) {
    return fmt::format(
        "        <Rule>\n          {}\n          {}\n          {}\n        </Rule>\n",
        element("Name", escapedForXml(label)) + element("Title", escapedForXml(label)),
        element("ogc:Filter", filter), drawing);
}

}  // namespace

// Servers disagree on which entry of the type "intervals" owns the values between two. In a ramp
// with two entries a class, both have the same color.
Exported rasterSld(const Scale& scale, const std::vector<Step>& steps, const ExportTarget& target) {
    const auto ends = endsOf(steps, true);
    std::string entries;
    const Step* labeled = nullptr;
    for (const auto& [value, step] : ends) {
        entries += fmt::format(
            R"(              <ColorMapEntry color="{}" opacity="{:.4g}" quantity="{}"{}/>)"
            "\n",
            opaqueHex(step->color), step->color.alpha / 255.0, value,
            std::exchange(labeled, step) != step ? " label=\"" + escapedForXml(step->label) + '"'
                                                 : "");
    }
    // GeoServer needs this for more than 255 entries.
    const char* const extended = ends.size() > kMaxClasses ? R"( extended="true")" : "";
    const Exported style{sldDocument(fmt::format(R"(        <Rule>
          <RasterSymbolizer>
            <ChannelSelection><GrayChannel><SourceChannelName>{}</SourceChannelName></GrayChannel></ChannelSelection>
            <ColorMap{}>
{}            </ColorMap>
          </RasterSymbolizer>
        </Rule>
)",
                                                 target.values.bandNumber(), extended, entries))};
    return style
        .warningIf(scale.table().missing.has_value(),
                   "An SLD has no color for NaN, and servers hide no-data, so missing cells may "
                   "stay transparent.")
        .warningIf(!target.cells || holdsFloats(target.cells->type),
                   "MapServer rounds to about six digits, so there a value on or next to a break "
                   "may get the color beside it.");
}

std::vector<std::string> sldFilters(const Scale& scale, const SldValue& value) {
    const auto compare = [&value](const char* relation, double number) {
        return element(fmt::format("ogc:PropertyIs{}", relation), value.xml + literal(number));
    };
    const auto isBreak = [&scale](double number) {
        return std::ranges::binary_search(scale.table().breaks, number);
    };
    // GeoTools computes with NULL as with 0.
    const auto leftOut = leftOutTests(value, scale);
    const bool isComputed =
        value.fields.empty() || value.xml != property(value.fields[0]) || !leftOut.empty();
    // With a period, a class has a range in each turn.
    std::map<std::uint8_t, std::vector<std::string>> ranges;
    std::string from;
    for (const auto [highest, index] : unrolledEntries(scale)) {
        const bool endsBeforeABreak = !isBreak(highest) && isBreak(justAbove(highest));
        const double end = endsBeforeABreak ? justAbove(highest) + 0.0 : withoutSubnormal(highest);
        std::vector<std::string> tests{
            isComputed || scale.entries().size() == 1
                ? element("ogc:Not", missingTest(value, leftOut))
                : "",
            from,
            std::isinf(end) ? ""
                            : compare(endsBeforeABreak ? "LessThan" : "LessThanOrEqualTo", end)};
        std::erase(tests, "");
        ranges[index].push_back(combined("ogc:And", tests));
        from = compare(endsBeforeABreak ? "GreaterThanOrEqualTo" : "GreaterThan", end);
    }
    std::vector<std::string> filters;
    for (const auto [highest, index] : scale.entries()) {
        filters.push_back(combined("ogc:Or", ranges[index]));
    }
    if (scale.table().missing) {
        filters.push_back(missingTest(value, leftOut));
    }
    return filters;
}

Exported vectorSld(const Scale& scale, const ExportTarget& target) {
    const auto filters = sldFilters(scale, valueOf(target.values));
    std::string rules;
    for (std::size_t i = 0; i < filters.size(); ++i) {
        const std::uint8_t index =
            i < scale.entries().size() ? scale.entries()[i].index : kMissingIndex;
        rules +=
            rule(scale.labelOf(index), filters[i],
                 symbolizer(scale.palette()[index], target.geometry.value_or(Geometry::Polygon)));
    }
    return {sldDocument(rules)};
}

}  // namespace midtone

// Styled Layer Descriptor 1.0.

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/text.h"
#include "engine/export/writers.h"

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

std::string valueOf(const ValueOptions& options) {
    const auto property = [](const std::string& name) {
        return element("ogc:PropertyName", escapedForXml(name));
    };
    std::string value = property(options.field.value_or(""));
    if (options.divideBy) {
        value = element("ogc:Div", value + property(*options.divideBy));
    }
    return options.times ? element("ogc:Mul", value + literal(*options.times)) : value;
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
        .warningIf(!target.cells || target.cells->type == CellType::Float32 ||
                       target.cells->type == CellType::Float64,
                   "MapServer rounds to about six digits, so there a value on or next to a break "
                   "may get the color beside it.");
}

Exported vectorSld(const Scale& scale, const ExportTarget& target) {
    const Geometry geometry = target.geometry.value_or(Geometry::Polygon);
    const std::string value = valueOf(target.values);
    const auto compare = [&value](const char* relation, double number) {
        return element(fmt::format("ogc:PropertyIs{}", relation), value + literal(number));
    };
    const auto& breaks = scale.table().breaks;
    std::string rules;
    std::string from;
    for (const auto [highest, index] : scale.entries()) {
        const auto isBreak = [&breaks](double number) {
            return std::ranges::binary_search(breaks, number);
        };
        const bool endsBeforeABreak = !isBreak(highest) && isBreak(justAbove(highest));
        const double end = endsBeforeABreak ? justAbove(highest) + 0.0 : withoutSubnormal(highest);
        const std::string to =
            std::isinf(end) ? ""
                            : compare(endsBeforeABreak ? "LessThan" : "LessThanOrEqualTo", end);
        const std::string filter = from.empty() && to.empty()
                                       ? element("ogc:Not", element("ogc:PropertyIsNull", value))
                                   : from.empty() || to.empty() ? from + to
                                                                : element("ogc:And", from + to);
        rules += rule(scale.labelOf(index), filter, symbolizer(scale.palette()[index], geometry));
        from = compare(endsBeforeABreak ? "GreaterThanOrEqualTo" : "GreaterThan", end);
    }
    if (const auto missing = scale.table().missing) {
        rules += rule(kMissingLabel, element("ogc:PropertyIsNull", value),
                      symbolizer(*missing, geometry));
    }
    return {sldDocument(rules)};
}

}  // namespace midtone

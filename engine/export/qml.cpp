// QGIS's own renderers, with the attribute that makes them locked Midtone styles where the plugin
// is.

#include <fmt/format.h>

#include "engine/base/text.h"
#include "engine/export/stock_shader.h"
#include "engine/export/writers.h"
#include "engine/style/style.h"
#include "engine/tables/qgis_expression.h"

namespace midtone {
namespace {

std::string qmlDocument(const std::string& body) {
    return "<!DOCTYPE qgis>\n<qgis version=\"3.22.0\" styleCategories=\"Symbology\">\n" + body +
           "</qgis>\n";
}

std::string styleAttribute(const Scale& scale, const ValueOptions& options) {
    return escapedForXml(styleText(withScale({{.values = options}, nullptr}, Coloring(scale))));
}

/// Keeps the line ends, without which a comment would swallow the rest.
std::string expressionAttribute(std::string_view expression) {
    std::string escaped;
    for (auto end = expression.find('\n'); end != std::string_view::npos;
         end = expression.find('\n')) {
        escaped += escapedForXml(expression.substr(0, end)) + "&#10;";
        expression.remove_prefix(end + 1);
    }
    return escaped + escapedForXml(expression);
}

std::string channels(Color color) {
    return fmt::format("{},{},{},{}", color.red, color.green, color.blue, color.alpha);
}

std::string symbol(std::size_t number, Color color, Geometry geometry) {
    constexpr std::array<std::array<std::string_view, 3>, 3> kKinds{
        {{"fill", "SimpleFill", "color"},
         {"line", "SimpleLine", "line_color"},
         {"marker", "SimpleMarker", "color"}}};
    const auto& [type, layer, property] = kKinds.at(static_cast<std::size_t>(geometry));
    return fmt::format(R"(      <symbol name="{}" type="{}" alpha="1">
        <layer class="{}" enabled="1">
          <Option type="Map"><Option name="{}" type="QString" value="{}"/></Option>
        </layer>
      </symbol>
)",
                       number, type, layer, property, channels(color));
}

}  // namespace

Exported rasterQml(const Scale& scale, const std::vector<Step>& steps, const ExportTarget& target) {
    const ValueOptions& options = target.values;
    const StockShader shader = stockShaderFor(scale, steps,
                                              target.cells && target.cells->inGdal
                                                  ? *target.cells
                                                  : CellFormat{.times = options.times.value_or(1)});
    std::string items;
    for (const auto& [value, color, label] : shader.items) {
        items += fmt::format(R"(          <item value="{}" color="{}" alpha="{}" label="{}"/>)"
                             "\n",
                             value, opaqueHex(color), color.alpha, escapedForXml(label));
    }
    items += fmt::format(R"(          <rampLegendSettings minimumLabel="{}" maximumLabel="{}"/>)"
                         "\n",
                         escapedForXml(shader.lowLabel), escapedForXml(shader.highLabel));
    const auto& missing = scale.table().missing;
    return {qmlDocument(fmt::format(
        R"(  <pipe>
    <rasterrenderer type="singlebandpseudocolor" band="{0}" opacity="1" alphaBand="-1" nodataColor="{1}" classificationMin="{2}" classificationMax="{3}" midtone="{4}">
      <rasterTransparency><singleValuePixelList>{6}</singleValuePixelList></rasterTransparency>
      <rastershader>
        <colorrampshader colorRampType="{7}" clip="0" minimumValue="{2}" maximumValue="{3}">
{5}        </colorrampshader>
      </rastershader>
    </rasterrenderer>
  </pipe>
)",
        options.bandNumber(), missing ? channels(*missing) : "", shader.range.low,
        shader.range.high,
        styleAttribute(
            scale,
            {.times = options.times, .nodata = options.nodata, .hasNoFills = options.hasNoFills}),
        items, nearNoDataXml(target.cells.value_or(CellFormat())),
        shader.isBar ? "INTERPOLATED" : "DISCRETE"))};
}

Exported vectorQml(const Scale& scale, const ExportTarget& target) {
    const Origin origin = scale.table().origin.value_or(Origin());
    const ValueOptions options = Origin::of(ValueKind::Features, target.values).options;
    DrawnValue drawn;
    const std::string value = valueExpression(options, [&](const std::string& name) {
        if (origin.isExpression &&
            (name == origin.options.field || name == origin.options.divideBy)) {
            return Term{enclosed(name)};
        }
        drawn.operands.push_back(name);
        return origin.textMark ? Term{readingAnyNumber(inQuotes(name), *origin.textMark), false}
                               : Term{inQuotes(name)};
    });
    drawn.term = drawn.operands == std::vector{value} ? inQuotes(value) : enclosed(value);
    const std::string stock = stockExpression(drawn, scale);
    const Geometry geometry = target.geometry.value_or(Geometry::Polygon);

    std::string ranges;
    std::string symbols;
    std::size_t count = 0;
    for (const auto& [lower, upper, color, label, isDrawn] : graduatedRanges(scale, true)) {
        ranges +=
            fmt::format(R"(      <range symbol="{}" lower="{}" upper="{}" label="{}" render="{}"/>)"
                        "\n",
                        count, lower, upper, escapedForXml(label), isDrawn);
        symbols += symbol(count++, color, geometry);
    }
    return {qmlDocument(fmt::format(
        R"(  <renderer-v2 type="graduatedSymbol" attr="{}" graduatedMethod="GraduatedColor" midtone="{}"{}>
    <ranges>
{}    </ranges>
    <symbols>
{}    </symbols>
    <source-symbol>
{}    </source-symbol>
  </renderer-v2>
  <layerGeometryType>{}</layerGeometryType>
)",
        expressionAttribute(stock == drawn.term ? value : stock), styleAttribute(scale, options),
        stock == drawn.term
            ? ""
            : fmt::format(R"( {}="{}")", kValueAttribute, expressionAttribute(value)),
        ranges, symbols, symbol(0, scale.table().colors.front(), geometry),
        2 - static_cast<int>(geometry)))};
}

}  // namespace midtone

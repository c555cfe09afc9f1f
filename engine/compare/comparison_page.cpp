#include "engine/compare/comparison_page.h"

#include <fmt/format.h>

#include <span>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/distribution/ranks.h"
#include "engine/legend/rows.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

constexpr int kPlotWidth = 320;
constexpr double kPlotHeight = 110;
constexpr double kStripHeight = 12;

constexpr std::string_view kStyle = R"(
body { font: 14px/1.35 sans-serif; margin: 1.5em; color: #222; background: #fff }
h1 { font-size: 1.3em; overflow-wrap: anywhere }
h2 { font-size: 1.1em; margin: 0 0 .4em }
main { display: grid; gap: 2em; grid-template-columns: repeat(auto-fill, 320px) }
img { display: block; width: 320px; max-height: 320px; object-fit: contain; background: #ddd;
      image-rendering: pixelated; margin-bottom: .5em }
svg text { font-size: 11px; paint-order: stroke; stroke: #fff; stroke-width: 3px }
table { width: 100%; border-collapse: collapse; margin-top: .5em }
td:last-child { text-align: right }
i { display: inline-block; width: 1.6em; height: 1em; margin-right: .5em; vertical-align: -.15em;
    outline: 1px solid #0003 }
)";

/// The value in each column of the plot, from the lowest to the highest.
std::vector<double> columnsOf(std::span<const Counted> values) {
    const double total = totalWeight(values);
    std::vector<double> columns;
    double seen = 0;
    for (const Counted& counted : values) {
        seen += counted.weight;
        while (static_cast<double>(columns.size()) + 0.5 < seen / total * kPlotWidth) {
            columns.push_back(counted.value);
        }
    }
    if (!columns.empty()) {
        columns.front() = values.front().value;
        columns.back() = values.back().value;
    }
    return columns;
}

/// The sorted values as a line, over bands of their colors. A band's width is its share of the
/// data.
std::string plotOf(const std::vector<double>& columns, const Scale& scale) {
    if (columns.empty()) {
        return {};
    }
    const double low = columns.front();
    const double high = columns.back();
    const auto yOf = [&](double value) { return kPlotHeight * shareOfWay(high, low, value); };
    std::string bands;
    std::string points;
    for (std::size_t first = 0, x = 0; x < columns.size(); ++x) {
        points += fmt::format("{},{:.1f} ", x, yOf(columns[x]));
        const Color color = scale.colorOf(columns[x]);
        if (x + 1 == columns.size() || scale.colorOf(columns[x + 1]) != color) {
            bands += fmt::format(R"(<rect x="{}" y="-3" width="{}" height="{}" fill="{}"/>)", first,
                                 x + 1 - first, kPlotHeight + kStripHeight + 3, hexText(color));
            first = x + 1;
        }
    }
    const auto ends = breakTexts({low, high}, labelRulesOf(scale.table()));
    return fmt::format(
        R"(<svg role="img" aria-label="Sorted values" width="{0}" viewBox="0 -3 {0} {1}">)"
        R"(<g shape-rendering="crispEdges">{2}</g><g fill="none" stroke-linejoin="round">)"
        R"(<polyline points="{3}" stroke="#fff" stroke-width="3.5"/>)"
        R"(<polyline points="{3}" stroke="#000" stroke-width="1.5"/></g>)"
        R"(<text x="3" y="9">{4}</text><text x="3" y="{5}">{6}</text></svg>)",
        kPlotWidth, kPlotHeight + kStripHeight + 3, bands, points, escapedForXml(ends[1]),
        kPlotHeight - 5, escapedForXml(ends[0]));
}

std::string tablesOf(const Scale& scale, const FitFigures& figures) {
    std::string text = fmt::format(
        "<table><tr><td><strong>Readability</strong><td><strong>{:.0f}%</strong><tr><td>Fullest "
        "class<td>{:.1f}%"
        "<tr><td>Goodness of variance fit<td>{:.4f}<tr><td>Tabular accuracy<td>{:.4f}</table>\n"
        "<table>",
        100 * figures.readability, 100 * figures.fullestShare, figures.varianceFit,
        figures.tabularAccuracy);
    for (std::size_t next = 0; const LegendRow& row : legendRows(scale)) {
        // A row's own count is of whole steps, which its round limits cut through.
        const auto count = row.firstClass ? figures.counts.at(next++) : row.count;
        text += fmt::format(R"(<tr><td><i style="background:{}"></i>{}<td>{})", hexText(row.color),
                            escapedForXml(row.label), count ? std::to_string(*count) : "");
    }
    return text + "</table>";
}

}  // namespace

std::string comparisonPage(const Comparison& comparison, const std::string& title,
                           const MapSource& mapOf) {
    const auto columns = columnsOf(comparison.values);
    std::string sections;
    for (const MethodResult& result : comparison.results) {
        const auto name = result.method.name;
        sections += fmt::format("<section><h2>{}</h2>\n", name);
        if (const auto& scale = result.scale) {
            if (const std::string map = mapOf(*scale); !map.empty()) {
                sections += fmt::format(R"(<img alt="The map under {}" src="{}">)", name,
                                        escapedForXml(map));
            }
            sections += plotOf(columns, *scale) + "\n" + tablesOf(*scale, result.figures);
        } else {
            sections += "<p>" + escapedForXml(result.refusal) + "</p>";
        }
        sections += "</section>\n";
    }
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width\"><title>{0}</title>\n"
        "<style>{1}</style>\n<h1>{0}</h1>\n"
        "<p>Readability says how evenly a map uses its colors. Each plot shows the values in "
        "order, over their colors: the wider a band, the more of "
        "the data it holds. The classes of a continuous method are the rows of its legend.</p>\n"
        "<main>\n{2}</main></html>\n",
        escapedForXml(title), kStyle, sections);
}

}  // namespace midtone

#include "tests/fuzz/targets.h"

#include <array>
#include <map>
#include <stdexcept>

#include "engine/base/errors.h"
#include "engine/base/text.h"
#include "engine/base/text_file.h"
#include "engine/cells/painter.h"
#include "engine/color/palette_file.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/coloring/image_painter.h"
#include "engine/export/export.h"
#include "engine/fit/fit.h"
#include "engine/fit/palette_scale.h"
#include "engine/formats/scale_json.h"
#include "engine/formats/summary.h"
#include "engine/legend/svg.h"
#include "engine/style/style.h"
#include "engine/tables/table_rows.h"
#include "engine/tables/text_column.h"
#include "renderer/gdal/driver/connection.h"
#include "renderer/gdal/vrt/pixel_arguments.h"

namespace midtone {
namespace {

void require(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

void paint(const Scale& scale, const CellFormat& format) {
    const std::array<double, 3> cells{-1, 0, 1e30};
    std::array<std::uint8_t, cells.size()> indexes{};
    Painter(scale, format).paint(cells.data(), cells.size(), indexes.data());
}

void paintImage(const Coloring& coloring, const std::vector<CellFormat>& formats) {
    const std::array<double, 4> cells{-1, 0, 1e30, 2};
    const std::vector blocks(3, CellBlock{{0, 0, 2, 2}, cells.data()});
    std::array<Color, cells.size()> pixels{};
    ImagePainter(coloring, formats)
        .paint(blocks, blocks[0].window, {5, 5}, {.pixels = pixels.data()}, 2);
}

void palette(std::string_view bytes) {
    const std::string text = textOf(bytes);
    for (const auto center : {std::optional<double>(), std::optional(0.0)}) {
        Recipe recipe{.method = methodNamed("equal")};
        recipe.colors.emplace();
        recipe.stops.emplace();
        for (const Stop& stop : rampStops(colorTableOf(text), center)) {
            require(stop.position >= 0 && stop.position <= 1, "A stop lies off the ramp.");
            recipe.colors->push_back(stop.color);
            recipe.stops->push_back(stop.position);
        }
        std::ignore = fit(Distribution::of({-1, 2}), recipe);
    }
    if (const ColorTable colors = colorTableOf(text); colors.hasValues && !colors.isExact) {
        const Scale scale = paletteScale(colors, {}, Distribution::of({-1, 2}));
        require(scaleFromText(scaleFileText(scale)).table() == scale.table(),
                "A palette's scale reads back otherwise.");
    }
}

void scale(std::string_view bytes) {
    const std::string text = textOf(bytes);
    const Style style = text.find("\"options\"") != std::string::npos
                            ? styleFromText(text)
                            : withScale({}, coloringFromText(text));
    std::ignore = styleText(style);
    if (!style.coloring) {
        return;
    }
    require(coloringFromText(scaleFileText(*style.coloring)) == *style.coloring,
            "A scale reads back otherwise.");
    paintImage(*style.coloring, std::vector<CellFormat>(3, {.type = CellType::Float32}));
    std::ignore = legendSvg(legendOf(*style.coloring, style.options.legend));
    std::ignore = exportScale(*style.scale(),
                              allExportFormats()[bytes.size() % allExportFormats().size()], {});
}

// A fuzzer would never guess the checksum, so it is added here.
void summary(std::string_view bytes) {
    const Summary read = summaryFromBytes(withChecksum(std::string(bytes)));
    require(summaryFromBytes(summaryBytes(read)).values.all().size() == read.values.all().size(),
            "A summary reads back otherwise.");
    const Variables twice = merged(read, read).values;
    const auto methods = namesOf(allMethods(), &Method::countsValues);
    std::ignore =
        fitColoring(twice, {.method = methodNamed(methods[bytes.size() % methods.size()]),
                            .weight = read.readWith.recipe.weight,
                            .shade = twice.all().slopes() ? std::optional(1.0) : std::nullopt,
                            .composite = read.readWith.recipe.composite});
}

void arguments(std::string_view bytes) {
    Arguments pairs;
    for (const std::string_view line : split(bytes, '\n')) {
        if (const auto equals = line.find('='); equals != std::string_view::npos) {
            pairs.emplace_back(line.substr(0, equals), line.substr(equals + 1));
        }
    }
    const auto request =
        readPixelArguments(pairs, bytes.size() % 2 == 0 ? CellType::Float32 : CellType::Int64);
    paint(request.scale, request.format);
}

void connection(std::string_view bytes) {
    const std::size_t end = std::min(bytes.find('\n'), bytes.size());
    const Connection read =
        readConnection(bytes.substr(0, end), bytes.substr(std::min(end + 1, bytes.size())));
    Arguments again;
    for (const OptionInfo& info : knownOptions()) {
        if (const auto text = optionText(read.options, info.name)) {
            again.emplace_back(info.name, *text);
        }
    }
    require(readConnection("midtone://a?" + queryText(again)).options.recipe.title ==
                read.options.recipe.title,
            "A title reads back otherwise.");
    const Recipe& recipe = read.options.recipe;
    const Variables values = Variables::ofEach(
        std::vector(inputBands(recipe, 1).size(), Distribution::of({1, 2, 2, 30})));
    const Coloring coloring =
        read.scale ? coloringFromText(*read.scale) : fitColoring(values, recipe);
    std::vector<CellFormat> formats;
    for (const Band& band :
         read.marked(std::vector<Band>(inputBands(coloring.recipe(), 1).size()))) {
        formats.push_back(band.format.with(read.options.values));
    }
    paintImage(coloring, formats);
}

void table(std::string_view bytes) {
    const std::string_view text = withoutByteOrderMark(bytes);
    const TableLayout layout = layoutOf(text, "v");
    RecordReader reader(tidied(piecesOf(text), layout), layout.trustsPoints() ? ',' : ';');
    TextColumn column("v", false, std::nullopt);
    for (Record record; reader.read(record);) {
        require(!record.isUnclosed, "A tidied table has an unclosed quote.");
        column.add(record.fields.back());
    }
    std::ignore = column.spelling().read(text);
}

}  // namespace

bool runFuzzTarget(std::string_view name, std::string_view bytes) {
    static const std::map<std::string_view, void (*)(std::string_view)> kTargets{
        {"palette", palette},     {"scale", scale},           {"summary", summary},
        {"arguments", arguments}, {"connection", connection}, {"table", table}};
    try {
        kTargets.at(name)(bytes);
        return true;
    } catch (const BadOption&) {
        return false;
    } catch (const BadData&) {
        return false;
    }
}

}  // namespace midtone

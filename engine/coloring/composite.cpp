// Three bands as red, green and blue.

#include <fmt/format.h>

#include "engine/base/text_file.h"
#include "engine/coloring/combiners.h"
#include "engine/coloring/inputs.h"
#include "engine/fit/fit.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

/// A band that is missing where another is not stays dark. But 8-bit pictures take black or white
/// for no-data, and there that is also the band's true value.
std::uint8_t levelOfMissing(const Scale& channel, const CellFormat& format) {
    const CellDecoder decoder(format);
    const CellKey white = keyOfCell(std::uint8_t{255});
    return format.type == CellType::UInt8 && decoder.isMissing(white) &&
                   !decoder.isMissing(keyOfCell(std::uint8_t{0}))
               ? channel.colorOf(decoder.valueOf(white)).red
               : 0;
}

}  // namespace

Options forColorImage(Options options, const std::optional<std::vector<int>>& bands) {
    return withInputsOf({.composite = bands}, std::move(options));
}

Coloring fitComposite(const Variables& values, const Recipe& recipe, const Separators& separators) {
    Recipe gray = without({Trait::Combines}, recipe);
    gray.colors = {{0, 0, 0}, {255, 255, 255}};
    gray.space = ColorSpace::Rgb;

    ScaleTable together = fit(values.all(), gray, separators).table();
    together.recipe = recipe;
    std::vector<Scale> ownScales;
    for (std::size_t i = 0; recipe.balance != Balance::Pooled && i < values.each().size(); ++i) {
        const Scale own = namingFile(fmt::format("Band {}", recipe.composite.value().at(i)),
                                     [&] { return fit(values.each()[i], gray); });
        ownScales.push_back(bareScale(own.table().breaks, own.table().colors));
    }
    return Coloring(Scale(std::move(together)), std::move(ownScales));
}

ColorLookup compositeColors(const Coloring& coloring, std::span<const CellFormat> formats) {
    ByChannel lookup;
    for (std::size_t i = 0; auto& levels : lookup.levels) {
        const Scale& grays = coloring.scaleOfInput(i);
        std::ranges::transform(grays.palette(), levels.begin(), &Color::red);
        levels[kMissingIndex] = levelOfMissing(grays, formats[i++]);
    }
    return lookup;
}

std::vector<LegendRow> compositeRows(const Coloring& coloring) {
    constexpr std::array<Color, 3> kFull{{{255, 0, 0}, {0, 255, 0}, {0, 0, 255}}};
    const ScaleTable& table = coloring.scale().table();
    std::vector<LegendRow> rows;
    for (std::size_t i = 0; i < kFull.size(); ++i) {
        const auto& breaks = coloring.scaleOfInput(i).table().breaks;
        const auto ends = breakTexts({breaks.front(), breaks.back()}, labelRulesOf(table));
        rows.push_back(
            {.color = kFull[i],
             .label = fmt::format("Band {}: {} – {}", table.recipe.composite.value().at(i),
                                  ends.front(), ends.back())});
    }
    if (table.missing) {
        rows.push_back({.color = *table.missing, .label = coloring.scale().labelOf(kMissingIndex)});
    }
    return rows;
}

}  // namespace midtone

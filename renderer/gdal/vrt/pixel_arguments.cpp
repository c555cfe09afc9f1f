#include "renderer/gdal/vrt/pixel_arguments.h"

#include <fmt/format.h>

#include <optional>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/fit/fit.h"
#include "engine/formats/format_1.h"
#include "engine/options/options.h"
#include "engine/scale/remembered.h"

namespace midtone {
namespace {

constexpr const char* kChannel = "channel";
constexpr const char* kSourceScale = "source-scale";
constexpr const char* kSourceOffset = "source-offset";
constexpr const char* kSourceMask = "source-mask";
constexpr const char* kSourceSigned = "source-signed";
constexpr const char* kSourceType = "source-type";

/// Bytes may arrive as Int16, which carries those of either sign.
CellType typeNamed(const std::string& text, CellType arriving) {
    const auto type = enumFor<CellType>(kSourceType, text);
    if (withSign(type, true) != withSign(arriving, true) &&
        (cellSize(type) > 1 || arriving != CellType::Int16)) {
        throw BadOption("{} can only change the sign of the cells, which arrive as {}.",
                        kSourceType, nameOf(arriving));
    }
    return type;
}

std::string whatNeedsTheData(const Recipe& recipe) {
    Recipe bare = recipe;
    bare.method = methodOf(recipe);
    bare.center.reset();
    bare.clip.reset();
    bare.snap.reset();
    if (needsDistribution(bare)) {
        return fmt::format("The method {}", methodOf(recipe).name);
    }
    if (recipe.clip) {
        return "clip";
    }
    return recipe.snap.value_or(false) ? "snap" : "A mean or median";
}

// The function sees one window at a time, so it can never look at the data as a whole.
Scale fitWithoutData(const Recipe& recipe) {
    if (needsDistribution(recipe)) {
        throw BadOption(
            "{} needs the distribution of the data, which a pixel function never sees. Write the "
            "VRT with `midtone vrt`, or use plain numbers: method=\"linear\" with min and max.",
            whatNeedsTheData(recipe));
    }
    if (!recipe.breaks && !recipe.period && (!recipe.min || !recipe.max)) {
        throw BadOption(
            "A hand-written VRT needs both min and max, because a pixel function never sees all "
            "the data. Add them, or write the VRT with `midtone vrt`.");
    }
    return fit({}, recipe);
}

void checkForPixelFunction(const Options& options, const std::optional<Scale>& scale) {
    checkOptions(options);
    if (options.values.band || options.values.asksForFeatures()) {
        throw BadOption(
            "A VRT chooses its values with <SourceBand>. Leave out band, layer, field, where and "
            "divide-by.");
    }
    if (options.legend != LegendOptions() || options.refit != RefitOptions() ||
        options.hexagons != HexagonOptions()) {
        throw BadOption(
            "A VRT has no legend or hexagons, and is never refitted. Leave out the options for "
            "those.");
    }
    if (!combinationOf(scale ? scale->table().recipe : options.recipe).isPaletted) {
        throw BadOption(
            "{} need more than one band's window, which is all that a pixel function sees. Write "
            "the "
            "VRT with `midtone vrt`, or use a midtone:// source.",
            listed(namesOf(allCombinations(), std::not_fn(&Combination::isPaletted)), "and"));
    }
    if (scale && options.recipe != Recipe()) {
        throw BadOption(
            "The argument scale is a finished scale, which options cannot change. Leave them out, "
            "or run `midtone vrt` again.");
    }
}

}  // namespace

std::array<std::uint8_t, 256> channelTable(const Scale& scale, Channel channel) {
    std::array<std::uint8_t, 256> table{};
    for (std::size_t i = 0; i < table.size(); ++i) {
        const auto [red, green, blue, alpha] = scale.palette()[i];
        const std::array values{static_cast<std::uint8_t>(i), red, green, blue, alpha};
        table[i] = values[static_cast<std::size_t>(channel)];
    }
    return table;
}

PixelRequest readPixelArguments(const Arguments& arguments, CellType type) {
    Options options;
    CellFormat format{.type = type};
    std::optional<Scale> scale;
    std::optional<std::string> noData;
    auto channel = Channel::Index;
    bool hasMask = false;
    for (const auto& [name, text] : arguments) {
        if (name == kScaleArgument) {
            scale = coloringFromText(text).scale();
        } else if (name == kChannel) {
            channel = enumFor<Channel>(name, text);
        } else if (name == kSourceNoData) {
            numberIn(name, text);
            noData = text;
        } else if (name == kSourceScale) {
            format.packing.scale = numberIn(name, text);
        } else if (name == kSourceOffset) {
            format.packing.offset = numberIn(name, text);
        } else if (name == kSourceInvalid) {
            format.invalid = intervalsIn(name, text);
        } else if (name == kSourceMask) {
            hasMask = flagIn(name, text);
        } else if (name == kSourceSigned) {
            const bool mayBeBytes = type == CellType::UInt8 || type == CellType::Int16;
            format.type = flagIn(name, text) && mayBeBytes ? CellType::Int8 : type;
        } else if (name == kSourceType) {
            format.type = typeNamed(text, type);
        } else {
            setOption(options, name, text);
        }
    }
    // The arguments name no version, so they mean what they meant in the first.
    if (!scale) {
        options.recipe = fromFormat1(options.recipe);
    }
    checkForPixelFunction(options, scale);
    format.noData = noData ? keyOfText(format.type, *noData) : std::nullopt;

    if (scale) {
        options.values = withFillsOf(withFindingsUndone(*scale, options.values),
                                     withRemembered(options.values, *scale, {}));
    }
    return {scale ? *scale : fitWithoutData(options.recipe), format.with(options.values), channel,
            hasMask, !scale};
}

Arguments pixelArguments(const Scale& scale, const Band& band, Channel channel) {
    const CellFormat& format = band.format;
    Arguments arguments{{kChannel, std::string(nameOf(channel))}};
    if (band.noDataText) {
        arguments.emplace_back(kSourceNoData, *band.noDataText);
    }
    if (!format.packing.isIdentity()) {
        arguments.emplace_back(kSourceScale, shortestText(format.packing.scale));
        arguments.emplace_back(kSourceOffset, shortestText(format.packing.offset));
    }
    if (!format.invalid.empty()) {
        arguments.emplace_back(kSourceInvalid, intervalsText(format.invalid));
    }
    if (band.hidesCells()) {
        arguments.emplace_back(kSourceMask, "true");
    }
    if (format.type == CellType::Int8) {
        arguments.emplace_back(kSourceSigned, "true");
    } else if (format.inGdal && format.inGdal->type != format.type) {
        arguments.emplace_back(kSourceType, nameOf(format.type));
    }
    addValueArguments(arguments, format);
    arguments.emplace_back(kScaleArgument, compactText(Coloring(scale)));
    return arguments;
}

}  // namespace midtone

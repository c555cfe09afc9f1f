#include "engine/survey/raster_survey.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "engine/base/enum_names.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/survey/fill_values.h"

namespace midtone {
namespace {

double storedOf(double value, const CellFormat& format) {
    const Packing& packing = format.packing;
    const double stored = (value / format.times - packing.offset) / packing.scale;
    if (!packing.isIdentity()) {
        return std::round(stored);
    }
    return format.times == 1 ? stored : roundToDigits(stored, 15);
}

/// The number by which `nodata` names a stored one.
double unpacked(double stored, const CellFormat& format) {
    if (format.packing.isIdentity()) {
        return stored;
    }
    const CellType type =
        cellSize(format.type) > sizeof(float) ? CellType::Float64 : CellType::Float32;
    return CellDecoder({.type = type, .packing = {format.packing.scale, format.packing.offset}})
        .valueOf(keyOfNumber(type, stored).value_or(0));
}

/// How many cells hold this stored number, or share its pool.
std::uint64_t countOf(double stored, const Distribution& values, const CellFormat& format) {
    const std::int64_t key = Distribution::keyOf(unpacked(stored, format) * format.times);
    const auto bin = std::ranges::lower_bound(values.bins(), key, {}, &Distribution::Bin::key);
    return bin != values.bins().end() &&
                   bin->key >> values.droppedBits() == key >> values.droppedBits()
               ? bin->count
               : 0;
}

/// Any round number that many cells hold, and that would squeeze all the others into one color.
std::vector<double> loneExtremes(const Distribution& values, const CellFormat& format) {
    constexpr std::size_t kFewestValues = 20;
    std::vector<double> found;
    const std::size_t last = values.size() - 1;
    if (values.size() < kFewestValues) {
        return found;
    }
    const double low = values.at(1).value;
    const double high = values.at(last - 1).value;
    for (const auto& [value, gap, count] :
         {std::tuple(values.min(), low - values.min(), values.at(0).count),
          {values.max(), values.max() - high, values.at(last).count}}) {
        const double stored = storedOf(value, format);
        if (count > 1 && gap > 10 * (high - low) && std::abs(stored) >= 99 &&
            significantDigits(stored) <= 3) {
            found.push_back(stored);
        }
    }
    return found;
}

std::vector<double> fillsOf(const Distribution& values, const RasterSurvey& survey) {
    constexpr std::size_t kAtEachEnd = 32;
    FillWatch watch(survey.bands.front().isOfBytes);
    const std::size_t size = values.size();
    for (std::size_t i = 0; i < size;
         i = i == kAtEachEnd ? std::max(i + 1, size - kAtEachEnd) : i + 1) {
        const auto [value, count, weight] = values.at(i);
        const double stored = storedOf(i == 0 ? values.min() : value, survey.format);
        // A pool stands a little off a whole number in it.
        const bool isExact = values.isExact() || i == 0 || i + 1 == size || std::abs(stored) < 99;
        watch.add(isExact ? stored : std::round(stored), count);
    }
    std::vector<double> fills = watch.fills();
    if (fills.empty()) {
        fills = loneExtremes(values, survey.format);
    }
    for (double& fill : fills) {
        fill = unpacked(fill, survey.format);
    }
    return fills;
}

/// Whether zeros lie around the data and not among them, and the data end without fading to zero.
bool hasCollar(const Distribution& values, const RasterSurvey& survey) {
    if (!survey.rowAt || values.size() < 16) {
        return false;
    }
    std::uint64_t all = 0;
    for (const auto& bin : values.bins()) {
        all += bin.count;
    }
    if (countOf(0, values, survey.format) * 50 < all) {
        return false;
    }
    const auto isData = [](double size) { return size > 0; };
    std::vector<double> inner;
    std::vector<double> edges;
    int rowsWithGaps = 0;
    for (const double share : {0.5, 0.1, 0.9, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6}) {
        std::vector<double> row = survey.rowAt(share);
        std::ranges::transform(row, row.begin(), [&](double value) {
            return std::abs(storedOf(value, survey.format));
        });
        const auto first = std::find_if(row.begin(), row.end(), isData);
        const auto end = std::find_if(row.rbegin(), row.rend(), isData).base();
        if (end - first < 4) {
            continue;
        }
        // A row or two may cross a bay, as the fan of a reprojected grid has on its polar side.
        if (std::count(first, end, 0.0) * 20 > end - first && ++rowsWithGaps > 2) {
            return false;
        }
        // One cell in, since resampling blurs the outermost.
        if (first != row.begin() && row.front() == 0) {
            edges.push_back(first[1]);
        }
        if (end != row.end() && row.back() == 0) {
            edges.push_back(end[-2]);
        }
        std::copy_if(first, end, std::back_inserter(inner), isData);
    }
    if (edges.size() < 4) {
        return false;
    }
    std::ranges::sort(inner);
    // Data that fade out, as rain does, have only their smallest values at the edge. Data that
    // slope across the scene have them along half of it.
    const double small = std::min(inner[inner.size() / 4], inner[inner.size() / 2] / 3);
    return 3 * std::ranges::count_if(edges, [small](double size) { return size > small; }) >
               std::ssize(edges) &&
           inner.front() < inner[inner.size() / 2];
}

Notes noDataNotes(const Distribution& values, const RasterSurvey& survey) {
    const CellFormat& format = survey.format;
    std::vector<double> meant;
    std::vector<double> kept;
    for (const double given : format.extraNoData) {
        const bool isStored = !format.packing.isIdentity() && given == std::trunc(given) &&
                              values.isExact() && !survey.hasMetNoData &&
                              countOf(given, values, format) > 0;
        (isStored ? meant : kept).push_back(isStored ? unpacked(given, format) : given);
    }
    if (!meant.empty()) {
        const Remedy remedy = leavingOut(meant, {});
        return {{fmt::format(
                     "nodata matches nothing, since it applies after the band's scale and offset. "
                     "For those cells, set it to {}.",
                     remedy.value),
                 remedy}};
    }
    Notes notes = fillNotes(fillsOf(values, survey), kept);
    if (!kept.empty() && !survey.hasMetNoData) {
        notes.push_back(unmatchedNote(kept));
    }
    if (hasCollar(values, survey)) {
        const double zero = unpacked(0, format);
        const Remedy remedy = leavingOut({&zero, 1}, kept);
        notes.push_back(
            {fmt::format("A collar of zeros lies around the data, and is fitted with them. "
                         "If it stands for no data, set nodata to {}.",
                         remedy.value),
             remedy});
    }
    return notes;
}

Notes unitNotes(const std::vector<BandMeaning>& bands) {
    std::vector<std::string_view> units;
    for (const BandMeaning& band : bands) {
        const auto isSame = [&band](std::string_view unit) {
            return lowerCase(unit) == lowerCase(band.unit);
        };
        if (!band.unit.empty() && std::ranges::none_of(units, isSame)) {
            units.emplace_back(band.unit);
        }
    }
    if (units.size() < 2) {
        return {};
    }
    return {
        {fmt::format(
             "The bands are in different units ({}), and get one scale. Set band to one of them.",
             listed(units, "and")),
         Remedy{"Fit This Band Alone", "band"}}};
}

}  // namespace

Notes rasterNotes(const Distribution& values, const RasterSurvey& survey) {
    if (values.isEmpty()) {
        return {};
    }
    // Quantities such as tree cover come with color tables too, but take more values.
    constexpr std::size_t kMostCategories = 64;
    const BandMeaning& first = survey.bands.front();
    if (first.hasCategoryNames || (first.hasColorTable && values.size() <= kMostCategories)) {
        return {
            {fmt::format(
                 "The band has {}, so its values are probably categories, which a ramp puts in a "
                 "false order. Show it in its own colors, or with one for each value.",
                 first.hasCategoryNames ? "names for its values" : "a color table"),
             Remedy{"Show as Categories"}}};
    }
    Notes notes = noDataNotes(values, survey);
    if (first.isOfAColorImage && !survey.isBandChosen) {
        notes.push_back(
            {"This is a color image, and only its first band is colored here. Show it in "
             "its own colors, set composite to 1,2,3, or set band to the one that you mean.",
             Remedy{"Show in Color", "", kPicture}});
    }
    append(notes, survey.isComposite ? Notes() : unitNotes(survey.bands));
    return notes;
}

}  // namespace midtone

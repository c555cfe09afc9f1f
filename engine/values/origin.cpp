#include "engine/values/origin.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <map>

#include "engine/base/text.h"

namespace midtone {
namespace {

// A summary's header must stay within the limits of JSON.
constexpr std::size_t kMostFormats = 256;
constexpr std::size_t kMostFiles = 100'000;

/// Without its folders, since files are moved.
std::string hashOfName(std::string_view file) {
    return fmt::format("{:016x}", checksumOf(file.substr(file.find_last_of("/\\") + 1)));
}

template <typename Item>
void unite(std::set<Item>& items, const std::set<Item>& more, std::size_t most = SIZE_MAX) {
    items.insert(more.begin(), more.end());
    while (items.size() > most) {
        items.erase(std::prev(items.end()));
    }
}

template <typename Value>
void keepIfAgreed(std::optional<Value>& own, const std::optional<Value>& other) {
    if (own != other) {
        own.reset();
    }
}

std::string unitKeyOf(std::string_view unit) {
    static const std::map<std::string, std::string> kSigns{
        {"meter", "m"},        {"metre", "m"},        {"meters", "m"},      {"metres", "m"},
        {"foot", "ft"},        {"feet", "ft"},        {"kelvin", "k"},      {"celsius", "c"},
        {"fahrenheit", "f"},   {"percent", "%"},      {"millimeter", "mm"}, {"millimeters", "mm"},
        {"millimetre", "mm"},  {"millimetres", "mm"}, {"ms-1", "m/s"},      {"mmd-1", "mm/day"},
        {"mmday-1", "mm/day"}, {"mm/d", "mm/day"}};
    std::string key = lowerCase(unit);
    for (const char* const part : {" ", "_", "*", "^", "°", "degrees", "degree", "deg"}) {
        key = replaced(key, part, "");
    }
    return kSigns.contains(key) ? kSigns.at(key) : key;
}

}  // namespace

void LeftOut::merge(const LeftOut& other) {
    unite(fills, other.fills);
    unite(totals, other.totals);
}

Origin Origin::of(ValueKind kind, const ValueOptions& options, std::string_view file) {
    Origin origin{kind, options.forCells()};
    origin.options.field = options.field;
    if (kind == ValueKind::Features) {
        origin.options.divideBy = options.divideBy;
        origin.options.totals = options.totals;
    }
    if (auto& listed = origin.options.nodata) {
        std::erase_if(*listed, [](double value) { return std::isnan(value); });
        const std::set sorted(listed->begin(), listed->end());
        listed = sorted.empty() ? std::nullopt
                                : std::optional(std::vector(sorted.begin(), sorted.end()));
    }
    // Only a `nodata` makes the file matter.
    if (!file.empty() && origin.options.nodata) {
        origin.files = {hashOfName(file)};
    }
    return origin;
}

Origin Origin::ofBand(const ValueOptions& options, const CellFormat& format, std::string_view file,
                      int number, int count) {
    Origin origin = of(ValueKind::Cells, options, file);
    if (!options.takesAllBands()) {
        const BandChoice band{number, options.namesBand() ? options.band->name : ""};
        origin.options.band = count > 1 ? std::optional(band) : std::nullopt;
    }
    origin.addFormat(format);
    return origin;
}

void Origin::addFormat(CellFormat format) {
    format.extraNoData.clear();
    format.isDepth = false;
    format.packing.isApplied = format.packing.isApplied && !format.packing.isIdentity();
    unite(formats, {format}, kMostFormats);
}

void Origin::addSignIf(bool isSeen, Sign sign) {
    if (isSeen) {
        signs.insert(sign);
    }
}

bool Origin::isOfFile(std::string_view file) const {
    return files.contains(hashOfName(file));
}

void Origin::merge(const Origin& other) {
    addSignIf(kind != other.kind, Sign::Cells);
    // Rasters may stand among vector layers, and have no say in the options of features.
    if (kind == other.kind) {
        keepIfAgreed(options.band, other.options.band);
        keepIfAgreed(options.field, other.options.field);
        keepIfAgreed(options.divideBy, other.options.divideBy);
        keepIfAgreed(options.totals, other.options.totals);
        keepIfAgreed(geometry, other.geometry);
    } else if (kind == ValueKind::Cells) {
        kind = other.kind;
        options.band.reset();
        options.field = other.options.field;
        options.divideBy = other.options.divideBy;
        options.totals = other.options.totals;
        geometry = other.geometry;
    }
    keepIfAgreed(options.times, other.options.times);
    if (const auto& theirs = other.options.nodata) {
        std::vector<double> both;
        std::ranges::set_union(options.nodata.value_or(both), *theirs, std::back_inserter(both));
        options.nodata = both;
    }
    options.hasNoFills = options.hasNoFills || other.options.hasNoFills;
    isExpression = isExpression || other.isExpression;
    textMark = std::max(textMark, other.textMark);
    keepIfAgreed(cellSize, other.cellSize);
    claimedRange = std::max(claimedRange, other.claimedRange);
    leftOut.merge(other.leftOut);
    unite(formats, other.formats, kMostFormats);
    unite(units, other.units);
    unite(files, other.files, kMostFiles);
    unite(signs, other.signs);
}

bool isSameUnit(std::string_view one, std::string_view other) {
    return unitKeyOf(one) == unitKeyOf(other);
}

}  // namespace midtone

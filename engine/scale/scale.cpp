#include "engine/scale/scale.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

void checkSizes(const ScaleTable& table) {
    const std::size_t classes = table.colors.size();
    const std::size_t colors = classes + (table.under ? 1 : 0) + (table.over ? 1 : 0);
    if (classes == 0 || colors > kMaxClasses) {
        throw BadData("A scale has 1 to 255 colors, but this one has {}.",
                      classes == 0 ? 0 : colors);
    }
    if (table.breaks.size() != classes + 1 || table.labels.size() != classes ||
        table.counts.size() != classes) {
        throw BadData(
            "{0} colors need {1} breaks, {0} labels and {0} counts, but there are {2}, {3} and "
            "{4}.",
            classes, classes + 1, table.breaks.size(), table.labels.size(), table.counts.size());
    }
    if (!table.breakLabels.empty() && table.breakLabels.size() != table.breaks.size()) {
        throw BadData("{} breaks need as many break-labels, but there are {}. Delete that key.",
                      table.breaks.size(), table.breakLabels.size());
    }
}

void checkBreaks(const std::vector<double>& breaks) {
    for (std::size_t i = 0; i < breaks.size(); ++i) {
        if (!std::isfinite(breaks[i])) {
            throw BadData("Break {} ({}) must be a finite number.", i + 1, breaks[i]);
        }
        if ((i > 0 && breaks[i] < breaks[i - 1]) || (i > 1 && breaks[i] == breaks[i - 2])) {
            throw BadData(
                "Break {} ({}) must be greater than {}. List breaks in increasing order, and none "
                "more than twice.",
                i + 1, breaks[i], breaks[i - 1]);
        }
    }
}

void checkRelief(const ScaleTable& table) {
    const auto isLength = [](double value) { return std::isnormal(value) && value > 0; };
    if (const auto& relief = table.relief;
        relief && (relief->slopes.size() > Slopes::kLevels ||
                   !std::ranges::all_of(relief->slopes, isLength) || !isLength(relief->cellSize))) {
        throw BadData("A scale has at most {} slopes. They and cell-size must be greater than 0.",
                      Slopes::kLevels);
    }
}

void checkPeriod(const ScaleTable& table) {
    const auto period = table.recipe.period;
    const auto& breaks = table.breaks;
    if (period && (std::abs(breaks.back() - breaks.front() - *period) > 1e-9 * *period ||
                   !(breaks.front() <= 0 && breaks.back() >= 0) || table.under || table.over ||
                   std::cmp_greater(table.colors.size(), kStepsOfAPeriod))) {
        throw BadData(
            "With a period of {}, the breaks must span just that much and include 0, in at most {} "
            "classes and without under or over.",
            *period, kStepsOfAPeriod);
    }
    if (table.reach &&
        (table.reach->size() != 2 || !(table.reach->front() <= table.reach->back()))) {
        throw BadData("A scale's reach is its lowest and its highest value.");
    }
}

}  // namespace

Scale::Scale(ScaleTable table) : mTable(std::move(table)) {
    checkSizes(mTable);
    checkBreaks(mTable.breaks);
    checkRelief(mTable);
    checkPeriod(mTable);
    mPalette.fill(kTransparent);
    mPalette[kMissingIndex] = mTable.missing.value_or(kTransparent);
    const auto add = [this](double highest, std::size_t index, Color color) {
        mEntries.push_back({highest, static_cast<std::uint8_t>(index)});
        mPalette[index] = color;
    };
    if (mTable.under) {
        add(justBelow(mTable.breaks.front()), classCount(), mTable.under->color);
    }
    const auto highest = highestValues(mTable.breaks, mTable.closed);
    for (std::size_t i = 0; i < classCount(); ++i) {
        add(highest[i], i, mTable.colors[i]);
    }
    if (mTable.over) {
        add(kInfinity, mEntries.size(), mTable.over->color);
    }
    mEntries.back().highest = kInfinity;
}

const std::string& Scale::labelOf(std::uint8_t index) const {
    if (index < classCount()) {
        return mTable.labels[index];
    }
    if (mTable.under && index == classCount()) {
        return mTable.under->label;
    }
    if (mTable.over && index == mEntries.back().index) {
        return mTable.over->label;
    }
    if (index == kMissingIndex && mTable.recipe.missingLabel) {
        return *mTable.recipe.missingLabel;
    }
    static const std::string kMissing = kMissingLabel;
    static const std::string kUnused;
    return index == kMissingIndex ? kMissing : kUnused;
}

double Scale::wrapped(double value) const noexcept {
    const auto& period = mTable.recipe.period;
    return period ? value - *period * turnsOf(mTable, value) : value;
}

std::uint8_t Scale::indexOf(double value) const noexcept {
    value = wrapped(value);
    // NaN compares false with every break, so the search would put it in the first class.
    return std::isnan(value) ? kMissingIndex : mEntries[entryOf(value)].index;
}

std::size_t Scale::entryOf(double value) const noexcept {
    const auto found = std::ranges::partition_point(
        mEntries, [value](const Entry& e) { return e.highest < value; });
    return static_cast<std::size_t>(found - mEntries.begin());
}

bool Scale::hidesEntry(std::size_t place) const {
    return (place == 0 && mTable.under && hidesBelow(mTable.recipe)) ||
           (place + 1 == mEntries.size() && mTable.over && hidesAbove(mTable.recipe));
}

Scale bareScale(std::vector<double> breaks, std::vector<Color> colors) {
    ScaleTable table{.breaks = std::move(breaks), .colors = std::move(colors)};
    table.labels.resize(table.colors.size());
    table.counts.resize(table.colors.size());
    return Scale(std::move(table));
}

Scale reworded(const Scale& scale, const Recipe& words) {
    ScaleTable table = scale.table();
    for (Recipe* const recipe : {&table.recipe, table.asked ? &*table.asked : &table.recipe}) {
        recipe->title = words.title ? words.title : recipe->title;
        recipe->missingLabel = words.missingLabel ? words.missingLabel : recipe->missingLabel;
        if (words.ticks) {
            recipe->ticks = words.ticks->empty() ? std::nullopt : words.ticks;
        }
    }
    return Scale(std::move(table));
}

Scale relit(const Scale& scale, const Recipe& light, const std::optional<Slopes>& slopes) {
    ScaleTable table = scale.table();
    for (Recipe* const recipe : {&table.recipe, table.asked ? &*table.asked : &table.recipe}) {
        recipe->shade = light.shade;
        recipe->azimuth = light.azimuth;
    }
    if (!table.relief && slopes && light.isShaded()) {
        table.relief = {slopes->typical(), roundToDigits(slopes->cellSize, 6)};
    }
    return Scale(std::move(table));
}

bool lacksSlopes(const Scale& scale) {
    return scale.table().recipe.isShaded() && !scale.table().relief;
}

std::vector<double> highestValues(const std::vector<double>& breaks, Closed closed) {
    std::vector<double> highest;
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const bool nextOwnsBreak =
            i + 1 < breaks.size() &&
            (closed == Closed::Left ? breaks[i - 1] != breaks[i] : breaks[i + 1] == breaks[i]);
        highest.push_back(nextOwnsBreak ? justBelow(breaks[i]) : breaks[i]);
    }
    return highest;
}

// QGIS's expressions and MapLibre's repeat just these operations, and so round alike.
double turnsOf(const ScaleTable& table, double value) noexcept {
    const double period = table.recipe.period.value_or(kInfinity);
    return table.closed == Closed::Left ? std::floor((value - table.breaks.front()) / period)
                                        : std::ceil((value - table.breaks.back()) / period);
}

double justBelow(double value) noexcept {
    return std::nextafter(value, -kInfinity);
}

double justAbove(double value) noexcept {
    return std::nextafter(value, kInfinity);
}

}  // namespace midtone

#include "engine/export/steps.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/cells/cell_runs.h"
#include "engine/scale/period.h"
#include "engine/scale/remembered.h"
#include "engine/style/conversion.h"

namespace midtone {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// The last number that gets an index, and the first that gets the next.
struct Edge {
    double last;
    double next;
    std::uint8_t index;
};

double limitAt(const Edge& edge, const Scale& scale) {
    if (edge.index < scale.classCount()) {
        const double own = scale.table().breaks[edge.index + 1U];
        if (edge.last <= own && own < edge.next) {
            return own;
        }
    }
    const double between = std::midpoint(edge.last, edge.next);
    return withoutSubnormal(between < edge.next ? between : edge.last);
}

/// The steps start and end near these two numbers.
std::vector<Step> stepsFrom(const std::vector<Edge>& edges, const Scale& scale, double oneEnd,
                            double otherEnd) {
    std::vector<Step> steps;
    double lowest = std::min({oneEnd, otherEnd, edges.front().last});
    for (const Edge& edge : edges) {
        const bool isLast = &edge == &edges.back();

        steps.push_back(
            {withoutSubnormal(lowest),
             withoutSubnormal(isLast ? std::max({oneEnd, otherEnd, lowest}) : edge.last),
             isLast ? kInfinity : limitAt(edge, scale), scale.palette()[edge.index],
             scale.labelOf(edge.index),
             edge.index != kMissingIndex && edge.index >= scale.classCount()});
        lowest = edge.next;
    }
    return steps;
}

/// The double nearest to `highest` that also parts the floats as they were typed.
double partingFloats(double highest) {
    const auto last = lastKeyThat(numberKeys(CellType::Float32), [highest](CellKey key) {
        return asTyped(cellOfKey<float>(key)) <= highest;
    });
    return std::clamp<double>(highest, cellOfKey<float>(last.value_or(0)),
                              justBelow(cellOfKey<float>(last.value_or(0) + 1)));
}

bool isTypedFloat(double value) {
    return std::abs(value) <= std::numeric_limits<float>::max() &&
           asTyped(static_cast<float>(value)) == value;
}

/// Gives the steps of whole cells that are read with the other sign, and so in another order.
std::vector<Step> withOtherSign(std::vector<Step> steps, CellType type) {
    const KeyRange keys = allKeys(type);
    steps.front().lowest = storedNumber(type, keys.first);
    steps.back().highest = storedNumber(type, keys.last);
    const double firstOfUpperHalf = storedNumber(type, 0);
    const double count = std::ldexp(1, 8 * static_cast<int>(cellSize(type)));
    const bool isSigned = firstOfUpperHalf == 0;
    std::vector<Step> turned;
    for (const bool isUpper : {true, false}) {
        const Interval half =
            isUpper ? Interval{.low = firstOfUpperHalf} : Interval{.high = firstOfUpperHalf - 1};
        const double shift = count * ((isSigned ? 1 : 0) - (isUpper ? 1 : 0));
        for (Step step : steps) {
            step.lowest = std::max(step.lowest, half.low) + shift;
            step.highest = std::min(step.highest, half.high) + shift;
            step.limit = step.highest + 0.5;
            if (step.lowest <= step.highest) {
                turned.push_back(std::move(step));
            }
        }
    }
    turned.back().limit = kInfinity;
    return turned;
}

/// Gives the steps of whole cells once those are unpacked, with room for any rounding.
std::vector<Step> unpackedSteps(std::vector<Step> steps, const Packing& packing) {
    const double size = std::abs(packing.scale);
    for (Step& step : steps) {
        const auto [low, high] = std::minmax({step.lowest * packing.scale + packing.offset,
                                              step.highest * packing.scale + packing.offset});
        step.lowest = low - size / 4;
        step.highest = high + size / 4;
        step.limit = high + size / 2;
    }
    std::ranges::sort(steps, {}, &Step::lowest);
    steps.back().limit = kInfinity;
    return steps;
}

double cellFor(double value, const CellFormat& format) {
    const Packing packing = format.packing.isApplied ? Packing() : format.packing;
    return (value / format.times - packing.offset) / packing.scale;
}

}  // namespace

std::vector<Step> stepsForCells(const Scale& scale, const CellFormat& given) {
    const CellFormat format = asFittedFor(scale, given);
    const CellDecoder decoder(format);
    const KeyRange numbers = numberKeys(format.type);
    std::vector<Edge> edges;
    for (const CellRun& run :
         withMissingCells(cellRuns(unrolledEntries(scale), decoder), decoder)) {
        // QGIS misdraws every class if a limit is −∞, so that cell alone gets no step.
        if (numbers.contains(run.last) && storedNumber(format.type, run.last) != -kInfinity) {
            edges.push_back(
                {storedNumber(format.type, run.last),
                 run.last < numbers.last ? storedNumber(format.type, run.last + 1) : kInfinity,
                 run.index});
        }
    }
    auto steps = stepsFrom(edges, scale, cellFor(scale.table().breaks.front(), format),
                           cellFor(scale.table().breaks.back(), format));
    const CellReading seen = format.inGdal.value_or(CellReading{format.type});
    if (seen.type != format.type) {
        steps = withOtherSign(std::move(steps), format.type);
    }
    return seen.packing.isIdentity() ? steps : unpackedSteps(std::move(steps), seen.packing);
}

CellFormat withoutUnpacking(CellFormat format) {
    if (format.inGdal) {
        format.inGdal->packing = {};
    }
    return format;
}

double storedNumberFor(double value, const CellFormat& format) {
    const Packing seen = format.inGdal.value_or(CellReading()).packing;
    return cellFor(value, format) * seen.scale + seen.offset;
}

std::vector<Step> stepsForAnyCells(const Scale& scale) {
    const auto entries = unrolledEntries(scale);
    std::vector<Edge> edges;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        double last = entries[i].highest;
        if (i + 1 < entries.size()) {
            // Classes that are too narrow for floats were fitted to doubles.
            const double above = entries[i + 1].highest - last;
            const double room = i > 0 ? std::min(above, last - entries[i - 1].highest) : above;
            const double moved = partingFloats(last);
            if (isTypedFloat(last) || isTypedFloat(justAbove(last)) ||
                std::abs(moved - last) < room / 1000) {
                last = moved;
            }
        }
        if (edges.empty() || last > edges.back().last) {
            edges.push_back({last, justAbove(last), entries[i].index});
        }
    }
    return stepsFrom(edges, scale, scale.table().breaks.front(), scale.table().breaks.back());
}

std::string nearNoDataXml(const CellFormat& format) {
    std::string entries;
    for (const auto [first, last] :
         format.packing.isIdentity() ? noDataKeys(format) : std::vector<KeyRange>()) {
        if (last > first + 1) {
            entries += fmt::format(
                R"(<pixelListEntry min="{}" max="{}" percentTransparent="100" {}="1"/>)",
                storedNumber(format.type, first), storedNumber(format.type, last), kNearNoData);
        }
    }
    return entries;
}

std::vector<GraduatedRange> graduatedRanges(const Scale& scale, bool reachesFar) {
    constexpr double kFar = std::numeric_limits<double>::max();
    const ScaleTable& table = scale.table();
    // A wrapped value may round to just beyond an end.
    reachesFar = reachesFar || table.recipe.period;
    // The lowest number of all may stand for the missing values.
    const double bottom = table.missing ? justAbove(-kFar) : -kFar;
    double lower =
        reachesFar || table.under || table.hasValuesBelow() ? bottom : table.breaks.front();
    const double top =
        reachesFar || table.over || table.hasValuesAbove() ? kFar : table.breaks.back();
    std::vector<GraduatedRange> ranges;
    for (const auto [highest, index] : scale.entries()) {
        const double upper = std::min(withoutSubnormal(highest), top);
        ranges.push_back({std::exchange(lower, upper), upper, scale.palette()[index],
                          scale.labelOf(index), !scale.hidesEntry(ranges.size())});
    }
    if (table.missing) {
        ranges.push_back({-kFar, -kFar, *table.missing, scale.labelOf(kMissingIndex)});
    }
    return ranges;
}

double withoutSubnormal(double value) {
    return std::fpclassify(value) == FP_SUBNORMAL ? std::copysign(1e-300, value) : value + 0.0;
}

double lastingLimit(double highest, const Scale& scale) {
    const auto saved = [](double value) {
        return parseNumber(fmt::format("{:.15f}", value)).value_or(value) + 0.0;
    };
    const auto& breaks = scale.table().breaks;
    const bool endsBelowBreak = std::ranges::binary_search(
        breaks, highest == withoutSubnormal(justBelow(0.0)) ? 0.0 : justAbove(highest));
    const double kept = saved(highest);
    if (endsBelowBreak) {
        return kept > highest ? saved(kept - kLastDecimal) : kept;
    }
    return kept < highest ? saved(kept + kLastDecimal) : kept;
}

}  // namespace midtone

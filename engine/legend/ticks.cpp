#include "engine/legend/ticks.h"

#include "engine/base/number_text.h"
#include "engine/legend/round_ticks.h"

namespace midtone {
namespace {

constexpr int kMostEvenTicks = 12;

/// Lists a tick for each break of classes, and for each end of a continuous scale.
std::vector<Tick> statedTicks(const TickSet& set) {
    const ScaleTable& table = set.axis().table();
    const auto tickOf = [&set](double value, const std::string& text) {
        return Tick{value, set.axis().placeOf(value), text};
    };
    if (table.isContinuous()) {
        return {tickOf(table.breaks.front(), set.writer().lowEnd()),
                tickOf(table.breaks.back(), set.writer().highEnd())};
    }
    LabelRules rules = set.writer().rules();
    rules.isWhole = table.isWhole;
    const auto texts =
        table.breakLabels.empty() ? labelsFor(table.breaks, rules).breaks : table.breakLabels;
    std::vector<Tick> ticks(texts.size());
    std::ranges::transform(table.breaks, texts, ticks.begin(), tickOf);
    return ticks;
}

/// Gives the tick that is stated for a value, or else one with the digits of `shown`.
Tick tickFor(double value, double shown, const std::vector<Tick>& stated, const TickSet& set) {
    const auto own = std::ranges::find(stated, value, &Tick::value);
    if (own != stated.end() && !own->text.empty()) {
        return *own;
    }
    return {value, set.axis().placeOf(value), set.writer().text(shown)};
}

/// Adds every `stride`-th tick of each side, in pairs if the sides are alike. Returns whether all
/// had room, but for the outermost, which may give way to an end.
bool addEvery(std::size_t stride, const std::vector<Tick>& below, const std::vector<Tick>& above,
              TickSet& set) {
    const bool areAlike = below.size() == above.size() && !set.axis().isByValue();
    bool hadRoom = true;
    for (std::size_t i = stride - 1; i < std::max(below.size(), above.size()); i += stride) {
        const bool pairFits = !areAlike || (set.hasRoomFor(below[i]) && set.hasRoomFor(above[i]));
        for (const auto* const side : {&below, &above}) {
            if (i < side->size() && pairFits && set.hasRoomFor((*side)[i])) {
                set.add((*side)[i]);
            } else if (i + stride < side->size()) {
                hadRoom = false;
            }
        }
    }
    return hadRoom;
}

/// Adds each inner break outward from the center or, where they are crowded, every second or third.
void addBreaks(TickSet& set, const std::vector<Tick>& stated) {
    const double center = set.axis().table().center.value_or(-HUGE_VAL);
    std::vector<Tick> below;
    std::vector<Tick> above;
    for (std::size_t i = 1; i + 1 < stated.size(); ++i) {
        // A class of one value has one tick.
        if (const Tick& tick = stated[i]; !tick.text.empty() && tick.value != center &&
                                          tick.value != stated[i - 1].value &&
                                          tick.value != stated.back().value) {
            auto& side = tick.value < center ? below : above;
            side.insert(tick.value < center ? side.begin() : side.end(), tick);
        }
    }
    for (std::size_t stride = 1;; ++stride) {
        // Spaced by value, breaks crowd in some parts only.
        if (TickSet tried = set; addEvery(stride, below, above, tried) || set.axis().isByValue()) {
            set = std::move(tried);
            return;
        }
    }
}

/// The multiples of a step, or nothing if they would be crowded.
std::optional<std::vector<Tick>> multiplesOf(double step, const TickSet& set) {
    const ScaleTable& table = set.axis().table();
    const auto& sides = set.writer().rules().sides;
    const double origin = sides ? sides->center : 0;
    const double first = std::ceil((table.breaks.front() - origin) / step);
    const double count = std::floor((table.breaks.back() - origin) / step) - first + 1;
    if (!(count <= kMostEvenTicks) || (table.isWhole && step < 1)) {
        return std::nullopt;
    }
    std::vector<Tick> ticks;
    for (int i = 0; i < count; ++i) {
        const Tick tick = set.tickAt(origin + roundToDigits((first + i) * step, 15));
        if (!ticks.empty() && set.collide(ticks.back(), tick)) {
            return std::nullopt;
        }
        ticks.push_back(tick);
    }
    return ticks;
}

std::vector<double> stepsToTry(const ScaleTable& table) {
    if (const auto period = table.recipe.period) {
        return {*period / 8, *period / 4, *period / 2};
    }
    std::vector<double> steps;
    const int largest = decimalExponent(table.breaks.back() / 2 - table.breaks.front() / 2);
    for (int exponent = largest - 1; exponent <= largest + 1; ++exponent) {
        for (const double factor : {1, 2, 5}) {
            steps.push_back(timesPowerOfTen(factor, exponent));
        }
    }
    return steps;
}

void addEvenTicks(TickSet& set) {
    for (const double step : stepsToTry(set.axis().table())) {
        if (const auto ticks = multiplesOf(step, set)) {
            for (const Tick& tick : *ticks) {
                set.add(tick);
            }
            return;
        }
    }
}

}  // namespace

std::vector<Tick> usualTicks(const BarAxis& axis, const TickRoom& roomFor) {
    const ScaleTable& table = axis.table();
    TickSet set(axis, roomFor);
    const std::vector<Tick> stated = statedTicks(set);
    const auto addIfWithin = [&](double value) {
        if (table.breaks.front() <= value && value <= table.breaks.back()) {
            set.add(tickFor(value, statedNumber(table, value), stated, set));
        }
    };
    if (table.center) {
        addIfWithin(*table.center);
    }
    set.add(stated.front());
    set.add(stated.back());
    if (!table.isContinuous()) {
        addBreaks(set, stated);
    } else if (axis.isEven()) {
        addEvenTicks(set);
    } else {
        if (table.center && table.recipe.neutral) {
            addIfWithin(withoutNoise(*table.center - *table.recipe.neutral));
            addIfWithin(withoutNoise(*table.center + *table.recipe.neutral));
        }
        addRoundTicks(set);
    }
    return set.ticks();
}

std::vector<Tick> ticksAlong(const BarAxis& axis, const TickRoom& roomFor) {
    const ScaleTable& table = axis.table();
    if (!table.recipe.ticks) {
        return usualTicks(axis, roomFor);
    }
    TickSet set(axis, roomFor);
    const std::vector<Tick> stated = statedTicks(set);
    std::vector<double> values = *table.recipe.ticks;
    std::erase_if(values, [&table](double value) { return !hasPlaceOnBar(table, value); });
    std::ranges::sort(values);
    // Where they are crowded, the center and the outermost two come first.
    const Interval outermost =
        values.empty() ? Interval() : Interval{values.front(), values.back()};
    std::stable_partition(values.begin(), values.end(), [&](double value) {
        return value == table.center || value == outermost.low || value == outermost.high;
    });
    for (const double value : values) {
        const bool isOnEnd = value == table.breaks.front() || value == table.breaks.back();
        // An end's own text may be that of a rounder number.
        const bool isStatedSo = !isOnEnd || statedNumber(table, value) == value;
        set.add(isStatedSo ? tickFor(value, value, stated, set) : set.tickAt(value));
    }
    return set.ticks();
}

bool hasPlaceOnBar(const ScaleTable& table, double value) {
    if (const auto period = table.recipe.period) {
        return std::abs(value) <= *period;
    }
    return (std::min(table.breaks.front(), statedNumber(table, table.breaks.front())) <= value &&
            value <= std::max(table.breaks.back(), statedNumber(table, table.breaks.back())));
}

}  // namespace midtone

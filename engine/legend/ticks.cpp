#include "engine/legend/ticks.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/number_text.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

// A tick's text may be this much of the bar away from its value.
constexpr double kSlack = 0.003;

constexpr int kMostEvenTicks = 12;

class TickSet {
  public:
    TickSet(const BarAxis& axis, TickRoom roomFor)
        : mAxis(&axis), mRoomFor(std::move(roomFor)), mRules(labelRulesOf(axis.table())) {
        const auto& breaks = axis.table().breaks;
        mRules.format = formatFor(breaks, mRules.format);
    }

    [[nodiscard]] const std::vector<Tick>& ticks() const noexcept { return mTicks; }
    [[nodiscard]] const LabelRules& rules() const noexcept { return mRules; }

    [[nodiscard]] Tick tickAt(double value) const {
        return {value, mAxis->placeOf(value), formatted(value, mRules.format)};
    }

    /// For a number that was computed: its text has only the digits that its place can show.
    [[nodiscard]] Tick tickNear(double value) const {
        Tick tick = tickAt(value);
        const bool isTyped = std::ranges::count(mRules.typed, value) > 0;
        if (!isTyped && !mRules.format.precision) {
            const double tolerance = std::max(value - mAxis->valueAt(tick.place - kSlack),
                                              mAxis->valueAt(tick.place + kSlack) - value);
            // However long the last step is, an end keeps three digits.
            const double shown =
                shortened(value, std::min(tolerance, std::abs(value) / 200), mRules.format);
            tick.text = formatted(shown, mRules.format);
        }
        return tick;
    }

    [[nodiscard]] double roomOf(const Tick& tick) const { return mRoomFor(tick.text); }

    [[nodiscard]] bool collide(const Tick& a, const Tick& b) const {
        return a.text == b.text || std::abs(a.place - b.place) < (roomOf(a) + roomOf(b)) / 2;
    }

    /// Returns whether there was room.
    bool add(const Tick& tick) {
        if (std::ranges::any_of(mTicks, [&](const Tick& other) { return collide(tick, other); })) {
            return false;
        }
        mTicks.insert(std::ranges::upper_bound(mTicks, tick.place, {}, &Tick::place), tick);
        return true;
    }

  private:
    const BarAxis* mAxis;
    TickRoom mRoomFor;
    LabelRules mRules;
    std::vector<Tick> mTicks;
};

void addFixedTicks(TickSet& set, const ScaleTable& table) {
    const double low = table.breaks.front();
    const double high = table.breaks.back();
    Tick first = set.tickNear(low);
    Tick last = set.tickNear(high);
    first.text.insert(0, set.rules().isOpenBelow ? "≤ " : "");
    last.text.insert(0, set.rules().isOpenAbove ? "≥ " : "");
    // Limits on one side of the center make it an end.
    if (table.center && low <= *table.center && *table.center <= high) {
        if (*table.center == low) {
            set.add(first);
        } else if (*table.center == high) {
            set.add(last);
        } else {
            set.add(set.tickNear(*table.center));
        }
    }
    // A round class may begin below zero where the data do not.
    if (low >= 0 || table.labels.front().find("−") != std::string::npos ||
        set.rules().isOpenBelow) {
        set.add(first);
    }
    set.add(last);
}

/// The multiples of a step, or nothing if they would be crowded.
std::optional<std::vector<Tick>> multiplesOf(double step, const TickSet& set,
                                             const ScaleTable& table) {
    const double first = std::ceil(table.breaks.front() / step);
    const double count = std::floor(table.breaks.back() / step) - first + 1;
    if (!(count <= kMostEvenTicks) || (table.isWhole && step < 1)) {
        return std::nullopt;
    }
    std::vector<Tick> ticks;
    for (int i = 0; i < count; ++i) {
        const Tick tick = set.tickAt(roundToDigits((first + i) * step, 15));
        if (!ticks.empty() && set.collide(ticks.back(), tick)) {
            return std::nullopt;
        }
        ticks.push_back(tick);
    }
    return ticks;
}

void addEvenTicks(TickSet& set, const ScaleTable& table) {
    const int largest = decimalExponent(table.breaks.back() / 2 - table.breaks.front() / 2);
    for (int exponent = largest - 1; exponent <= largest + 1; ++exponent) {
        for (const double factor : {1, 2, 5}) {
            if (const auto ticks = multiplesOf(timesPowerOfTen(factor, exponent), set, table)) {
                for (const Tick& tick : *ticks) {
                    set.add(tick);
                }
                return;
            }
        }
    }
}

/// Puts the roundest number that has room between two ticks, and goes on to either side of it.
void addRoundTicks(TickSet& set, const BarAxis& axis, const Tick& from, const Tick& to) {
    const double room = 1.15 * std::max(set.roomOf(from), set.roomOf(to));
    if (to.place - from.place <= 2 * room) {
        return;
    }
    const auto roundestClearOf = [&](double gap) {
        return roundestBetween(axis.valueAt(from.place + gap), axis.valueAt(to.place - gap));
    };
    const Tick tick = set.tickAt(roundestClearOf(room));
    // The roundest number is a whole one, if there is any.
    if (axis.table().isWhole && tick.value != std::trunc(tick.value)) {
        return;
    }
    // A tight spot is better left empty than given an odd number.
    const bool isOdd = to.place - from.place < 3 * room &&
                       significantDigits(tick.value) > significantDigits(roundestClearOf(room / 2));
    if (!isOdd && from.place < tick.place && tick.place < to.place && set.add(tick)) {
        addRoundTicks(set, axis, from, tick);
        addRoundTicks(set, axis, tick, to);
    }
}

}  // namespace

std::vector<Tick> ticksAlong(const BarAxis& axis, const TickRoom& roomFor) {
    const ScaleTable& table = axis.table();
    TickSet set(axis, roomFor);
    addFixedTicks(set, table);
    if (!table.isContinuous()) {
        const auto texts = breakTexts(table.breaks, set.rules());
        for (std::size_t i = 1; i + 1 < texts.size(); ++i) {
            const double value = table.breaks[i];
            // The whole number that would part the same values.
            const double whole =
                table.closed == Closed::Left ? std::ceil(value) : std::floor(value);
            set.add(
                {value, axis.placeOf(value), table.isWhole ? set.tickAt(whole).text : texts[i]});
        }
    } else if (axis.isEven()) {
        addEvenTicks(set, table);
    } else {
        if (const auto [center, halfWidth] = std::pair(table.center, table.recipe.neutral);
            center && halfWidth) {
            for (const double edge : {*center - *halfWidth, *center + *halfWidth}) {
                if (table.breaks.front() < edge && edge < table.breaks.back()) {
                    set.add(set.tickNear(edge));
                }
            }
        }
        const std::vector<Tick> fixed = set.ticks();
        for (std::size_t i = 1; i < fixed.size(); ++i) {
            addRoundTicks(set, axis, fixed[i - 1], fixed[i]);
        }
    }
    return set.ticks();
}

}  // namespace midtone

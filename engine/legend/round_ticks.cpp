// Round ticks for a bar on which equal differences are not equally long.

#include <functional>

#include "engine/base/number_text.h"
#include "engine/legend/round_ticks.h"

namespace midtone {
namespace {

// Each of so many stretches of the bar offers its roundest number.
constexpr int kStretches = 64;
constexpr double kLeastGap = 0.1;

using Mirror = std::function<std::optional<double>(double)>;

/// What a number costs the reader, as against 1 for a gap of twice the best length.
double oddnessOf(double number) {
    if (number == 0) {
        return 0;
    }
    const int digits = significantDigits(number);
    const double whole = timesPowerOfTen(std::abs(number), digits - 1 - decimalExponent(number));
    if (whole == 1) {
        return 0;
    }
    return 0.5 * digits - (std::fmod(whole, 5) == 0 || whole == 2 ? 0.33 : 0.12);
}

struct Offer {
    Tick tick;
    double room;
    double oddness = 0;
    /// The least cost of ticks from the first up to this one, and the one before it among those.
    double cost = HUGE_VAL;
    std::size_t before = 0;
};

/// Lists the two ticks, and between them the round numbers that might be chosen.
std::vector<Offer> offersBetween(const TickSet& set, const Tick& from, const Tick& to,
                                 const Mirror& mirror) {
    const BarAxis& axis = set.axis();
    const LabelRules& rules = set.writer().rules();
    const double origin = rules.sides ? rules.sides->center : 0;
    std::vector<Offer> offers{{from, set.roomOf(from)}};
    const int count = static_cast<int>(std::ceil((to.place - from.place) * kStretches));
    const auto offsetAt = [&](int i) {
        return axis.valueAt(std::lerp(from.place, to.place, 1.0 * i / count)) - origin;
    };
    for (int i = 0; i < count; ++i) {
        const double offset = roundestBetween(offsetAt(i), offsetAt(i + 1));
        const double value = origin + offset;
        if (value > offers.back().tick.value && value < to.value &&
            (!axis.table().isWhole || value == std::trunc(value))) {
            const Tick tick = set.tickAt(value);
            const auto twin = mirror ? mirror(value) : std::nullopt;
            offers.push_back(
                {tick, set.roomOf(tick),
                 std::max(oddnessOf(offset), twin ? oddnessOf(offsetOf(*twin, rules)) : 0)});
        }
    }
    // Where all numbers are long, as between 1000.1 and 1000.9, the shortest are round.
    if (offers.size() > 1) {
        const double least =
            std::ranges::min_element(offers.begin() + 1, offers.end(), {}, &Offer::oddness)
                ->oddness;
        for (Offer& offer : offers) {
            offer.oddness -= least;
        }
    }
    offers.push_back({to, set.roomOf(to)});
    return offers;
}

/// Whether two numbers differ so little, as 5.59 and 5.6 do, that the second says nothing new.
bool areAlike(const ScaleTable& table, double a, double b) {
    const double size = std::min(std::max(std::abs(a), std::abs(b)) / 2,
                                 table.breaks.back() / 2 - table.breaks.front() / 2);
    return std::abs(a / 2 - b / 2) < size / 200;
}

/// Finds the ticks between two others whose oddness and uneven gaps cost the least.
std::vector<Tick> bestBetween(const TickSet& set, const Tick& from, const Tick& to,
                              const Mirror& mirror = nullptr) {
    std::vector<Offer> offers = offersBetween(set, from, to, mirror);
    offers.front().cost = 0;
    for (std::size_t i = 1; i < offers.size(); ++i) {
        Offer& offer = offers[i];
        for (std::size_t j = 0; j < i; ++j) {
            const Offer& earlier = offers[j];
            const double gap = offer.tick.place - earlier.tick.place;
            const double room = (offer.room + earlier.room) / 2;
            const double excess = gap / std::max(kLeastGap, 1.5 * room) - 1;
            const double cost = earlier.cost + offer.oddness + excess * excess;
            if (cost < offer.cost && gap >= 1.1 * room && offer.tick.text != earlier.tick.text &&
                !areAlike(set.axis().table(), offer.tick.value, earlier.tick.value)) {
                offer.cost = cost;
                offer.before = j;
            }
        }
    }
    std::vector<Tick> chosen;
    for (std::size_t i = offers.back().before; i > 0; i = offers[i].before) {
        chosen.push_back(offers[i].tick);
    }
    return chosen;
}

/// Gives the value that is as strong on the other side, if the scale has it. It is empty unless the
/// scale is mirrored, about a center that round numbers have round twins to.
Mirror mirrorOf(const TickSet& set) {
    const ScaleTable& table = set.axis().table();
    if (!table.center || table.recipe.sides == Sides::Full ||
        (!set.writer().rules().sides && significantDigits(2 * *table.center) > 1 &&
         significantDigits(*table.center) > 1)) {
        return nullptr;
    }
    const bool isOfRatios = table.recipe.method && table.recipe.method->name == "log";
    return [&table, isOfRatios, center = *table.center](double value) -> std::optional<double> {
        const double twin = isOfRatios ? center / value * center : center - (value - center);
        if (!(table.breaks.front() < twin && twin < table.breaks.back())) {
            return std::nullopt;
        }
        const double noise = 1e-13 * std::max(std::abs(twin), isOfRatios ? 0 : std::abs(center));
        return roundestBetween(twin - noise, twin + noise);
    };
}

}  // namespace

void addRoundTicks(TickSet& set) {
    const Mirror mirror = mirrorOf(set);
    if (const std::vector<Tick> fixed = set.ticks(); mirror && fixed.size() > 2) {
        const std::size_t last = fixed.size() - 1;
        const bool isLongerBelow = fixed[1].place > 1 - fixed[last - 1].place;
        const std::size_t first = isLongerBelow ? 0 : last - 1;
        for (const Tick& tick : bestBetween(set, fixed[first], fixed[first + 1], mirror)) {
            set.add(tick);
            if (const auto twin = mirror(tick.value)) {
                set.add(set.tickAt(*twin));
            }
        }
    }
    const std::vector<Tick> present = set.ticks();
    for (std::size_t i = 1; i < present.size(); ++i) {
        const double room = std::max(set.roomOf(present[i - 1]), set.roomOf(present[i]));
        // A tick without a twin is better only than a wide gap.
        if (!mirror || present[i].place - present[i - 1].place > std::max(3.5 * room, 0.25)) {
            for (const Tick& tick : bestBetween(set, present[i - 1], present[i])) {
                set.add(tick);
            }
        }
    }
}

}  // namespace midtone

// What must hold for every method, on any data.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rapidcheck.h>

#include <cmath>
#include <set>

#include "engine/base/number_text.h"
#include "engine/formats/scale_json.h"
#include "engine/legend/rows.h"
#include "engine/methods/fit_input.h"
#include "engine/style/style.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

struct Case {
    std::vector<double> values;
    Recipe recipe;

    [[nodiscard]] Scale scale() const { return fit(Distribution::of(values), recipe); }

    [[nodiscard]] bool fits(double value) const {
        return value >= recipe.min.value_or(value) && value <= recipe.max.value_or(value);
    }
};

bool worksOnRatios(std::string_view method) {
    return method == "log" || method == "geometric";
}

bool sometimes() {
    return *rc::gen::element(1, 0, 0) == 1;
}

/// Limits that leave some value to fit.
void addLimits(Case& made) {
    Recipe& recipe = made.recipe;
    const auto [low, high] =
        std::minmax({*rc::gen::elementOf(made.values), *rc::gen::elementOf(made.values)});
    if (sometimes()) {
        recipe.min = low;
    }
    if (low < high && sometimes()) {
        recipe.max = high;
    }
}

// Short decimals with many ties, far from zero or around it, at any magnitude.
Case anyCase() {
    const Method method = methodNamed(*rc::gen::elementOf(methodNames()));
    const int exponent = *rc::gen::element(0, 0, -2, -17, 12);
    const int offset = *rc::gen::element(0, 0, 1000, 1'000'000'000);
    const int spread = *rc::gen::element(3, 40, 100'000);
    const auto number = rc::gen::map(
        rc::gen::resize(100,
                        rc::gen::inRange(worksOnRatios(method.name) ? 1 : -spread / 2, spread)),
        [=](int whole) { return timesPowerOfTen(whole + offset, exponent); });
    Case made{*rc::gen::nonEmpty(rc::gen::container<std::vector<double>>(number)), {}};
    Recipe& recipe = made.recipe;
    recipe.method = method;
    if (*rc::gen::arbitrary<bool>()) {
        recipe.center =
            sometimes() ? Center(*rc::gen::element(Average::Mean, Average::Median)) : *number;
    }
    recipe.sides = *rc::gen::element(Sides::Proportional, Sides::Full);
    recipe.classes = *rc::gen::element(2, 3, 5, 9, 40, 255);
    recipe.closed = *rc::gen::element(Closed::Right, Closed::Left);
    recipe.strength = *rc::gen::element(1.0, 1.0, 0.3);
    const std::set breaks{*number, *number, *number};
    recipe.breaks.emplace(breaks.begin(), breaks.end());
    if (sometimes()) {
        recipe.neutral = timesPowerOfTen(*rc::gen::element(0, 1, 7), exponent);
    }
    if (sometimes()) {
        recipe.weight = kDistinctWeight;
    }
    if (sometimes()) {
        recipe.snap = true;
    }
    if (sometimes()) {
        recipe.cuts = {{10, 50, 85}};
    }
    if (method.isAuto() && sometimes()) {
        recipe.classes.reset();
        recipe.closed.reset();
        recipe.snap.reset();
    }
    addLimits(made);
    // The red channel then is the position on the ramp.
    recipe.colors = {{{0, 0, 0}, {254, 0, 0}}};
    recipe.space = ColorSpace::Rgb;
    recipe = withoutUnusedOptions(recipe);
    RC_LOG() << styleText({{recipe, {}}, nullptr})
             << fmt::format(" {}", fmt::join(made.values, " "));
    return made;
}

template <typename Property>
void expectAlways(Property property) {
    rc::detail::TestParams seeded;
    seeded.seed = 2026;
    seeded.maxSuccess = 2000;
    const auto result =
        rc::detail::checkTestable([&] { property(anyCase()); }, rc::detail::TestMetadata(), seeded);
    std::ostringstream report;
    rc::detail::printResultMessage(result, report);
    EXPECT_TRUE(result.template is<rc::detail::SuccessResult>()) << report.str();
}

// The data, the breaks, their neighbors, and values far outside.
std::vector<double> probesOf(const Case& example, const Scale& scale) {
    std::vector<double> probes = example.values + std::vector<double>{-HUGE_VAL, HUGE_VAL};
    for (const double value : scale.table().breaks) {
        probes = std::move(probes) + std::vector{value, justBelow(value), -justBelow(-value)};
    }
    std::sort(probes.begin(), probes.end());
    return probes;
}

}  // namespace

TEST(EveryMethod, NoFittedValueLiesOutsideItsClassesLabel) {
    expectAlways([](Case example) {
        example.recipe.labelFormat = "{low} {high}";
        const Scale scale = example.scale();
        for (const double value : example.values) {
            const std::string& label = scale.labelOf(scale.indexOf(value));
            if (scale.table().isContinuous() || !example.fits(value) || label == "All values") {
                continue;
            }
            RC_LOG() << value << " in " << label << '\n';
            const std::string ungrouped = replaced(
                replaced(replaced(replaced(label, ",", ""), "M", "e6"), "B", "e9"), "T", "e12");
            const auto words = split(ungrouped, ' ');
            const double last = parseNumber(words.back()).value_or(NAN);
            const bool isWithin =
                words[0] == "<"   ? value < last
                : words[0] == "≤" ? value <= last
                : words[0] == ">" ? value > last
                : words[0] == "≥" ? value >= last
                                  : parseNumber(words[0]).value_or(NAN) <= value && value <= last;
            RC_ASSERT(isWithin);
        }
    });
}

TEST(EveryMethod, AHigherValueNeverGetsAnEarlierColor) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        int previous = 0;
        for (const double value : probesOf(example, scale)) {
            RC_ASSERT(scale.colorOf(value).red >= previous);
            previous = scale.colorOf(value).red;
        }
    });
}

TEST(EveryMethod, NoValueGetsTheOtherSidesColor) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        RC_PRE(scale.table().center.has_value());
        const double center = *scale.table().center;
        for (const double value : probesOf(example, scale)) {
            RC_ASSERT(value >= center || scale.colorOf(value).red <= 127);
            RC_ASSERT(value <= center || scale.colorOf(value).red >= 127);
        }
        for (const double value : example.values) {
            RC_ASSERT(value != center || !example.fits(value) || scale.colorOf(value).red == 127);
        }
    });
}

TEST(EveryMethod, UnitsDoNotMatter) {
    expectAlways([](const Case& example) {
        // Both kinds of factor are exact, so no rounding can excuse a difference.
        const Method method = methodOf(example.recipe);
        const bool isRound = method.hasRoundBreaks || method.isAuto() || example.recipe.snap;
        // A break that is computed from all the values rounds otherwise after a power of ten.
        RC_PRE(!example.recipe.snap || method.name == "quantile" || !method.countsValues ||
               method.isAuto());
        const int power = *rc::gen::element(-9, -2, 3, 20);
        const auto converted = [&](double value) {
            return isRound ? timesPowerOfTen(value, power) : std::ldexp(value, power);
        };
        Case other = example;
        std::transform(other.values.begin(), other.values.end(), other.values.begin(), converted);
        Recipe& recipe = other.recipe;
        if (const auto center = typedCenter(recipe)) {
            recipe.center = converted(*center);
        }
        for (auto* const number : {&recipe.min, &recipe.max, &recipe.neutral}) {
            *number = *number ? std::optional(converted(**number)) : std::nullopt;
        }
        if (auto& breaks = recipe.breaks) {
            std::transform(breaks->begin(), breaks->end(), breaks->begin(), converted);
        }
        const Scale scale = example.scale();
        const Scale otherScale = other.scale();
        for (const double value : example.values) {
            RC_ASSERT(scale.colorOf(value).red == otherScale.colorOf(converted(value)).red);
        }
    });
}

TEST(EveryMethod, OrderAndGroupingOfTheInputDoNotMatter) {
    expectAlways([](const Case& example) {
        Distribution merged;
        for (auto value = example.values.rbegin(); value != example.values.rend(); ++value) {
            merged = merged.mergedWith(Distribution::of({*value}));
        }
        RC_ASSERT(scaleFileText(fit(merged, example.recipe)) == scaleFileText(example.scale()));
    });
}

TEST(EveryMethod, LabelsAreDistinct) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        const auto& labels = scale.table().labels;
        RC_ASSERT(std::set(labels.begin(), labels.end()).size() == labels.size());
        std::set<std::string> inLegend;
        for (const LegendRow& row : legendRows(scale)) {
            RC_ASSERT(inLegend.insert(row.label).second);
        }
    });
}

TEST(EveryMethod, CountsAreThoseOfThePaintedValues) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        std::vector<std::uint64_t> counts(scale.classCount());
        for (const double value : example.values) {
            if (example.fits(value)) {
                ++counts.at(scale.indexOf(value));
            }
        }
        RC_ASSERT(counts == scale.table().counts);
    });
}

TEST(EveryMethod, ClassesStayWithinTheirNumber) {
    expectAlways([](const Case& example) {
        const auto colors = example.scale().table().colors;
        const auto isTinted = [&](Color color) {
            return !example.recipe.center || color.red != 127;
        };
        RC_ASSERT(std::count_if(colors.begin(), colors.end(), isTinted) <=
                  example.recipe.classes.value_or(kMaxClasses));
    });
}

TEST(EveryMethod, AScaleReadBackFromJsonIsTheSame) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        RC_ASSERT((scaleFromText(scaleFileText(scale)).table() == scale.table()));
    });
}

TEST(EveryMethod, HasTheTraitsThatItsRowClaims) {
    const auto values = wholeNumbers(1, 55);
    std::vector<Counted> weighted = Distribution::of(values).values();
    std::for_each(weighted.begin(), weighted.begin() + 20, [](Counted& low) { low.weight = 50; });
    for (const Method& method : allMethods()) {
        SCOPED_TRACE(method.name);
        if (method.isAuto()) {
            continue;
        }
        EXPECT_EQ(std::ranges::count(allMethods(), method), 1);
        for (const std::string_view option : method.options) {
            EXPECT_TRUE(option.empty() || optionApplies(option, {.method = method})) << option;
        }
        Recipe recipe = recipeOf(wordsFor(method.name) + " min=1 max=55");
        const Scale scale = fit(Distribution::of(values), recipe);
        EXPECT_EQ(scale.classCount() > 100, method.isContinuous);
        if (!needsDistribution(recipe)) {
            EXPECT_THAT(fit({}, recipe).table().breaks,
                        testing::Pointwise(testing::DoubleNear(1e-9), scale.table().breaks));
        }
        if (method.countsValues) {
            recipe.weight = "w";
            EXPECT_NE(fit(Distribution(weighted), recipe).table().breaks, scale.table().breaks);
        }
    }
}

TEST(EveryMethod, DataAllAtTheCenterAreNeutral) {
    for (const auto method : methodNames()) {
        const Scale scale = fitted({0, 0}, "center=0 " + wordsFor(method));
        EXPECT_EQ(scale.colorOf(0), kMild) << method;
    }
}

TEST(EveryMethod, TheLargestDoublesAreOrdinaryValues) {
    for (const auto method : methodNames()) {
        for (const std::string center : {"", "center=0 ", "center=1e308 "}) {
            const bool isLog = worksOnRatios(method);
            const std::vector values{isLog ? 5e-324 : -kLargest, 1.0, 5e-324, kLargest};
            const std::string words =
                (isLog && center == "center=0 " ? "" : center) + wordsFor(method);
            EXPECT_LT(stepOf(values[0], values, words), stepOf(kLargest, values, words)) << words;
        }
    }
}

}  // namespace midtone

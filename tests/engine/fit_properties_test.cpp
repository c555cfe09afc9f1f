// What must hold for every method, on any data.
#include <rapidcheck.h>

#include <cmath>
#include <set>

#include "engine/number_text.h"
#include "engine/scale_json.h"
#include "engine/style.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

struct Case {
    std::vector<double> values;
    Recipe recipe;

    [[nodiscard]] Scale scale() const { return fit(Distribution::of(values), recipe); }
};

// Short decimals with many ties, far from zero or around it, at any magnitude.
Case anyCase() {
    const int exponent = *rc::gen::element(0, 0, -2, -17, 12);
    const int offset = *rc::gen::element(0, 0, 1000, 1'000'000'000);
    const int spread = *rc::gen::element(3, 40, 100'000);
    const auto number =
        rc::gen::map(rc::gen::resize(100, rc::gen::inRange(-spread / 2, spread)),
                     [=](int whole) { return timesPowerOfTen(whole + offset, exponent); });
    Case made{*rc::gen::nonEmpty(rc::gen::container<std::vector<double>>(number)), {}};
    Recipe& recipe = made.recipe;
    recipe.method = static_cast<Method>(
        *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, kWords<Method>.size())));
    if (*rc::gen::arbitrary<bool>()) {
        recipe.center = *number;
    }
    recipe.sides = *rc::gen::element(Sides::Proportional, Sides::Full);
    recipe.classes = *rc::gen::element(2, 3, 5, 9, 40, 255);
    // The red channel then is the position on the ramp.
    recipe.colors = {{{0, 0, 0}, {254, 0, 0}}};
    recipe.space = ColorSpace::Rgb;
    recipe = withoutUnusedOptions(recipe);
    RC_LOG() << styleText({{recipe, {}}, nullptr});
    return made;
}

template <typename Property>
void expectAlways(Property property) {
    rc::detail::TestParams seeded;
    seeded.seed = 2026;
    seeded.maxSuccess = 600;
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
        RC_PRE(example.recipe.center.has_value());
        const double center = *example.recipe.center;
        const Scale scale = example.scale();
        for (const double value : probesOf(example, scale)) {
            RC_ASSERT(value >= center || scale.colorOf(value).red <= 127);
            RC_ASSERT(value <= center || scale.colorOf(value).red >= 127);
        }
        for (const double value : example.values) {
            RC_ASSERT(value != center || scale.colorOf(value).red == 127);
        }
    });
}

TEST(EveryMethod, UnitsDoNotMatter) {
    expectAlways([](const Case& example) {
        // Both kinds of factor are exact, so no rounding can excuse a difference.
        const bool isRound = example.recipe.method == Method::Round;
        const int power = *rc::gen::element(-9, -2, 3, 20);
        const auto converted = [&](double value) {
            return isRound ? timesPowerOfTen(value, power) : std::ldexp(value, power);
        };
        Case other = example;
        std::transform(other.values.begin(), other.values.end(), other.values.begin(), converted);
        if (other.recipe.center) {
            other.recipe.center = converted(*other.recipe.center);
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
        RC_ASSERT(compactText(fit(merged, example.recipe)) == compactText(example.scale()));
    });
}

TEST(EveryMethod, LabelsAreDistinct) {
    expectAlways([](const Case& example) {
        const auto labels = example.scale().table().labels;
        RC_ASSERT(std::set(labels.begin(), labels.end()).size() == labels.size());
    });
}

TEST(EveryMethod, CountsAreThoseOfThePaintedValues) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        std::vector<std::uint64_t> counts(scale.classCount());
        for (const double value : example.values) {
            ++counts.at(scale.indexOf(value));
        }
        RC_ASSERT(counts == scale.table().counts);
    });
}

TEST(EveryMethod, AScaleReadBackFromJsonIsTheSame) {
    expectAlways([](const Case& example) {
        const Scale scale = example.scale();
        RC_ASSERT((scaleFromText(scaleFileText(scale)).table() == scale.table()));
    });
}

TEST(EveryMethod, DataAllAtTheCenterAreNeutral) {
    for (const auto method : kWords<Method>) {
        const Scale scale = fitted({5, 5}, "center=5 method=" + std::string(method));
        EXPECT_THAT(scale.table().colors, testing::ElementsAre(kWhite)) << method;
    }
}

TEST(EveryMethod, TheLargestDoublesAreOrdinaryValues) {
    constexpr double kLargest = std::numeric_limits<double>::max();
    for (const auto method : kWords<Method>) {
        for (const std::string center : {"", "center=0 ", "center=1e308 "}) {
            const std::vector values{-kLargest, 1.0, 5e-324, kLargest};
            const std::string words = center + "method=" + std::string(method);
            EXPECT_LT(stepOf(-kLargest, values, words), stepOf(kLargest, values, words)) << words;
        }
    }
}

}  // namespace midtone

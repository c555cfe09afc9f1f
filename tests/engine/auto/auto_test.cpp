#include <fmt/format.h>

#include <iterator>
#include <set>

#include "engine/auto/choice.h"
#include "engine/fit/hints.h"
#include "engine/formats/scale_json.h"
#include "engine/methods/method_table.h"
#include "tests/engine/shapes.h"

namespace midtone {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct Example {
    /// In increasing order.
    std::vector<double> values;
    Recipe recipe;
    bool isOfFeatures;

    [[nodiscard]] Scale scaleBy(const Recipe& other) const {
        // The red channel then is the position on the ramp.
        Recipe counting = other;
        counting.colors = {{{0, 0, 0}, {254, 0, 0}}};
        counting.space = ColorSpace::Rgb;
        const Distribution all = Distribution::of(values);
        return fit(isOfFeatures ? ofFeatures(all) : all, counting);
    }
    [[nodiscard]] Scale scale() const { return scaleBy(recipe); }
};

/// Every shape and size, without a center, and about one in the data, at their end and beyond them.
void forEachExample(bool isOfFeatures, const std::function<void(const Example&)>& check) {
    for (const std::size_t count : {12U, 60U, 1500U}) {
        for (auto [name, values] : dataOfManyShapes(count)) {
            std::ranges::sort(values);
            const auto about = [](double center) { return fmt::format("center={}", center); };
            for (const std::string& center :
                 {std::string(), about(0), about(roundToDigits(values[count * 9 / 10], 2)),
                  about(values.front()), std::string("center=median")}) {
                SCOPED_TRACE(fmt::format("{} of {}, {}", count, name, center));
                check({values, recipeOf("method=auto " + center), isOfFeatures});
            }
        }
    }
}

void forEachOfBothKinds(const std::function<void(const Example&)>& check) {
    forEachExample(true, check);
    forEachExample(false, check);
}

/// R's type 7.
double percentile(std::vector<double> values, double percent) {
    std::ranges::sort(values);
    const double rank = static_cast<double>(values.size() - 1) * percent / 100;
    const auto below = static_cast<std::size_t>(rank);
    return std::lerp(values[below], values[below + 1], rank - static_cast<double>(below));
}

/// The share of full strength at the 95th percentile of the deviations, or of the ramp that the
/// middle 90 % span.
double contrastOf(const Scale& scale, std::vector<double> values) {
    const auto center = scale.table().center;
    if (!center) {
        return (scale.colorOf(percentile(values, 95)).red -
                scale.colorOf(percentile(values, 5)).red) /
               254.0;
    }
    std::ranges::transform(values, values.begin(),
                           [&](double value) { return std::abs(value - *center); });
    const double deviation = percentile(values, 95);
    return std::max(scale.colorOf(*center + deviation).red - 127,
                    127 - scale.colorOf(*center - deviation).red) /
           127.0;
}

bool mostLookAlike(const Scale& scale) {
    const auto& counts = scale.table().counts;
    std::vector<std::uint64_t> before{0};
    std::partial_sum(counts.begin(), counts.end(), std::back_inserter(before));
    for (std::size_t i = 0; i < counts.size(); ++i) {
        if (2 * (before[std::min(i + 16, counts.size())] - before[i]) > before.back()) {
            return true;
        }
    }
    return false;
}

}  // namespace

TEST(Auto, LeavesNoClassEmptyAndNoneCrowdedButByATie) {
    forEachExample(true, [](Example example) {
        for (const std::optional<int> classes : {std::optional<int>(), {5}, {12}}) {
            example.recipe.classes = classes;
            const Scale scale = example.scale();
            ASSERT_FALSE(scale.table().isContinuous());
            std::vector<std::multiset<double>> members(scale.classCount());
            for (const double value : example.values) {
                members.at(scale.indexOf(value)).insert(value);
            }
            for (const auto& own : members) {
                ASSERT_FALSE(own.empty()) << scaleFileText(scale);
                EXPECT_TRUE(5 * own.size() <= 2 * example.values.size() ||
                            *own.begin() == *own.rbegin())
                    << scaleFileText(scale);
            }
        }
    });
}

TEST(Auto, GivesClassesShortBreaks) {
    forEachExample(true, [](const Example& example) {
        const ScaleTable table = example.scale().table();
        for (std::size_t i = 1; i + 1 < table.breaks.size(); ++i) {
            const double value = table.breaks[i];
            const double width = std::min(value - table.breaks[i - 1], table.breaks[i + 1] - value);
            // At most three digits more than tell it from its neighbors.
            if (width > 0 && value != table.center && value != 0) {
                EXPECT_GE(decimalExponent(value) - significantDigits(value) + 1,
                          decimalExponent(width) - 2)
                    << value << " in " << scaleFileText(example.scale());
            }
        }
    });
}

TEST(Auto, GivesCellsContrastAndClipsAtMostAFiftiethAtAnEnd) {
    forEachExample(false, [](const Example& example) {
        const Scale scale = example.scale();
        const ScaleTable& table = scale.table();
        ASSERT_TRUE(table.isContinuous());
        EXPECT_GE(contrastOf(scale, example.values), 0.5) << scaleFileText(scale).substr(0, 300);
        EXPECT_LE(50 * std::max(table.countBelow, table.countAbove), example.values.size());
        EXPECT_EQ(std::reduce(table.counts.begin(), table.counts.end()) + table.countBelow +
                      table.countAbove,
                  example.values.size());
        Recipe plain = example.recipe;
        plain.method = methodNamed("linear");
        const Scale linear = example.scaleBy(plain);
        if (contrastOf(linear, example.values) >= 0.5 && !mostLookAlike(linear)) {
            EXPECT_EQ(table.breaks, linear.table().breaks);
        }
        // What the hint would condemn, auto does not choose.
        EXPECT_THAT(crowdingNotes(example.scaleBy(table.recipe), Distribution::of(example.values)),
                    testing::IsEmpty());
    });
}

TEST(Auto, TheChosenOptionsAloneGiveTheSameScale) {
    forEachOfBothKinds([](const Example& example) {
        ScaleTable table = scaleFromText(scaleFileText(example.scale())).table();
        EXPECT_TRUE(methodOf(table.asked.value_or(Recipe())).isAuto());
        EXPECT_FALSE(methodOf(table.recipe).isAuto());
        EXPECT_FALSE(reasonForChoice(table).empty());
        table.asked.reset();
        EXPECT_TRUE(example.scaleBy(table.recipe).table() == table);
    });
}

TEST(Auto, IsTheSameInAnyOrderAndAtAnyPowerOfTen) {
    forEachOfBothKinds([](const Example& example) {
        const Scale scale = example.scale();
        for (const int power : {0, -7, 11}) {
            Example other = example;
            std::ranges::transform(example.values, other.values.rbegin(),
                                   [=](double value) { return timesPowerOfTen(value, power); });
            if (const auto center = typedCenter(other.recipe)) {
                other.recipe.center = timesPowerOfTen(*center, power);
            }
            const Scale converted = other.scale();
            EXPECT_EQ(converted.table().recipe.method, scale.table().recipe.method) << power;
            EXPECT_TRUE(std::ranges::all_of(example.values, [&](double value) {
                return scale.colorOf(value) == converted.colorOf(timesPowerOfTen(value, power));
            })) << power;
        }
    });
}

TEST(Auto, KeepsTheOptionsThatWereSet) {
    const auto values = dataOfManyShapes(1500).at("two heavy tails");
    const Recipe steps =
        fitted(values, "method=auto center=0 sides=full min=-7 suffix=m").table().recipe;
    EXPECT_EQ(steps.sides, Sides::Full);
    EXPECT_EQ(steps.min, -7);
    EXPECT_EQ(steps.suffix, "m");
    const ScaleTable classes =
        fitted(values, "method=auto center=9 classes=4 sides=proportional closed=left").table();
    EXPECT_EQ(classes.recipe.sides, Sides::Proportional);
    EXPECT_EQ(classes.closed, Closed::Left);
    EXPECT_EQ(classes.colors.size(), 4U);
}

TEST(Auto, ClipsNothingIntoTheColorsForOutsideAndKeepsTheMean) {
    const auto values = wholeNumbers(1, 99) + std::vector{5050.0};
    EXPECT_EQ(fitted(values, "method=auto").table().countAbove, 1U);
    EXPECT_EQ(fitted(values, "method=auto over=transparent").table().countAbove, 0U);
    EXPECT_EQ(fitted(values, "method=auto center=mean").table().center, 100);
}

TEST(Auto, TakesEvenStepsWhereTheyDo) {
    const Scale scale = fitted(wholeNumbers(1, 100), "method=auto classes=5");
    EXPECT_THAT(scale.table().breaks, ElementsAre(0, 20, 40, 60, 80, 100));
    EXPECT_THAT(reasonForChoice(scale.table()), HasSubstr("round steps"));
    EXPECT_THAT(breaksOf(wholeNumbers(-90, 96), "method=auto center=0 classes=9").size(), 10U);
}

TEST(Auto, TakesACurveWhereClippingLeavesMostCellsAlike) {
    // Rain: half is dry, most of the rest is drizzle, and a tenth is spread up to 20.
    std::vector<double> rain(450, 0);
    for (int i = 1; i <= 450; ++i) {
        rain.push_back(i / 450.0);
    }
    for (int i = 1; i <= 100; ++i) {
        rain.push_back(i / 5.0);
    }
    const Recipe chosen = fitted(rain + std::vector{90.0}, "method=auto").table().recipe;
    EXPECT_EQ(methodOf(chosen).name, "symlog");
}

TEST(Auto, WithFullSidesGivesEachSideContrast) {
    const auto values = dataOfManyShapes(1500).at("heavy tail");
    std::vector<double> above;
    std::ranges::copy_if(values, std::back_inserter(above), [](double value) { return value > 1; });
    EXPECT_GE(stepOf(percentile(above, 95), values, "method=auto center=1 sides=full"), 127 + 64);
}

TEST(Auto, FitsTheSidesAloneWhereMirroredBreaksWouldPileUp) {
    const auto ratios = dataOfManyShapes(1500).at("heavy tail");
    EXPECT_EQ(fitted(ratios, "method=auto center=1 classes=9 ratio=1").table().recipe.sides,
              Sides::Full);
    const auto differences = dataOfManyShapes(1500).at("two heavy tails");
    EXPECT_EQ(fitted(differences, "method=auto center=0 classes=9").table().recipe.sides,
              std::nullopt);
}

TEST(Auto, NamesNoPercentageAbove100) {
    EXPECT_EQ(labelsOf(wholeNumbers(0, 100), "method=auto center=50 classes=9").back(), "91 – 100");
}

}  // namespace midtone

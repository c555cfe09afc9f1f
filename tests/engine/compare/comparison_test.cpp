#include <cmath>

#include "engine/compare/comparison_page.h"
#include "engine/methods/method_table.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const MethodResult& resultOf(const Comparison& comparison, std::string_view name) {
    return *std::ranges::find(comparison.results, methodNamed(name), &MethodResult::method);
}

}  // namespace

TEST(Comparison, FiguresFollowTheirDefinitions) {
    // The mean is 6; the classes' means are 2 and 12.
    const auto comparison =
        compareMethods(Distribution::of({0, 2, 4, 10, 14}), recipeOf("classes=2"));
    const FitFigures& figures = resultOf(comparison, "natural").figures;
    EXPECT_THAT(figures.breaks, ElementsAre(0, 4, 14));
    EXPECT_THAT(figures.counts, ElementsAre(3, 2));
    EXPECT_DOUBLE_EQ(figures.varianceFit, 1 - 16.0 / 136);
    EXPECT_DOUBLE_EQ(figures.tabularAccuracy, 1 - 8.0 / 24);
    EXPECT_DOUBLE_EQ(figures.fullestShare, 0.6);
    EXPECT_THAT(resultOf(comparison, "log").refusal, HasSubstr("cannot reach or cross zero"));
}

TEST(Comparison, RefusesOptionsThatNoMethodUses) {
    EXPECT_THAT(
        [] {
            checkOptionsToCompare({recipeOf("sides=full"), {}});
        },
        throwsWith<BadOption>("only with a center"));
}

TEST(Comparison, ThePageKeepsUsersTextAsText) {
    const auto comparison = compareMethods(Distribution::of({1, 2, 9}), recipeOf("suffix=<b>"));
    const auto page = comparisonPage(comparison, "a<b>&", [](const Scale&) { return ""; });
    EXPECT_THAT(page, HasSubstr("<h1>a&lt;b&gt;&amp;</h1>"));
    EXPECT_THAT(page, HasSubstr("9&lt;b&gt;"));
    EXPECT_THAT(page, testing::Not(HasSubstr("<b>")));
}

TEST(Comparison, ABlankMapIsUnreadableHoweverWellItFitsTheVariance) {
    const auto comparison = compareMethods(
        Distribution::of(wholeNumbers(1, 999) + std::vector{1e9}), recipeOf("classes=5"));
    const auto figuresOf = [&](std::string_view name) {
        return std::ranges::find(comparison.results, methodNamed(name), &MethodResult::method)
            ->figures;
    };
    EXPECT_GT(figuresOf("equal").varianceFit, 0.999);
    // The shares 0.999 and 0.001 have the entropy 0.007907, and five colors could give 4 more.
    EXPECT_NEAR(figuresOf("equal").readability, std::expm1(0.007907) / 4, 1e-6);
    EXPECT_NEAR(figuresOf("linear").readability, std::expm1(0.007907) / 4, 1e-6);
    EXPECT_NEAR(figuresOf("quantile").readability, 1, 1e-9);
    EXPECT_NEAR(figuresOf("equalize").readability, 1, 1e-3);
}

}  // namespace midtone

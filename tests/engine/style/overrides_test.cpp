#include "engine/style/overrides.h"

#include "engine/style/style.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

Scale marginsBy(const Recipe& recipe) {
    return fit(Distribution::of(std::vector{-0.9, -0.3, 0.05, 0.2, 0.4, 0.95}), recipe);
}

/// Gives each class one of the labels.
std::vector<Override> typedFor(const Scale& scale, const std::vector<std::string>& labels) {
    std::vector<Override> overrides;
    for (std::size_t i = 0; i < labels.size(); ++i) {
        overrideFor(overrides, scale, i).label = labels[i];
    }
    return overrides;
}

}  // namespace

TEST(TypedLabels, ThatNameAMovedBreakGoAndTheirTrueNeighborsStay) {
    const Recipe before = recipeOf("method=manual breaks=0,0.25,0.5 number-format=+.0%");
    const Scale scale = marginsBy(before);
    const auto typed = typedFor(scale, {"Blue", "Lean red", "+25", "over 50"});
    const Recipe after = withClassEndingAt(before, scale, 1, 0.1);
    const auto kept = overridesAfter(typed, scale, before, after);
    EXPECT_THAT(withOverrides(marginsBy(after), kept).table().labels,
                ElementsAre("Blue", "Lean red", "+10% to +50%", "over 50"));
    EXPECT_THAT(notesOnOverrides(marginsBy(after), kept), ElementsAre(says("\"+25\"")));
}

TEST(TypedLabels, MayNameTheirBreakInThousands) {
    const Distribution votes = Distribution::of(std::vector{70.0, 6000.0, 9000.0, 4e6});
    const Recipe before = recipeOf("method=manual breaks=5000,20000");
    const Scale scale = fit(votes, before);
    const Recipe after = withClassEndingAt(before, scale, 0, 8000);
    const auto kept =
        overridesAfter(typedFor(scale, {"Few", "5-20 thousand"}), scale, before, after);
    EXPECT_THAT(withOverrides(fit(votes, after), kept).table().labels,
                ElementsAre("Few", "8,001 – 20,000", testing::_));
}

TEST(TypedLabels, ThatAnotherMethodHidesAreNamedAndCanBeForgotten) {
    const Scale manual = marginsBy(recipeOf("method=manual breaks=0"));
    const auto typed = typedFor(manual, {"Lost", "Won"});
    EXPECT_THAT(notesOnOverrides(manual, typed), testing::IsEmpty());
    for (const auto* const words : {"method=quantile classes=3", "method=linear"}) {
        const Scale other = marginsBy(recipeOf(words));
        EXPECT_THAT(notesOnOverrides(other, typed), ElementsAre(says(R"("Lost" and "Won")")));
        EXPECT_THAT(withoutUnusedOverrides(other, typed), testing::IsEmpty());
    }
}

}  // namespace midtone

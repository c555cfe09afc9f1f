#include "engine/fit/hints.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::IsEmpty;

Notes crowdingOf(const std::vector<double>& values, std::string_view words) {
    return crowdingNotes(fitted(values, words), Distribution::of(values));
}

}  // namespace

TEST(Hints, PointToAutoWhenMostValuesShareAColor) {
    const auto values = wholeNumbers(1, 97) + std::vector<double>{5000, 7000, 9000};
    for (const char* const words : {"method=round center=0", "method=linear", "method=equal"}) {
        const Notes notes = crowdingOf(values, words);
        ASSERT_EQ(notes.size(), 1U) << words;
        EXPECT_THAT(notes[0].text, testing::StartsWith("97 % of the values"));
        EXPECT_EQ(notes[0].remedies.at(0).value, "auto");
    }
    for (const char* const words :
         {"method=auto", "method=quantile", "", "method=equal classes=2"}) {
        EXPECT_THAT(crowdingOf(values, words), IsEmpty()) << words;
    }
}

TEST(Hints, DoNotBlameTheMethodForEqualValues) {
    EXPECT_THAT(crowdingOf(std::vector<double>(900, 0) + wholeNumbers(1, 100), "method=linear"),
                IsEmpty());
}

TEST(Hints, NameTheNumberThatGivesMoreRoundClasses) {
    // Steps of 0.5 make four classes, and steps of 0.2 need ten.
    const Distribution margins = Distribution::of({-0.87, 0.3, 0.93});
    const Notes notes = fewClassesNotes(fit(margins, recipeOf("method=round center=0")), margins);
    ASSERT_EQ(notes.size(), 1U);
    EXPECT_EQ(notes[0].text, "Round steps make only 4 of the 9 classes. Asking for 10 gives 10.");
    EXPECT_THAT(
        fewClassesNotes(fit(margins, recipeOf("method=round center=0 classes=10")), margins),
        IsEmpty());
}

}  // namespace midtone

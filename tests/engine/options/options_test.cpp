#include "tests/engine/support.h"

namespace midtone {

TEST(Options, TextAndJsonMeanTheSame) {
    const Options fromJson = optionsFromText(
        R"({"center": -2.5, "steps": [1, 2], "colors": ["red", "#00f"], "reverse": true, "min": null})");
    EXPECT_EQ(fromJson.recipe, recipeOf("center=-2.5 steps=1,2 colors=#ff0000,blue reverse=true"));
    EXPECT_EQ(typedCenter(fromJson.recipe), -2.5);
    EXPECT_EQ(optionsFromText(R"({"divide_by": "A"})").values.divideBy, "A");
}

TEST(Options, TheDefaultMethodDependsOnTheCenter) {
    EXPECT_EQ(fitted({1, 2}, "").table().recipe.method, methodNamed("equalize"));
    EXPECT_EQ(fitted({1, 2}, "center=0").table().recipe.method, methodNamed("linear"));
}

TEST(Options, ReverseTurnsTheRampAround) {
    EXPECT_EQ(fitted({-1, 1}, "center=0 reverse=true").colorOf(-1), kWarm);
}

TEST(Options, AFaultNamesTheOptionAndTheValue) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"centre=0", "There is no option \"centre\". The options are center, "},
        {"center=1,5", "center: \"1,5\" is not a number"},
        {"center=nan", "center must be a finite number, not nan"},
        {"method=kmeans", "method: \"kmeans\" is not one of auto, linear, "},
        {"method=quantile cuts=50,25", "cuts must be increasing percentiles"},
        {"method=quantile cuts=0,50", "between 0 and 100"},
        {"method=quantile cuts=50 classes=3", "not beside cuts"},
        {"method=natural cuts=50", "only to the method quantile"},
        {"method=box classes=3", "classes does not apply to box"},
        {"method=linear snap=true", "only to the classed methods"},
        {"method=round classes=256", "classes must be from 1 to 255, not 256"},
        {"method=round classes=2.5", "classes: \"2.5\" is not a small whole number"},
        {"method=round steps=5,0", "steps must be greater than 0, not 0"},
        {"method=round interval=-1", "interval must be greater than 0, not -1"},
        {"min=5 max=5", "max must be greater than min (5), not 5"},
        {"colors=red,bleu", "colors: \"bleu\" is not a color"},
        {"sides=full", "sides does not apply to equalize without a center"},
        {"center=0 method=linear steps=1", "steps does not apply to linear with a center"},
        {"strength=0.5 method=log", "strength does not apply to log"},
        {"breaks=1,2", "breaks does not apply to equalize"},
        {"method=manual", "manual needs breaks"},
        {"method=manual breaks=1 classes=3", "classes does not apply to manual"},
        {"method=manual breaks=2,1",
         "breaks must be finite and increasing, without repeats, not 2,1"},
        {"method=equal weight=area", "weight does not apply to equal"},
        {"closed=left", "closed does not apply to equalize"},
        {"neutral=1", "neutral does not apply to equalize without a center"},
        {"clip=98,2", "clip must be two increasing percentiles"},
        {"strength=2", "strength must be from 0 to 1"},
        {"bias=0", "bias must be greater than 0"},
        {"colors=red palette=Blues", "colors and palette both set the ramp"},
        {"palette=Bleus", "\"Bleus\" is not a built-in palette"},
        {"colors=red,blue stops=0,0.5,1", "stops must be one position for each of the colors"},
        {"number-format=0.00", "number-format: \"0.00\" is not a number format"},
        {"label-format=x", "label-format must be a text with {low}"},
        {"method=equalize classes=5", "classes does not apply to equalize"},
    };
    for (const auto& fault : faults) {
        EXPECT_THAT([&] { fitted({1, 2}, fault.first); }, throwsWith<BadOption>(fault.second));
    }
}

TEST(Options, NothingToFitIsSaidPlainly) {
    EXPECT_THAT([] { fitted({NAN}, "center=0"); }, throwsWith<BadData>("no values to fit"));
    EXPECT_THAT([] { fitted({1, 2}, "min=5"); }, throwsWith<BadData>("the data run from 1 to 2"));
}

TEST(Options, AreFoundInAnySpelling) {
    EXPECT_EQ(findOption("Divide_By")->name, "divide-by");
    EXPECT_EQ(findOption("divide by"), nullptr);
}

TEST(Options, AreChosenByTheirTraits) {
    EXPECT_THAT(namesOf(optionsWith({Trait::ReadsCells}, {Trait::ReadsFeatures})),
                testing::ElementsAre("band"));
    const Recipe recipe = recipeOf("center=1 classes=3 title=Rain shade=0.5");
    EXPECT_EQ(onlyWith({Trait::WordsLegend, Trait::Lights}, recipe),
              recipeOf("title=Rain shade=0.5"));
    EXPECT_EQ(without({Trait::PlacesColors}, recipe), recipeOf("title=Rain shade=0.5"));
}

}  // namespace midtone

#include <set>

#include "engine/color/palette_file.h"
#include "engine/color/palettes.h"
#include "engine/fit/scale_hints.h"
#include "engine/recipe/recipe_colors.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<std::string> hexOf(const std::vector<Color>& colors) {
    std::vector<std::string> texts(colors.size());
    std::transform(colors.begin(), colors.end(), texts.begin(), hexText);
    return texts;
}

/// The stops as "position color" words.
std::string stopsIn(std::string_view text, std::optional<double> center = std::nullopt) {
    std::ostringstream words;
    for (const Stop& stop : rampStops(colorTableOf(text), center)) {
        words << stop.position << hexText(stop.color) << ' ';
    }
    return std::string(trimmed(words.str()));
}

Recipe recipeWithFile(const std::string& name, const std::string& words = "") {
    Recipe recipe = recipeOf(words);
    recipe.palette = sharedFile("data/palettes/" + name).string();
    return withPaletteFileRead(recipe);
}

}  // namespace

TEST(Palettes, ClassesGetColorBrewersOwnSet) {
    EXPECT_THAT(hexOf(fitted({1, 9}, "method=equal classes=3 palette=blues").table().colors),
                ElementsAre("#deebf7", "#9ecae1", "#3182bd"));
    EXPECT_THAT(hexOf(evenColors(recipeOf("palette=RdBu reverse=true"), 3)),
                ElementsAre("#67a9cf", "#f7f7f7", "#ef8a62"));
}

TEST(Palettes, ExactlyTheSequentialOnesAreWarnedOfAboutACenter) {
    // As their makers list them. The lightness of turbo and of oxy does not run one way.
    const std::set<std::string_view> others{
        "BrBG",    "PRGn",    "PiYG",  "PuOr",  "RdBu",  "RdGy",   "RdYlBu",   "RdYlGn", "Spectral",
        "vik",     "roma",    "broc",  "cork",  "bam",   "berlin", "lisbon",   "tofino", "vanimo",
        "managua", "balance", "delta", "curl",  "diff",  "tarn",   "coolwarm", "romaO",  "bamO",
        "brocO",   "corkO",   "vikO",  "phase", "turbo", "oxy"};
    const std::set<std::string_view> hinged{"oleron", "bukavu", "fes", "topo"};
    ASSERT_GT(builtInPalettes().size(), others.size() + hinged.size());
    for (const Palette& palette : builtInPalettes()) {
        const std::string words = "palette=" + std::string(palette.name);
        EXPECT_THAT(hintsOnColors(recipeOf(words)), testing::IsEmpty()) << words;
        EXPECT_EQ(fitted({-1, 9}, words).table().center.has_value(), hinged.contains(palette.name))
            << words;
        EXPECT_EQ(testing::Matches(testing::Contains(says("is sequential")))(
                      hintsOnColors(recipeOf(words + " center=0"))),
                  !others.contains(palette.name) && !hinged.contains(palette.name))
            << words;
    }
    EXPECT_THAT(hintsOnColors(recipeOf("center=0")), IsEmpty());
}

TEST(Palettes, OfLandAndSeaTurnAtTheCenterWhateverTheMethod) {
    // The two middle rows of Crameri's table for oleron.
    const Color shallows{230, 242, 255};
    const Color shore{26, 76, 0};
    const std::vector<double> heights{-9000, -3000, -0.01, 0.01, 400, 2000};
    for (const char* const method : {"linear", "auto", "equalize", "symlog linear-zone=100"}) {
        for (const std::string sides : {" sides=full", " sides=proportional"}) {
            const Scale scale =
                fitted(heights, "palette=oleron center=0 method=" + (method + sides));
            EXPECT_LE(channelDistance(scale.colorOf(-1e-9), shallows), 3) << method;
            EXPECT_LE(channelDistance(scale.colorOf(1e-9), shore), 3) << method;
        }
    }
}

TEST(Palettes, ANameThatEndsInRIsReversed) {
    for (const std::string name : {"Blues", "vik", "topo"}) {
        auto colors = evenColors(recipeOf("palette=" + name), 4);
        EXPECT_EQ(evenColors(recipeOf("reverse=true palette=" + name + "_R"), 4), colors);
        std::ranges::reverse(colors);
        EXPECT_EQ(evenColors(recipeOf("palette=" + name + "_r"), 4), colors);
    }
}

TEST(Bias, NeverMovesTheCenterAndKeepsTheSidesAlike) {
    const Ramp ramp =
        rampOf(recipeOf("center=0 colors=black,red,white,red,black bias=2 space=rgb"));
    EXPECT_EQ(ramp.at(0.5), kWhite);
    EXPECT_EQ(ramp.at(0.375), parseColor("red"));
    EXPECT_EQ(ramp.at(0.625), parseColor("red"));
    EXPECT_EQ(rampOf(recipeOf("center=0 palette=RdBu bias=1e6")).at(0.5), parseColor("#f7f7f7"));
    EXPECT_THAT(hintsOnColors(recipeOf("center=0 bias=2")),
                ElementsAre(says("bias changes nothing")));
}

TEST(PaletteFiles, EveryFormatGivesItsStops) {
    constexpr const char* kSvg =
        "<svg><!-- <stop/> --><linearGradient><stop offset='0%' stop-color='rgb(100%,0%,0%)'/>"
        "<stop offset=\"1\" style=\"stop-color: blue\"/></linearGradient></svg>";
    const std::string redToBlue = "0#ff0000 0.25#ffffff 1#0000ff";
    for (const char* const text : {
             "0 red 1 white\n1 white 4 blue\nB black\nN gray",
             "0 red ;water\n1 white ;ice\n4 blue ;land",
             "0 255/0/0 1 255 L\n1 #ffffff 4 0/0/255 U ; deep",
             "0 255 0 0 1 255 255 255\n1 255 255 255 4 0 0 255",
             "0 0/100/100/0 1 0-0-1\n1 0-0-1 4 240-1-1",
             "4 0 0 255\n1,255,255,255,255\n0 red\nnv 0 0 0 0",
             "# rules\n0% 255:0:0\n25% white # the shore\n100% blue\ndefault black\nend",
             "INTERPOLATION:EXACT\n0,255,0,0,255,a, b\n1,255,255,255,255,\n4,0,0,255,255,c",
         }) {
        EXPECT_EQ(stopsIn(text), redToBlue) << text;
    }
    for (const char* const text :
         {"GIMP Palette\nName: Two\n255 0 0 Bright red\n0 0 255", "1 0 0\n0 0 1.0",
          "r,g,b\n255,0,0\n0,0,255", "#ff0000\nblue", "1 0 0 1\n0 0 1 1",
          "{ red grn blu }\n255 0 0\n0 0 255", "{blk cyn mag yel}\n000 000 255 255\n0 255 255 0",
          "1 255 0 0 255 Open water\n2 0 0 255 255 2", kSvg}) {
        EXPECT_EQ(stopsIn(text), "0#ff0000 1#0000ff") << text;
    }
}

TEST(PaletteFiles, AHingeOrTheCentersEntryGoesToTheMiddle) {
    const std::string centered = "0#ff0000 0.5#ffffff 1#0000ff";
    EXPECT_EQ(stopsIn("# SOFT_HINGE\n-1 red 0 white\n0 white 9 blue"), centered);
    EXPECT_EQ(stopsIn("# HINGE = 2\n1 red 2 white\n2 white 9 blue"), centered);
    EXPECT_EQ(stopsIn("0 red\n100 white\n900 blue", 100), centered);
    EXPECT_EQ(stopsIn("-1 red\n0 white\n9 blue", 100), centered);
}

TEST(PaletteFiles, EachFormatHasItsOwnNamesForColors) {
    EXPECT_EQ(stopsIn("0 brown\n1 grey"), "0#bf7f3f 1#bfbfbf");
    EXPECT_EQ(stopsIn("0 brown\n1 grey\ndefault white"), "0#b44d19 1#808080");
    EXPECT_EQ(stopsIn("0 brown 1 grey"), "0#a52a2a 1#bebebe");
    EXPECT_EQ(
        stopsIn("<linearGradient><stop stop-color='green'/><stop offset='1'/></linearGradient>"),
        "0#008000 1#000000");
}

TEST(PaletteFiles, AnEntryThatOnlyMeansAndBeyondTakesNoRoom) {
    EXPECT_EQ(stopsIn("0 white\n10 cyan\n20 blue\n100 black\n10000 black"),
              "0#ffffff 0.1#00ffff 0.2#0000ff 1#000000");
    EXPECT_EQ(stopsIn("0 red\n1000 red\n3333 white\n9999 blue"),
              "0#ff0000 0.10001#ff0000 0.333333#ffffff 1#0000ff");
    EXPECT_EQ(stopsIn("-500 red\n0 red\n1 white\n4 blue"), "0#ff0000 0.25#ffffff 1#0000ff");
    EXPECT_EQ(stopsIn("0 red\n1 red\n1 blue\n100 blue"),
              "0#ff0000 0.01#ff0000 0.01#0000ff 1#0000ff");
}

TEST(PaletteFiles, DiscreteMapsHaveHardEdges) {
    EXPECT_EQ(stopsIn("INTERPOLATION:DISCRETE\n5,255,0,0,255,low\ninf,0,0,255,128,high"),
              "0#ff0000 0.5#ff0000 0.5#0000ff80 1#0000ff80");
}

TEST(PaletteFiles, AnHsvSliceGoesRoundTheHues) {
    const Ramp ramp(rampStops(colorTableOf("# COLOR_MODEL = +HSV\n0 0 1 1 1 240 1 1"), {}),
                    ColorSpace::Rgb);
    EXPECT_EQ(ramp.at(0.5), parseColor("green"));
}

TEST(PaletteFiles, AFaultGetsItsLineAndReason) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"# note\n\n0 red\n1 bleu", "line 4: \"bleu\" is not a color"},
        {"0 red\nten blue", "line 2: \"ten\" is not a number"},
        {"0 0 0\n0 0 256", "line 2: 256 is not from 0 to 255"},
        {"0 red\n1 20 30",
         "line 2: a color is a name, or red, green and blue, but here are 2 parts"},
        {"0 red 2 blue\n1 blue 3 red", "line 2: values must increase, but 1 follows 2"},
        {"0 red 2 blue\n2 blue 3", "line 2: a slice is a value and its color"},
        {"GIMP Palette\n1 2", "line 2: a color is"},
        {"INTERPOLATION:EXACT\n1,2,3", "line 2: an entry is"},
        {"# only this", "no colors"},
        {"{red grn blu}\n1 2", "line 2: a color has the 3 parts"},
        {"<svg>\n<stop offset='", "line 2: its XML is damaged"},
        {"<svg><linearGradient>\n\n<stop offset='x'/></linearGradient></svg>",
         "line 3: \"x\" is not a number"},
        {"<html></html>", "no SVG gradient"},
        {"5 red", "at least two colors"},
    };
    for (const auto& fault : faults) {
        EXPECT_THAT([&] { stopsIn(fault.first); }, throwsWith<BadData>(fault.second));
    }
}

TEST(PaletteFiles, PublishedOnesKeepTheirEndsAndMiddles) {
    SKIP_WITHOUT(sharedFile("data/palettes"));
    const auto threeOf = [](const char* name) {
        return hexOf(evenColors(recipeWithFile(name), 3));
    };
    EXPECT_THAT(threeOf("gmt_relief.cpt"), ElementsAre("#000000", "#467832", "#ffffff"));
    EXPECT_THAT(threeOf("gmt_sealand.cpt"), ElementsAre("#8c66ff", "#ffffa6", "#ffccf2"));
    EXPECT_THAT(threeOf("gmt_ex04_geoid_oldstyle.cpt"),
                ElementsAre("#280096", "#dff58d", "#ffffff"));
    EXPECT_THAT(threeOf("SCM_vik.cpt"), ElementsAre("#001261", "#ece5e0", "#590008"));
    EXPECT_THAT(threeOf("crameri_roma.txt"), ElementsAre("#7e1700", "#c1eac3", "#033198"));
    EXPECT_THAT(threeOf("Tango.gpl"), ElementsAre("#fce94f", "#75507b", "#2e3436"));
    EXPECT_THAT(threeOf("grass_differences.txt"), ElementsAre("#0000ff", "#ffffff", "#ff0000"));
    // Halfway from 75 to 500 is eleven twelfths of the way from the entry 150 to the entry 300.
    EXPECT_THAT(threeOf("gdal_color_file.txt"), ElementsAre("#c8e6ff", "#c2be88", "#ffffff"));
}

TEST(PaletteFiles, NoValueCrossesAHardHinge) {
    SKIP_WITHOUT(sharedFile("data/palettes"));
    const Recipe recipe = recipeWithFile("gmt_relief.cpt", "center=0");
    const Scale scale = fit(Distribution::of({-9000, 6000}), recipe);
    EXPECT_GT(scale.colorOf(-1e-9).blue, 240);
    EXPECT_LT(scale.colorOf(1e-9).blue, 60);
    EXPECT_GT(fit(Distribution::of({5, 6000}), recipe).colorOf(-1).blue, 240);
}

}  // namespace midtone

#include "engine/coloring/coloring_file.h"
#include "engine/coloring/combination.h"
#include "engine/coloring/image_painter.h"
#include "engine/formats/scale_json.h"
#include "engine/formats/summary.h"
#include "engine/style/style.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::ElementsAre;

/// Red runs from 0 to 10, green from 0 to 20, and blue from 10 to 40.
Coloring colorImage(const std::string& balance) {
    return fitColoring(Variables::ofEach({Distribution::of({0, 10}), Distribution::of({0, 20}),
                                          Distribution::of({10, 40})}),
                       recipeOf("composite=1,2,3 method=linear missing=navy balance=" + balance));
}

std::vector<Color> pixelsOf(const Coloring& coloring, const std::vector<std::vector<double>>& bands,
                            const PixelFormat& format = {}) {
    std::vector<CellBlock> blocks;
    blocks.reserve(bands.size());
    for (const auto& cells : bands) {
        blocks.push_back({{}, cells.data()});
    }
    std::vector<Color> pixels(bands[0].size());
    ImagePainter(coloring, std::vector<CellFormat>(bands.size()), {}, format)
        .paintCells(blocks, 0, pixels.size(), {.pixels = pixels.data()});
    return pixels;
}

}  // namespace

TEST(Coloring, GivesEachInputItsOwnScaleOrTheSharedOne) {
    const std::vector<std::vector<double>> bands{{10, NAN, NAN}, {0, 40, NAN}, {40, 0, NAN}};
    const Color navy{0, 0, 128};
    EXPECT_THAT(pixelsOf(colorImage("separate"), bands),
                ElementsAre(Color{255, 0, 255}, Color{0, 255, 0}, navy));
    // Of 0 to 40, 10 is a quarter.
    const std::vector<Color> pooled = pixelsOf(colorImage("pooled"), bands);
    EXPECT_LE(channelDistance(pooled[0], {64, 0, 255}), 1);
    EXPECT_EQ(pooled[2], navy);
}

TEST(Coloring, IsPaintedInTheHostsOwnPixels) {
    const auto bits = [](Color color) { return std::bit_cast<std::uint32_t>(color); };
    const PixelFormat blueFirst{[=](Color color) {
                                    return bits({color.blue, color.green, color.red});
                                },
                                bits({1, 2, 3, 4})};
    const auto expected = ElementsAre(Color{0, 0, 255}, Color{1, 2, 3, 4});
    EXPECT_THAT(pixelsOf(colorImage("separate"), {{10, NAN}, {0, NAN}, {10, NAN}}, blueFirst),
                expected);
    const Coloring plain(fitted({0, 1}, "method=equal classes=2 colors=black,red"));
    EXPECT_THAT(pixelsOf(plain, {{1, NAN}}, blueFirst), expected);
}

TEST(Coloring, NeedsValuesAndScalesForJustItsInputs) {
    const Recipe recipe = recipeOf("composite=1,2,3");
    const Distribution values = Distribution::of({1, 2});
    EXPECT_THAT([&] { return fit(values, recipe); }, throwsWith<BadOption>("several bands"));
    EXPECT_THAT(
        [&] {
            return fitColoring(Variables::ofEach({values, values}), recipe);
        },
        throwsWith<BadOption>("several bands"));
    const Scale scale = colorImage("pooled").scale();
    EXPECT_THAT([&] { return Coloring(scale, {scale}); }, throwsWith<BadData>("one for each band"));
}

TEST(ScaleFile, HoldsAnyScalesOfItsInputs) {
    const Scale classes = fitted({0, 9}, "method=equal classes=3");
    const Coloring coloring(colorImage("separate").scale(),
                            {classes, classes, colorImage("separate").ownScales()[2]});
    EXPECT_TRUE(coloringFromText(scaleFileText(coloring)) == coloring);
}

TEST(ScaleFile, OfSeveralVariablesStaysWholeInAProgramThatKnowsOnlyOne) {
    const std::string text = scaleFileText(colorImage("separate"));
    const Scale scale = scaleFromText(text);
    EXPECT_EQ(scaleFileText(scale), text);
}

TEST(StoredOptions, OpenAndRefitThoughTheyWouldBeRefusedIfTyped) {
    const std::string options = R"({"method": "equal", "classes": 2, "exponent": 3})";
    EXPECT_THAT([&] { checkOptions(optionsFromText(options)); },
                throwsWith<BadOption>("exponent does not apply"));

    const Style style = styleFromText(R"({"midtone": 2, "options": )" + options + "}");
    EXPECT_EQ(style.options.recipe.exponent, 3);
    EXPECT_THAT(refitted(style, Distribution::of({0, 8}), {}).scale()->table().breaks,
                ElementsAre(0, 4, 8));
    const Scale scale = scaleFromText(
        R"({"midtone": 1, "breaks": [0, 1], "colors": ["red"], "recipe": )" + options + "}");
    EXPECT_EQ(scale.table().recipe.exponent, 3);
}

TEST(StoredOptions, OutOfRangeAreDamage) {
    EXPECT_THAT([] { return styleFromText(R"({"midtone": 2, "options": {"composite": [1]}})"); },
                throwsWith<BadOption>("three bands"));
}

TEST(Summary, NeedsAChannelForEachBand) {
    const Distribution values = Distribution::of({1, 2});
    const std::string bytes =
        summaryBytes({recipeOf("composite=1,2,3")}, Variables::ofEach({values, values}));
    EXPECT_THAT([&] { return summaryFromBytes(bytes); }, throwsWith<BadData>("damaged"));
}

}  // namespace midtone

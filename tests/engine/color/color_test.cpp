#include "engine/color/color.h"

#include <fstream>
#include <nlohmann/json.hpp>

#include "engine/recipe/recipe_colors.h"
#include "tests/engine/support.h"

namespace midtone {

TEST(Color, ReadsHexWithAndWithoutAlpha) {
    EXPECT_EQ(parseColor("#B2182b"), kRed);
    EXPECT_EQ(parseColor("#01020380"), (Color{1, 2, 3, 128}));
    EXPECT_EQ(parseColor(" #f80 "), (Color{255, 136, 0}));
    EXPECT_EQ(hexText({1, 2, 3, 128}), "#01020380");
    EXPECT_EQ(hexText(kRed), "#b2182b");
}

TEST(Color, NamesAreX11sInAnyCase) {
    EXPECT_EQ(parseColor("green"), (Color{0, 255, 0}));
    EXPECT_EQ(parseColor("Steel Blue"), (Color{70, 130, 180}));
}

TEST(Color, AnythingElseIsRefusedByName) {
    for (const std::string text : {"", "#", "#12345", "#gg0000", "#-12345", "blu", "red#ff0000"}) {
        EXPECT_THAT([&] { std::ignore = parseColor(text); },
                    throwsWith<BadOption>('"' + text + '"'));
    }
}

TEST(Color, EveryNameOfRHasItsColor) {
    const auto path = sharedFile("reference/color_names.csv");
    SKIP_WITHOUT(path);
    std::ifstream file(path);
    std::string line;
    std::getline(file, line);
    int count = 0;
    for (; std::getline(file, line); ++count) {
        const auto cells = split(line, ',');
        EXPECT_EQ(hexText(parseColor(cells[0])), lowerCase(cells[1]));
    }
    EXPECT_EQ(count, 657);
}

TEST(Ramp, HitsItsStopsExactlyInEverySpace) {
    for (std::size_t space = 0; space < kEnumNames<ColorSpace>.size(); ++space) {
        for (int i = 0; i < 4096; ++i) {
            const auto level = [i](int shift) {
                return static_cast<std::uint8_t>((i >> shift & 15) * 17);
            };
            const Color color{level(0), level(4), level(8), level(2)};
            const Ramp ramp(evenStops({color, kWhite, color}), static_cast<ColorSpace>(space));
            ASSERT_EQ(ramp.at(0), color);
            ASSERT_EQ(ramp.at(0.5), kWhite);
            ASSERT_EQ(ramp.at(1), color);
        }
    }
}

TEST(Ramp, HalfwayFromBlackToWhiteIsMidGrayInEachSpace) {
    const auto colors = evenStops({{0, 0, 0}, kWhite});
    EXPECT_EQ(Ramp(colors, ColorSpace::Rgb).at(0.5), (Color{128, 128, 128}));
    // L* = 50 is a luminance of 18.42 %, which sRGB encodes as 118.9.
    EXPECT_EQ(Ramp(colors, ColorSpace::Lab).at(0.5), (Color{119, 119, 119}));
    // Oklab's L is the cube root of luminance: 12.5 % is encoded as 99.1.
    EXPECT_EQ(Ramp(colors, ColorSpace::Oklab).at(0.5), (Color{99, 99, 99}));
}

TEST(Ramp, MatchesRsColorRampPalette) {
    const auto path = sharedFile("reference/ramps.jsonl");
    SKIP_WITHOUT(path);
    std::ifstream file(path);
    int checked = 0;
    for (std::string line; std::getline(file, line);) {
        auto example = nlohmann::json::parse(line);
        const auto expected = example["result"].get<std::vector<std::string>>();
        example["space"] = example.value("space", "rgb");
        for (const char* const key : {"result", "n", "alpha"}) {
            example.erase(key);
        }
        const auto colors = evenColors(optionsFromText(example.dump()).recipe, expected.size());
        for (std::size_t i = 0; i < expected.size(); ++i) {
            const bool isEnd = i == 0 || i + 1 == expected.size();
            const Color wanted =
                parseColor(isEnd ? example["colors"][i == 0 ? 0 : example["colors"].size() - 1]
                                       .get<std::string>()
                                 : expected[i]);
            EXPECT_LE(channelDistance(colors[i], wanted), isEnd                       ? 0
                                                          : example["space"] == "rgb" ? 1
                                                                                      : 2)
                << line << " at " << i;
        }
        ++checked;
    }
    EXPECT_EQ(checked, 290);
}

TEST(Ramp, OklabHasItsPublishedCoordinatesForRed) {
    EXPECT_THAT(
        coordinatesOf({255, 0, 0}, ColorSpace::Oklab),
        testing::Pointwise(testing::DoubleNear(1e-4), Coordinates{0.62796, 0.22486, 0.12585, 255}));
}

TEST(Ramp, ASplineThroughACubicIsThatCubic) {
    // 216 t³ at 0, 1/6, 1/2, 2/3 and 1.
    const Ramp ramp({{0, {0, 0, 0}},
                     {1.0 / 6, {1, 0, 0}},
                     {0.5, {27, 0, 0}},
                     {2.0 / 3, {64, 0, 0}},
                     {1, {216, 0, 0}}},
                    ColorSpace::Rgb, Interpolation::Spline);
    EXPECT_EQ(ramp.at(1.0 / 3).red, 8);
    EXPECT_EQ(ramp.at(5.0 / 6).red, 125);
}

}  // namespace midtone

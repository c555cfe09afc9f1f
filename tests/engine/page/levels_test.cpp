#include "engine/page/levels.h"

#include <random>

#include "engine/coloring/combination.h"
#include "engine/page/stretches.h"
#include "tests/engine/support.h"

namespace midtone {

TEST(Levels, GiveEveryValueItsColorInEveryStretch) {
    std::mt19937 random(1);  // NOLINT(*-msc51-cpp,*-msc32-c)
    std::normal_distribution<double> normal(1000, 300);
    std::vector<double> values{NAN, HUGE_VAL, 1000};
    std::generate_n(std::back_inserter(values), 500, [&] { return normal(random); });
    for (const char* const words :
         {"method=linear clip=2,98", "center=1000 neutral=5", "period=360",
          "method=quantile min=700 hide-beyond=true missing=red"}) {
        const auto coloring = std::make_shared<const Coloring>(fitted(values, words));
        std::vector<Legend> legends;
        for (const Stretch& stretch :
             stretchesOf({"", {{}, coloring}, Distribution::of(values), values}).maps) {
            legends.push_back(legendOf(stretch.coloring));
        }
        EXPECT_EQ(legends.size() > 20, !coloring->recipe().period) << words;

        const Levels levels(values, legends, false);

        for (const Legend& legend : legends) {
            const auto runs = levels.runsIn(legend);
            for (const double value : values) {
                const auto level = static_cast<std::size_t>(levels.levelOf(value));
                const auto run = std::ranges::upper_bound(runs, level, {}, &Levels::Run::end);
                ASSERT_EQ(run->color, legend.scale.colorOf(value)) << words << ": " << value;
            }
        }
    }
}

TEST(Levels, PutNoValueInAClassOnTheOtherSideOfTheCenter) {
    const Legend legend = legendOf(Coloring(fitted({1, 4, 10}, "center=0 method=manual breaks=5")));
    const Levels levels(std::vector<double>{-3, 2, 7}, {legend}, true);

    const auto runs = levels.runsIn(legend);

    const auto rowAt = [&](std::size_t level) {
        return std::ranges::upper_bound(runs, level, {}, &Levels::Run::end)->row;
    };
    EXPECT_THAT((std::array{rowAt(1), rowAt(2), rowAt(3)}), testing::ElementsAre(-1, 0, 1));
}

TEST(Levels, ShowTheDigitsThatTellValuesApart) {
    const auto textsOf = [](const std::vector<double>& values, bool isTyped) {
        return Levels(values, {legendOf(Coloring(fitted(values, "method=linear")))}, isTyped)
            .texts();
    };

    EXPECT_THAT(textsOf({1.0 / 3, 12.3456}, false),
                testing::ElementsAre("No data", "0.3333", "12.35"));
    EXPECT_THAT(textsOf({1.0 / 3, 12.3456}, true),
                testing::ElementsAre("No data", "0.3333", "12.3456"));
    EXPECT_THAT(textsOf({287.12344, 287.98766}, false),
                testing::ElementsAre("No data", "287.123", "287.988"));
}

}  // namespace midtone

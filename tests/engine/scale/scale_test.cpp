#include <cmath>

#include "engine/formats/scale_json.h"
#include "tests/engine/support.h"

namespace midtone {
namespace {

constexpr const char* kThreeClasses =
    R"({"midtone": 1, "recipe": {"center": 100, "method": "round"},
    "breaks": [0, 50, 100, 150], "colors": ["#b2182b", "#e3948d", "#9cafd5"],
    "labels": ["0 – 50", "50 – 100", "100 – 150"], "counts": [17, 6, 1]})";

}  // namespace

TEST(Scale, AValueOnABreakBelongsToTheClassBelow) {
    const Scale scale = scaleFromText(kThreeClasses);
    EXPECT_EQ(scale.indexOf(0), 0);
    EXPECT_EQ(scale.indexOf(50), 0);
    EXPECT_EQ(scale.indexOf(std::nextafter(50.0, 60.0)), 1);
    EXPECT_EQ(scale.table().center, 100);
}

TEST(Scale, ValuesBeyondTheBreaksTakeTheEndClasses) {
    const Scale scale = scaleFromText(kThreeClasses);
    EXPECT_EQ(scale.indexOf(-INFINITY), 0);
    EXPECT_EQ(scale.indexOf(1e300), 2);
}

TEST(Scale, NanIsMissingAndTransparent) {
    const Scale scale = scaleFromText(kThreeClasses);
    EXPECT_EQ(scale.indexOf(NAN), 255);
    EXPECT_EQ(scale.colorOf(NAN).alpha, 0);
}

TEST(Scale, EveryIndexHasItsOwnLabel) {
    for (const std::string outside : {"", " under=red", " over=red", " under=red over=blue"}) {
        const Scale scale = fitted({1, 9}, "method=equal classes=1 min=0 max=10" + outside);
        EXPECT_EQ(scale.labelOf(scale.indexOf(NAN)), "No data");
        EXPECT_EQ(scale.labelOf(scale.indexOf(-1)), scale.table().under ? "< 0" : "0 – 10");
        EXPECT_EQ(scale.labelOf(scale.indexOf(11)), scale.table().over ? "> 10" : "0 – 10");
        EXPECT_EQ(scale.labelOf(3), "");
    }
}

TEST(Scale, ADamagedFileGetsItsFaultNamed) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {R"({"midtone": 1, "breaks": [0,)", "not JSON"},
        {R"([1, 2])", "not a Midtone scale"},
        {R"({"midtone": 3})", "newer Midtone"},
        {R"({"midtone": 1, "breaks": [0, 1]})", R"(needs "breaks" and "colors")"},
        {R"({"midtone": 1, "breaks": [0, 1], "colors": ["red", "blue"]})",
         "2 colors need 3 breaks"},
        {R"({"midtone": 1, "breaks": [0, 2, 1], "colors": ["red", "blue"]})",
         "Break 3 (1) must be greater than 2"},
        {R"({"midtone": 1, "breaks": [0, "inf"], "colors": ["red"]})",
         "Break 2 (inf) must be a finite"},
        {R"({"midtone": 1, "breaks": [0, 1], "colors": [5]})", R"("colors" is damaged)"},
        {R"({"midtone": 1, "breaks": [0, 1], "colors": ["red"], "counts": [-1]})",
         "-1 is not a count"},
        {R"({"midtone": 1, "breaks": [], "colors": []})", "1 to 255 colors"},
    };
    for (const auto& fault : faults) {
        EXPECT_THAT([&] { std::ignore = scaleFromText(fault.first); },
                    throwsWith<BadData>(fault.second));
    }
}

}  // namespace midtone

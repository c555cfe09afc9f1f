#include "engine/base/number_text.h"

#include <limits>

#include "tests/engine/support.h"

namespace midtone {

TEST(ParseNumber, ReadsTheNearestDouble) {
    using Limits = std::numeric_limits<double>;
    EXPECT_EQ(parseNumber(" +1.5e3 "), 1500);
    EXPECT_EQ(parseNumber("−.1"), -0.1);
    EXPECT_EQ(parseNumber("9007199254740993"), 0x1p53);
    EXPECT_EQ(parseNumber("9007199254740993.0000000000000000000001"), 0x1p53 + 2);
    EXPECT_EQ(parseNumber("1.7976931348623157e308"), Limits::max());
    EXPECT_EQ(parseNumber("5e-324"), Limits::denorm_min());
    EXPECT_EQ(parseNumber("0.00e999"), 0);
    EXPECT_EQ(parseNumber("-Infinity"), -Limits::infinity());
    EXPECT_THAT(parseNumber("NaN"), testing::Optional(testing::IsNan()));
}

TEST(ParseNumber, RefusesOtherTextAndWhatNoDoubleHolds) {
    for (const char* const text :
         {"", "+", ".", "1e", "1,5", "0x10", "1 2", "+-1", "1e309", "-1e309", "1e-400"}) {
        EXPECT_EQ(parseNumber(text), std::nullopt) << text;
    }
}

}  // namespace midtone

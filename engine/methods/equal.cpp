#include <cmath>

#include "engine/methods/rules.h"

namespace midtone {

Cutter equalCutter(Interval range, const Recipe& /*recipe*/) {
    return [range](int classes) {
        std::vector<double> breaks;
        for (int i = 1; i < classes; ++i) {
            breaks.push_back(std::lerp(range.low, range.high, static_cast<double>(i) / classes));
        }
        return breaks;
    };
}

}  // namespace midtone

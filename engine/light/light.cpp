#include "engine/light/light.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/base/exponentials.h"
#include "engine/light/light_loops.h"

namespace midtone {

Light::Light(const Scale& scale, Ground ground)
    : mGround(std::move(ground)), mSlopes(scale.table().relief.value_or(Relief()).slopes) {
    const double azimuth =
        scale.table().recipe.azimuth.value_or(kUsualAzimuth) * (std::numbers::pi / 180);
    mHeading = {-std::sin(azimuth), -std::cos(azimuth)};
}

// Ground is gentler between cells that lie farther apart, and a small picture would look flat.
double Light::typicalSlope(Zoom zoom) const {
    if (mSlopes.size() == 1) {
        return mSlopes.front();
    }
    const double level =
        portable::log(std::max({1.0, zoom.across, zoom.down})) / portable::log(Slopes::kLevelRatio);
    const std::size_t finer = std::min(static_cast<std::size_t>(level), mSlopes.size() - 2);
    return mSlopes[finer] *
           portable::pow(mSlopes[finer + 1] / mSlopes[finer], level - static_cast<double>(finer));
}

std::vector<std::uint8_t> Light::levels(const HeightReader& heights, const CellBlock& block,
                                        const CellWindow& window, Zoom zoom) const {
    std::vector<std::uint8_t> levels(window.cellCount() + kHornPadding, kFlatLevel);
    const auto width = static_cast<std::size_t>(window.width);
    const std::vector<double> blank(width + 2 + kHornPadding, std::nan(""));
    std::array rows{blank, blank, blank};
    const CellWindow& held = block.window;
    const int left = std::max(held.x, window.x - 1);
    const int right = std::min(held.x + held.width - 1, window.x + window.width);
    const auto takeRow = [&](int y) {
        std::rotate(rows.begin(), rows.begin() + 1, rows.end());
        if (y >= held.y && y < held.y + held.height) {
            heights.read(block, held.placeOf(left, y), static_cast<std::size_t>(right - left) + 1,
                         rows[2].data() + (left - window.x + 1));
        } else {
            rows[2] = blank;
        }
    };
    takeRow(window.y - 1);
    takeRow(window.y);
    const double typical = mSlopes.empty() ? HUGE_VAL : typicalSlope(zoom);
    std::vector<double> byColumn(blank.size());
    std::vector<double> byRow(blank.size());
    for (int y = window.y; y < window.y + window.height; ++y) {
        takeRow(y + 1);
        mGround.weigh({mHeading.east / typical, mHeading.north / typical},
                      {window.x, y, window.width, 1}, zoom, byColumn.data(), byRow.data());
        hornLevels({rows[0].data(), rows[1].data(), rows[2].data(), byColumn.data(), byRow.data()},
                   width, &levels[window.placeOf(window.x, y)]);
    }
    levels.resize(window.cellCount());
    return levels;
}

}  // namespace midtone

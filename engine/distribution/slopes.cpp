#include "engine/distribution/slopes.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr int kBitsBelowBin = 48;

// Steeper cells count as if they were at this percentile, so a cliff or an undeclared fill value
// cannot flatten all the rest.
constexpr double kSteepestShare = 0.95;

double middleOfBin(int bin) {
    return std::bit_cast<double>((2 * static_cast<std::uint64_t>(bin) + 1) << (kBitsBelowBin - 1));
}

double cappedMeanOf(const std::map<int, std::uint64_t>& counts) {
    double total = 0;
    for (const auto& [bin, count] : counts) {
        total += static_cast<double>(count);
    }
    double seen = 0;
    double slope = 0;
    double mean = 0;
    for (const auto& [bin, count] : counts) {
        slope = seen < kSteepestShare * total ? middleOfBin(bin) : slope;
        seen += static_cast<double>(count);
        mean += slope * (static_cast<double>(count) / total);
    }
    return mean;
}

}  // namespace

int Slopes::binOf(double slope) noexcept {
    return static_cast<int>(std::bit_cast<std::uint64_t>(slope) >> kBitsBelowBin);
}

void Slopes::merge(const Slopes& other) {
    for (std::size_t level = 0; level < kLevels; ++level) {
        for (const auto& [bin, count] : other.counts[level]) {
            counts[level][bin] += count;
        }
    }
    cellSize = std::max(cellSize, other.cellSize);
}

std::vector<double> Slopes::typical() const {
    std::vector<double> slopes;
    for (const auto& level : counts) {
        // Over all the directions of a light, the slope toward it is this share of the steepest.
        double slope = cappedMeanOf(level) * (2 / std::numbers::pi);
        if (!std::isnormal(slope)) {
            break;
        }
        // A plane keeps its slope, and noise loses it with the distance. Only a poor sample does
        // more.
        if (!slopes.empty()) {
            slope = std::clamp(slope, slopes.back() / kLevelRatio, slopes.back());
        }
        slopes.push_back(roundToDigits(slope, 3));
    }
    return slopes;
}

}  // namespace midtone

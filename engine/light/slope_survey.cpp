#include "engine/light/slope_survey.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>
#include <set>

#include "engine/base/parallel.h"
#include "engine/light/heights.h"
#include "engine/light/light_loops.h"

namespace midtone {
namespace {

constexpr int kPatchSide = 256;
constexpr std::int64_t kUsualPatches = 64;
constexpr std::uint64_t kEnoughSlopes = 50'000;
// Fewer say nothing of a coarser level.
constexpr std::uint64_t kFewestSlopes = 200;

/// Unlike std::hypot, it rounds alike everywhere.
double steepnessOf(double east, double north) {
    if (const double square = east * east + north * north; std::isnormal(square)) {
        return std::sqrt(square);
    }
    const auto [less, more] = std::minmax({std::abs(east), std::abs(north)});
    return more * std::sqrt(1 + (less / more) * (less / more));
}

class SlopeCounter {
  public:
    explicit SlopeCounter(const Ground& ground) : mGround(&ground) {}

    void add(const CellWindow& patch, const std::vector<double>& heights) {
        int distance = 1;
        for (auto& bins : mBins) {
            // Neighbors have nearly the same slope, the more so at a coarser level.
            const int step = distance == 1 ? 2 : 4;
            const int rim = distance == 1 ? 0 : distance;
            for (int y = rim; y < patch.height - rim; y += step) {
                addRow({patch.x, patch.y + y, patch.width, 1}, step, rim, distance, bins,
                       [&](int column, int rows) {
                           const bool isInside = column >= 0 && column < patch.width &&
                                                 y + rows >= 0 && y + rows < patch.height;
                           return isInside
                                      ? heights[patch.placeOf(patch.x + column, patch.y + y + rows)]
                                      : std::nan("");
                       });
            }
            distance *= Slopes::kLevelRatio;
        }
    }

    /// Takes the other's counts from it.
    void takeFrom(SlopeCounter& other) {
        for (std::size_t level = 0; level < mBins.size(); ++level) {
            std::ranges::transform(mBins[level], other.mBins[level], mBins[level].begin(),
                                   std::plus());
            other.mBins[level].fill(0);
        }
    }

    [[nodiscard]] std::uint64_t countAt(std::size_t level) const {
        return std::reduce(mBins[level].begin(), mBins[level].end());
    }

    /// Each cell that was counted stands for this many, so that rasters of any size can be merged.
    [[nodiscard]] Slopes slopes(std::uint64_t weight) const {
        Slopes all{.cellSize = mGround->cellSize()};
        for (std::size_t level = 0;
             level < mBins.size() && (level == 0 || countAt(level) >= kFewestSlopes); ++level) {
            for (std::size_t bin = 0; bin < Slopes::kBins; ++bin) {
                if (const std::uint64_t count = mBins[level][bin]; count > 0) {
                    all.counts[level][static_cast<int>(bin)] = count * weight;
                }
            }
        }
        return all;
    }

  private:
    using Bins = std::array<std::uint64_t, Slopes::kBins>;

    template <typename HeightAt>
    void addRow(const CellWindow& row, int step, int rim, int distance, Bins& bins,
                HeightAt heightAt) {
        auto& weights = mWeights;
        mGround->weigh({1.0 / distance, 0}, row, {}, weights[0].data(), weights[1].data());
        mGround->weigh({0, 1.0 / distance}, row, {}, weights[2].data(), weights[3].data());
        for (int x = rim; x < row.width - rim; x += step) {
            if (!std::isfinite(heightAt(x, 0))) {
                continue;
            }
            const auto line = [&](int rows) {
                return std::array{heightAt(x - distance, rows), heightAt(x, rows),
                                  heightAt(x + distance, rows)};
            };
            const auto [byColumn, byRow] = riseOf({line(-distance), line(0), line(distance)});
            const auto i = static_cast<std::size_t>(x);
            const double east = byColumn * weights[0][i] + byRow * weights[1][i];
            const double north = byColumn * weights[2][i] + byRow * weights[3][i];
            if (const double slope = steepnessOf(east, north); std::isnormal(slope)) {
                ++bins[static_cast<std::size_t>(Slopes::binOf(slope))];
            }
        }
    }

    const Ground* mGround;
    std::array<std::array<double, kPatchSide + kHornPadding>, 4> mWeights{};
    std::vector<Bins> mBins = std::vector<Bins>(Slopes::kLevels);
};

CellWindow patchAt(const CellWindow& part, int x, int y) {
    return {part.x + x, part.y + y, std::min(kPatchSide, part.width - x),
            std::min(kPatchSide, part.height - y)};
}

}  // namespace

Slopes measureSlopes(const CellWindow& part, const Ground& ground, const HeightSource& source,
                     std::size_t threads) {
    const int columns = (part.width - 1) / kPatchSide + 1;
    const int rows = (part.height - 1) / kPatchSide + 1;
    int stride = 1;
    while (std::int64_t{(columns - 1) / stride + 1} * ((rows - 1) / stride + 1) > kUsualPatches) {
        stride *= 2;
    }
    std::vector counters(threads, SlopeCounter(ground));
    SlopeCounter& counter = counters.front();
    std::set<std::pair<int, int>> seen;
    std::uint64_t cells = 0;
    // Each pass goes down the raster, since some formats can only be read that way.
    for (; stride > 0 && counter.countAt(0) < kEnoughSlopes; stride /= 2) {
        std::vector<CellWindow> patches;
        for (int row = (rows - 1) % stride / 2; row < rows; row += stride) {
            for (int column = (columns - 1) % stride / 2; column < columns; column += stride) {
                if (seen.emplace(column, row).second) {
                    patches.push_back(patchAt(part, column * kPatchSide, row * kPatchSide));
                    cells += patches.back().cellCount();
                }
            }
        }
        if (source.expect) {
            source.expect(patches);
        }
        std::mutex reading;
        auto next = patches.begin();
        const auto countNext = [&](std::size_t /*item*/, std::size_t thread) {
            std::unique_lock turn(reading);
            const CellWindow patch = *next++;
            const std::vector<double> heights = source.read(patch);
            turn.unlock();
            counters[thread].add(patch, heights);
        };
        inParallel(patches.size(), threads, countNext, nullptr, ignoreProgress);
        std::for_each(counters.begin() + 1, counters.end(),
                      [&](SlopeCounter& other) { counter.takeFrom(other); });
    }
    return counter.slopes(cells > 0 ? (part.cellCount() + cells / 2) / cells : 1);
}

Slopes estimateSlopes(const CellWindow& part, const Ground& ground, const HeightSource& source,
                      std::size_t threads) {
    return measureSlopes(patchAt(part, std::max(0, part.width - kPatchSide) / 2,
                                 std::max(0, part.height - kPatchSide) / 2),
                         ground, source, threads);
}

}  // namespace midtone

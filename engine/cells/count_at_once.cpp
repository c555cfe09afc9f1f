#include "engine/cells/count_at_once.h"

#include <algorithm>
#include <atomic>
#include <cmath>

#include "engine/base/parallel.h"
#include "engine/cells/pool_counts.h"

namespace midtone {
namespace {

/// Guesses the most bits that could be dropped with still too many pools left, from a sample in
/// which each value stands for this many. Values that repeat are probably few enough to keep apart.
std::optional<int> guessFinePools(std::vector<std::int64_t> keys, double weight) {
    constexpr std::size_t kWindow = 16;
    std::ranges::sort(keys);
    // Among so many different values, a sample would have this many pairs.
    const double mostPairs = std::pow(keys.size(), 2) / 2 / (1.5 * Distribution::kMaxValues);
    std::size_t pairs = 0;
    for (std::size_t i = 2; i < keys.size(); ++i) {
        pairs += keys[i] == keys[i - 1] && keys[i] != keys[i - 2] ? 1 : 0;
    }
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    constexpr int kMostBits = 41;
    constexpr int kBitsOfAFloat = 29;
    for (int bits = kMostBits; bits >= kBitsOfAFloat && static_cast<double>(pairs) < mostPairs;
         --bits) {
        double used = 0;
        for (std::size_t i = kWindow; i < keys.size(); i += kWindow) {
            const auto pools =
                static_cast<double>((keys[i] >> bits) - (keys[i - kWindow] >> bits) + 1);
            used -= pools * std::expm1(-weight * kWindow / pools);
        }
        if (used > 1.05 * Distribution::kMaxValues) {
            return bits;
        }
    }
    return std::nullopt;
}

template <typename Cell>
std::optional<Distribution> countFloats(const CellDecoder& decoder, std::span<const Cell> cells,
                                        std::optional<int> steps, std::size_t threads) {
    constexpr std::size_t kSampled = 1 << 13;
    // An odd stride does not stay in a few columns of a square.
    const std::size_t stride = cells.size() / kSampled | 1U;
    std::vector<std::int64_t> sample;
    for (std::size_t i = 0; i < cells.size(); i += stride) {
        if (std::isfinite(cells[i]) && !decoder.isMissing(keyOfCell(cells[i]))) {
            sample.push_back(Distribution::keyOf(cells[i]));
        }
    }
    const auto bits = guessFinePools(std::move(sample), static_cast<double>(stride));
    if (!bits) {
        return std::nullopt;
    }
    const auto rule = keyRuleFor<Cell>(decoder.uncountedKeys());
    std::vector<PoolCounts<KeyFor<Cell>>> pools;
    std::generate_n(std::back_inserter(pools), threads,
                    [&] { return PoolCounts<KeyFor<Cell>>(*bits); });
    constexpr std::size_t kCellsAPart = 1 << 18;
    std::atomic<std::size_t> counted = 0;
    const auto countPart = [&](std::size_t part, std::size_t thread) {
        const auto rest = cells.subspan(part * kCellsAPart);
        counted += pools[thread].add(rule, rest.data(), std::min(kCellsAPart, rest.size()));
    };
    inParallel((cells.size() - 1) / kCellsAPart + 1, threads, countPart, nullptr, ignoreProgress);
    const bool isWhole = counted == cells.size() &&
                         std::all_of(pools.begin() + 1, pools.end(),
                                     [&](const auto& other) { return pools[0].merge(other); });
    return isWhole && pools[0].poolFurther() > *bits
               ? std::optional(pools[0].distribution(decoder, steps))
               : std::nullopt;
}

}  // namespace

std::optional<Distribution> countAtOnce(const CellFormat& format, const void* cells,
                                        std::size_t count, std::optional<int> steps,
                                        std::size_t threads) {
    const CellDecoder decoder(format);
    if (!decoder.isPlainFloat() || count < 2 * Distribution::kMaxValues) {
        return std::nullopt;
    }
    return format.type == CellType::Float32
               ? countFloats(decoder, std::span(static_cast<const float*>(cells), count), steps,
                             threads)
               : countFloats(decoder, std::span(static_cast<const double*>(cells), count), steps,
                             threads);
}

}  // namespace midtone

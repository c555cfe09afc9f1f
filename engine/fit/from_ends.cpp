#include "engine/fit/from_ends.h"

#include <algorithm>
#include <cmath>
#include <mutex>

#include "engine/base/parallel.h"
#include "engine/cells/painter.h"
#include "engine/distribution/distribution.h"
#include "engine/methods/method_table.h"

namespace midtone {

namespace {

/// The keys of some thousand finite cells, from all over.
std::vector<CellKey> sampledKeys(const CellFormat& format, const void* cells, std::size_t count) {
    constexpr std::size_t kSampled = 4000;
    const CellDecoder decoder(format);
    std::vector<CellKey> keys;
    for (std::size_t i = 0; i < count; i += count / kSampled + 1) {
        if (const CellKey key = keyAt(format.type, cells, i);
            !decoder.isMissing(key) && std::isfinite(decoder.valueOf(key))) {
            keys.push_back(key);
        }
    }
    return keys;
}

}  // namespace

bool mayFitFromEnds(const Recipe& recipe, CellType type, std::size_t count) {
    // A break snaps to a value that lies within rounding of it. Only doubles have values that are
    // not also the short decimal to which it would snap anyway.
    return cellSize(type) == sizeof(float) && count > Distribution::kMaxValues &&
           methodOf(recipe).isContinuous && !needsDistribution(recipe) && !recipe.min &&
           !recipe.max && !recipe.paletteValues;
}

Distribution sampleOf(const CellFormat& format, const void* cells, std::size_t count) {
    const CellDecoder decoder(format);
    std::vector<double> values;
    for (const CellKey key : sampledKeys(format, cells, count)) {
        values.push_back(decoder.valueOf(key));
    }
    return Distribution::of(std::move(values));
}

CellFormat withoutMiddle(CellFormat format, const void* cells, std::size_t count) {
    constexpr std::size_t kKeptAtEachEnd = 4;
    auto keys = sampledKeys(format, cells, count);
    std::ranges::sort(keys);
    keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
    if (keys.size() > 4 * kKeptAtEachEnd) {
        format.invalid.push_back(
            {storedNumber(format.type, keys[kKeptAtEachEnd]),
             storedNumber(format.type, keys[keys.size() - 1 - kKeptAtEachEnd])});
    }
    return format;
}

Scale withCountsOf(const Scale& scale, CellFormat format, const void* cells, std::size_t count,
                   std::size_t threads) {
    constexpr std::size_t kCellsAtATime = 1 << 16;
    // Infinities are painted, but not fitted.
    format.extraNoData.insert(format.extraNoData.end(), {-HUGE_VAL, HUGE_VAL});
    const Painter painter(scale, format);
    ScaleTable table = scale.table();
    table.isWhole = table.isWhole && sampleOf(format, cells, count).isWhole();
    std::ranges::fill(table.counts, 0);
    std::mutex adding;
    const auto countPart = [&](std::size_t part, std::size_t /*thread*/) {
        const std::size_t first = part * kCellsAtATime;
        std::vector<std::uint8_t> indexes(std::min(kCellsAtATime, count - first));
        painter.paint(static_cast<const std::byte*>(cells) + first * cellSize(format.type),
                      indexes.size(), indexes.data());
        // Neighbors often share a class, and one counter would make each wait for the one before.
        std::array<std::array<std::uint32_t, 256>, 4> counts{};
        for (std::size_t i = 0; i < indexes.size(); ++i) {
            ++counts[i % counts.size()][indexes[i]];
        }
        const std::lock_guard lock(adding);
        for (std::size_t i = 0; i < table.counts.size(); ++i) {
            table.counts[i] += counts[0][i] + counts[1][i] + counts[2][i] + counts[3][i];
        }
    };
    inParallel((count + kCellsAtATime - 1) / kCellsAtATime, threads, countPart, nullptr,
               ignoreProgress);
    return Scale(std::move(table));
}

}  // namespace midtone

#include "engine/cells/painter.h"

#include <algorithm>
#include <cstring>
#include <limits>

#include "engine/base/unrolled.h"
#include "engine/cells/cell_runs.h"
#include "engine/scale/period.h"

namespace midtone {
namespace {

// Past this size a table stops fitting the second-level cache.
constexpr std::uint64_t kMaxTableBytes = 512 << 10;

/// The index that the tables give a cell that lies beyond their turns.
constexpr std::uint8_t kUnwrapped = kStepsOfAPeriod;

template <typename Cell>
std::vector<std::uint8_t> lookupTable(const std::vector<CellRun>& runs) {
    using Bits = std::make_unsigned_t<Cell>;
    std::vector<std::uint8_t> table(std::size_t{std::numeric_limits<Bits>::max()} + 1);
    CellKey key = keyOfCell(std::numeric_limits<Cell>::min());  // NOLINT(*-signed-char-misuse)
    for (const CellRun& run : runs) {
        for (; key <= run.last; ++key) {
            table[static_cast<Bits>(cellOfKey<Cell>(key))] = run.index;
        }
    }
    return table;
}

template <typename Bits>
void lookUp(const std::uint8_t* table, const void* cells, std::size_t count,
            std::uint8_t* indexes) noexcept {
    const auto* const bits = static_cast<const Bits*>(cells);
    unrolled(count, [=](std::size_t i) { indexes[i] = table[bits[i]]; });
}

std::uint64_t bucketsFor(KeyRange keys, int shift) {
    return static_cast<std::uint64_t>(keys.last >> shift) -
           static_cast<std::uint64_t>(keys.first >> shift) + 1;
}

bool crowdsABucket(const std::vector<CellRun>& runs, int shift) {
    for (std::size_t i = 2; i < runs.size(); ++i) {
        if (runs[i - 2].last >> shift == (runs[i - 1].last + 1) >> shift) {
            return true;
        }
    }
    return false;
}

// Buckets start on multiples of their width. That parts the two breaks around a neutral class
// at a round center, whose cells are often the most common of all.
template <typename Key>
void fillBuckets(BucketTable<Key>& table, const std::vector<CellRun>& runs) {
    using Table = BucketTable<Key>;
    const KeyRange keys = runs.size() == 1
                              ? KeyRange{0, 0}
                              : KeyRange{runs.front().last, runs[runs.size() - 2].last + 1};
    int shift = std::numeric_limits<std::make_unsigned_t<Key>>::digits - Table::kPlaceShift;
    while (shift > 0 && crowdsABucket(runs, shift) &&
           bucketsFor(keys, shift - 1) * sizeof(Key) <= kMaxTableBytes) {
        --shift;
    }
    const CellKey lastPlace = (CellKey{1} << shift) - 1;
    table.shift = shift;
    table.low = static_cast<Key>(keys.first & ~lastPlace);
    table.high = static_cast<Key>(keys.last);
    table.buckets.resize(bucketsFor(keys, shift));

    auto run = runs.begin();
    CellKey bucket = keys.first >> shift;
    for (Key& entry : table.buckets) {
        const CellKey first = bucket++ << shift;
        const CellKey last = first + lastPlace;
        while (run->last < first) {
            ++run;
        }
        if (run->last >= last) {
            entry = run->index | run->index << 8;
        } else if (run[1].last >= last) {
            entry = static_cast<Key>((run->last - first) << Table::kPlaceShift | run[1].index << 8 |
                                     run->index);
        } else {
            entry = static_cast<Key>((run - runs.begin()) << Table::kPlaceShift | Table::kCrowded);
            const auto ending = std::ranges::lower_bound(run, runs.end(), last, {}, &CellRun::last);
            const auto stride = std::bit_floor(static_cast<std::size_t>(ending - run));
            table.firstStride = std::max(table.firstStride, static_cast<Key>(stride));
        }
    }
}

template <typename Cell>
auto bucketTable(const std::vector<CellRun>& runs, const std::vector<KeyRange>& missing) {
    using Key = KeyFor<Cell>;
    using Limits = std::numeric_limits<Key>;
    BucketTable<Key> table;
    table.rule = keyRuleFor<Cell>(missing);
    fillBuckets(table, runs);

    table.lastKeys.fill(Limits::max());
    for (std::size_t i = 0; i < runs.size(); ++i) {
        table.lastKeys[i] = static_cast<Key>(runs[i].last);
        table.indexes[i] = runs[i].index;
    }
    return table;
}

}  // namespace

Painter::Painter(const Scale& scale, const CellFormat& format) {
    const CellDecoder decoder(format);
    const auto period = scale.table().recipe.period;
    const auto runs = cellRuns(
        period ? entriesOfTurns(scale, {-*period, 2 * *period}, kUnwrapped) : scale.entries(),
        decoder);
    if (period) {
        mIndexOfCell = [scale, decoder](const void* cells, std::size_t i) {
            return scale.indexOf(decoder.valueOf(keyAt(decoder.type(), cells, i)));
        };
    }
    withCellType(format.type, [&]<typename Cell>(Cell) {
        if constexpr (sizeof(Cell) <= 2) {
            mTable = lookupTable<Cell>(withMissingCells(runs, decoder));
        } else {
            mTable = bucketTable<Cell>(runs, decoder.missingKeys());
        }
    });
}

void Painter::paint(const void* cells, std::size_t count, std::uint8_t* indexes) const noexcept {
    if (const auto* const narrow = std::get_if<BucketTable<std::int32_t>>(&mTable)) {
        searchBuckets(*narrow, cells, count, indexes);
    } else if (const auto* const wide = std::get_if<BucketTable<std::int64_t>>(&mTable)) {
        searchBuckets(*wide, cells, count, indexes);
    } else if (const auto* const table = std::get_if<LookupTable>(&mTable)) {
        const auto lookUpAll = table->size() == 256 ? lookUp<std::uint8_t> : lookUp<std::uint16_t>;
        lookUpAll(table->data(), cells, count, indexes);
    }
    if (mIndexOfCell && std::memchr(indexes, kUnwrapped, count) != nullptr) {
        for (std::size_t i = 0; i < count; ++i) {
            indexes[i] = indexes[i] == kUnwrapped ? mIndexOfCell(cells, i) : indexes[i];
        }
    }
}

void applyMask(const std::uint8_t* mask, std::size_t count, std::uint8_t* indexes) noexcept {
    for (std::size_t i = 0; i < count; ++i) {
        indexes[i] = mask[i] == 0 ? kMissingIndex : indexes[i];
    }
}

}  // namespace midtone

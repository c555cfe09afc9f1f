#include "engine/cells/simd_loops.h"

#include <algorithm>
#include <cstring>
#include <limits>
#include <type_traits>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/cells/simd_loops.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace midtone::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <typename Key, typename Tag>
HWY_INLINE auto keysOf(const KeyRule<Key>& rule, Tag tag, const Key* cells) {
    const auto bits = hn::LoadU(tag, cells);
    return hn::Xor(hn::Xor(bits, hn::Set(tag, rule.flipAlways)),
                   hn::And(hn::BroadcastSignBit(bits), hn::Set(tag, rule.flipIfNegative)));
}

template <typename Key, typename Tag, typename Vector>
HWY_INLINE auto arePresent(const KeyRule<Key>& rule, Tag tag, Vector keys) {
    using Unsigned = std::make_unsigned_t<Key>;
    const hn::RebindToUnsigned<Tag> unsignedTag;
    auto present = hn::Eq(keys, keys);
    for (const auto& gap : rule.gaps) {
        const auto first = static_cast<Unsigned>(gap.first);
        const auto past = hn::Sub(hn::BitCast(unsignedTag, keys), hn::Set(unsignedTag, first));
        const auto width = hn::Set(unsignedTag, static_cast<Unsigned>(gap.last) - first);
        present = hn::And(present, hn::RebindMask(tag, hn::Gt(past, width)));
    }
    return present;
}

template <typename Key, typename Tag, typename Vector>
HWY_INLINE Vector searchRuns(const BucketTable<Key>& table, Tag tag, Vector keys, Vector run) {
    for (Key stride = table.firstStride; stride > 0; stride /= 2) {
        const auto last = hn::GatherIndex(tag, table.lastKeys.data() + stride - 1, run);
        run = hn::Add(run, hn::IfThenElseZero(hn::Gt(keys, last), hn::Set(tag, stride)));
    }
    return hn::GatherIndex(tag, table.indexes.data(), run);
}

// The count must be a whole number of vectors.
template <typename Key>
void searchVectors(const BucketTable<Key>& table, const Key* cells, std::size_t count,
                   std::uint8_t* HWY_RESTRICT indexes) {
    const hn::ScalableTag<Key> tag;
    const hn::RebindToUnsigned<decltype(tag)> unsignedTag;
    const hn::Rebind<std::uint8_t, decltype(tag)> byteTag;
    const auto low = hn::Set(tag, table.low);
    const auto high = hn::Set(tag, table.high);
    const auto placeBits = hn::Set(tag, static_cast<Key>((Key{1} << table.shift) - 1));
    const auto fullByte = hn::Set(tag, Key{0xff});

    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
        const auto keys = keysOf(table.rule, tag, cells + i);
        const auto offset = hn::Sub(hn::BitCast(unsignedTag, hn::Min(hn::Max(keys, low), high)),
                                    hn::BitCast(unsignedTag, low));
        const auto entry = hn::GatherIndex(
            tag, table.buckets.data(), hn::BitCast(tag, hn::ShiftRightSame(offset, table.shift)));
        const auto lastPlace = hn::BitCast(
            tag, hn::ShiftRight<BucketTable<Key>::kPlaceShift>(hn::BitCast(unsignedTag, entry)));
        const auto isInSecondRun = hn::Gt(hn::And(hn::BitCast(tag, offset), placeBits), lastPlace);
        auto index =
            hn::And(hn::IfThenElse(isInSecondRun, hn::ShiftRight<8>(entry), entry), fullByte);
        if (const auto isCrowded = hn::Eq(index, fullByte);
            HWY_UNLIKELY(!hn::AllFalse(tag, isCrowded))) {
            const auto firstRun = hn::IfThenElseZero(isCrowded, lastPlace);
            index = hn::IfThenElse(isCrowded, searchRuns(table, tag, keys, firstRun), index);
        }
        index = hn::IfThenElse(arePresent(table.rule, tag, keys), index, fullByte);
        hn::StoreU(hn::TruncateTo(byteTag, hn::BitCast(unsignedTag, index)), byteTag, indexes + i);
    }
}

template <typename Key>
void searchCells(const BucketTable<Key>& table, const void* cells, std::size_t count,
                 std::uint8_t* indexes) {
    const std::size_t lanes = hn::Lanes(hn::ScalableTag<Key>());
    const std::size_t rest = count % lanes;
    const auto* const first = static_cast<const Key*>(cells);
    searchVectors(table, first, count - rest, indexes);
    if (rest > 0) {
        std::array<Key, HWY_MAX_BYTES / sizeof(Key)> lastCells{};
        std::array<std::uint8_t, lastCells.size()> lastIndexes{};
        std::memcpy(lastCells.data(), first + count - rest, rest * sizeof(Key));
        searchVectors(table, lastCells.data(), lanes, lastIndexes.data());
        std::memcpy(indexes + count - rest, lastIndexes.data(), rest);
    }
}

// Highway 1.0's Compress copies a table for every vector, which is slower than this.
template <typename Key, typename Tag>
HWY_INLINE std::size_t keepPresent(const KeyRule<Key>& rule, Tag tag, const Key* cells,
                                   Key* HWY_RESTRICT kept) {
    const auto keys = keysOf(rule, tag, cells);
    const auto present = arePresent(rule, tag, keys);
    hn::StoreU(keys, tag, kept);
    if (hn::AllTrue(tag, present)) {
        return hn::Lanes(tag);
    }
    std::array<Key, HWY_MAX_BYTES / sizeof(Key)> all;     // NOLINT(*-member-init)
    std::array<Key, HWY_MAX_BYTES / sizeof(Key)> isKept;  // NOLINT(*-member-init)
    hn::StoreU(keys, tag, all.data());
    hn::StoreU(hn::IfThenElseZero(present, hn::Set(tag, 1)), tag, isKept.data());
    std::size_t size = 0;
    for (std::size_t lane = 0; lane < hn::Lanes(tag); ++lane) {
        kept[size] = all[lane];
        size += static_cast<std::size_t>(isKept[lane]);
    }
    return size;
}

template <typename Key>
std::size_t keepAllPresent(const KeyRule<Key>& rule, const Key* cells, std::size_t count,
                           Key* kept) {
    const hn::ScalableTag<Key> tag;
    std::size_t size = 0;
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= count; i += hn::Lanes(tag)) {
        size += keepPresent(rule, tag, cells + i, kept + size);
    }
    for (; i < count; ++i) {
        size += keepPresent(rule, hn::CappedTag<Key, 1>(), cells + i, kept + size);
    }
    return size;
}

// The count must be a whole number of vectors.
template <typename Key, typename Tag>
void findInVectors(const PageTable<Key>& table, const KeyRule<Key>& rule, Tag tag, const Key* cells,
                   std::size_t count, std::int32_t* HWY_RESTRICT counters, KeyRange& extremes) {
    using Table = PageTable<Key>;
    const auto set = [tag](Key number) HWY_ATTR { return hn::Set(tag, number); };
    const int shift = table.shift;
    const Key* const entries = table.entries.data();
    const auto inPage = set((1 << Table::kPageBits) - 1);
    const auto numberBits = set((1 << Table::kNumberBits) - 1);
    auto lowest = set(static_cast<Key>(extremes.first));
    auto highest = set(static_cast<Key>(extremes.last));
    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
        const auto keys = keysOf(rule, tag, cells + i);
        const auto present = arePresent(rule, tag, keys);
        const auto ordered = hn::IfThenElseZero(present, hn::Sub(keys, hn::BroadcastSignBit(keys)));
        const auto isZero = hn::Eq(ordered, set(0));
        lowest = hn::Min(lowest, hn::IfThenElse(isZero, lowest, keys));
        highest = hn::Max(highest, hn::IfThenElse(isZero, highest, keys));
        const auto pool = hn::ShiftRightSame(hn::Add(ordered, set(Table::kOffset)), shift);
        const auto page = hn::ShiftRight<Table::kPageBits>(pool);
        const auto place = hn::And(hn::Xor(hn::Add(page, page), hn::BroadcastSignBit(page)),
                                   set(Table::kPlaces - 1));
        const auto entry = hn::GatherIndex(tag, entries, place);
        auto counter = hn::Or(hn::ShiftLeft<Table::kPageBits>(hn::And(entry, numberBits)),
                              hn::And(pool, inPage));
        counter = hn::IfThenElse(hn::Eq(hn::Or(entry, numberBits), hn::Or(page, numberBits)),
                                 counter, set(Table::kOfNoPage));
        counter = hn::IfThenElse(isZero, set(Table::kOfZero), counter);
        counter = hn::IfThenElse(present, counter, set(Table::kOfMissing));
        if constexpr (sizeof(Key) == sizeof(std::int32_t)) {
            hn::StoreU(counter, tag, counters + i);
        } else {
            const hn::Rebind<std::int32_t, Tag> result;
            const auto narrow = hn::TruncateTo(hn::Rebind<std::uint32_t, Tag>(),
                                               hn::BitCast(hn::RebindToUnsigned<Tag>(), counter));
            hn::StoreU(hn::BitCast(result, narrow), result, counters + i);
        }
    }
    extremes = {hn::GetLane(hn::MinOfLanes(tag, lowest)),
                hn::GetLane(hn::MaxOfLanes(tag, highest))};
}

template <typename Key>
void findAll(const PageTable<Key>& table, const KeyRule<Key>& rule, const Key* cells,
             std::size_t count, std::int32_t* counters, KeyRange& extremes) {
    const hn::ScalableTag<Key> tag;
    const std::size_t whole = count - count % hn::Lanes(tag);
    findInVectors(table, rule, tag, cells, whole, counters, extremes);
    findInVectors(table, rule, hn::CappedTag<Key, 1>(), cells + whole, count - whole,
                  counters + whole, extremes);
}

std::size_t keep32(const KeyRule<std::int32_t>& rule, const void* cells, std::size_t count,
                   std::int32_t* keys) {
    return keepAllPresent(rule, static_cast<const std::int32_t*>(cells), count, keys);
}

std::size_t keep64(const KeyRule<std::int64_t>& rule, const void* cells, std::size_t count,
                   std::int64_t* keys) {
    return keepAllPresent(rule, static_cast<const std::int64_t*>(cells), count, keys);
}

void find32(const PageTable<std::int32_t>& table, const KeyRule<std::int32_t>& rule,
            const void* cells, std::size_t count, std::int32_t* counters, KeyRange& extremes) {
    findAll(table, rule, static_cast<const std::int32_t*>(cells), count, counters, extremes);
}

void find64(const PageTable<std::int64_t>& table, const KeyRule<std::int64_t>& rule,
            const void* cells, std::size_t count, std::int32_t* counters, KeyRange& extremes) {
    findAll(table, rule, static_cast<const std::int64_t*>(cells), count, counters, extremes);
}

void search32(const BucketTable<std::int32_t>& table, const void* cells, std::size_t count,
              std::uint8_t* indexes) {
    searchCells(table, cells, count, indexes);
}

void search64(const BucketTable<std::int64_t>& table, const void* cells, std::size_t count,
              std::uint8_t* indexes) {
    searchCells(table, cells, count, indexes);
}

}  // namespace midtone::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace midtone {

HWY_EXPORT(search32);
HWY_EXPORT(search64);
HWY_EXPORT(keep32);
HWY_EXPORT(keep64);
HWY_EXPORT(find32);
HWY_EXPORT(find64);

std::size_t presentKeys(const KeyRule<std::int32_t>& rule, const void* cells, std::size_t count,
                        std::int32_t* keys) noexcept {
    return HWY_DYNAMIC_DISPATCH(keep32)(rule, cells, count, keys);
}

std::size_t presentKeys(const KeyRule<std::int64_t>& rule, const void* cells, std::size_t count,
                        std::int64_t* keys) noexcept {
    return HWY_DYNAMIC_DISPATCH(keep64)(rule, cells, count, keys);
}

void findCounters(const PageTable<std::int32_t>& table, const KeyRule<std::int32_t>& rule,
                  const void* cells, std::size_t count, std::int32_t* counters,
                  KeyRange& extremes) noexcept {
    HWY_DYNAMIC_DISPATCH(find32)(table, rule, cells, count, counters, extremes);
}

void findCounters(const PageTable<std::int64_t>& table, const KeyRule<std::int64_t>& rule,
                  const void* cells, std::size_t count, std::int32_t* counters,
                  KeyRange& extremes) noexcept {
    HWY_DYNAMIC_DISPATCH(find64)(table, rule, cells, count, counters, extremes);
}

void searchBuckets(const BucketTable<std::int32_t>& table, const void* cells, std::size_t count,
                   std::uint8_t* indexes) noexcept {
    HWY_DYNAMIC_DISPATCH(search32)(table, cells, count, indexes);
}

void searchBuckets(const BucketTable<std::int64_t>& table, const void* cells, std::size_t count,
                   std::uint8_t* indexes) noexcept {
    HWY_DYNAMIC_DISPATCH(search64)(table, cells, count, indexes);
}

}  // namespace midtone
#endif

#include "engine/cells/bucket_search.h"

#include <cstring>
#include <limits>
#include <type_traits>

// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/cells/bucket_search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace midtone::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <typename Key, typename Tag, typename Vector>
HWY_NOINLINE Vector searchRuns(const BucketTable<Key>& table, Tag tag, Vector keys) {
    auto run = hn::Zero(tag);
    for (Key stride = 128; stride > 0; stride /= 2) {
        const auto last = hn::GatherIndex(tag, table.lastKeys.data() + stride - 1, run);
        run = hn::Add(run, hn::IfThenElseZero(hn::Gt(keys, last), hn::Set(tag, stride)));
    }
    return hn::GatherIndex(tag, table.indexes.data(), run);
}

// The count must be a whole number of vectors.
template <typename Key>
void searchVectors(const BucketTable<Key>& table, const Key* cells, std::size_t count,
                   std::uint8_t* HWY_RESTRICT indexes) {
    using Unsigned = std::make_unsigned_t<Key>;
    const hn::ScalableTag<Key> tag;
    const hn::RebindToUnsigned<decltype(tag)> unsignedTag;
    const hn::Rebind<std::uint8_t, decltype(tag)> byteTag;
    const auto flipIfNegative = hn::Set(tag, table.flipIfNegative);
    const auto flipAlways = hn::Set(tag, table.flipAlways);
    const auto low = hn::Set(tag, table.low);
    const auto high = hn::Set(tag, table.high);
    const auto placeBits = hn::Set(tag, static_cast<Key>((Key{1} << table.shift) - 1));
    const auto fullByte = hn::Set(tag, Key{0xff});

    for (std::size_t i = 0; i < count; i += hn::Lanes(tag)) {
        const auto bits = hn::LoadU(tag, cells + i);
        const auto keys =
            hn::Xor(hn::Xor(bits, flipAlways), hn::And(hn::BroadcastSignBit(bits), flipIfNegative));
        const auto offset = hn::Sub(hn::BitCast(unsignedTag, hn::Min(hn::Max(keys, low), high)),
                                    hn::BitCast(unsignedTag, low));
        const auto entry = hn::GatherIndex(
            tag, table.buckets.data(), hn::BitCast(tag, hn::ShiftRightSame(offset, table.shift)));
        const auto lastPlace = hn::BitCast(
            tag, hn::ShiftRight<BucketTable<Key>::kPlaceShift>(hn::BitCast(unsignedTag, entry)));
        const auto isInSecondRun = hn::Gt(hn::And(hn::BitCast(tag, offset), placeBits), lastPlace);
        auto index =
            hn::And(hn::IfThenElse(isInSecondRun, hn::ShiftRight<8>(entry), entry), fullByte);
        if (HWY_UNLIKELY(!hn::AllFalse(tag, hn::Eq(index, fullByte)))) {
            index = searchRuns(table, tag, keys);
        }
        for (const auto& gap : table.gaps) {
            const auto first = static_cast<Unsigned>(gap.first);
            const auto past = hn::Sub(hn::BitCast(unsignedTag, keys), hn::Set(unsignedTag, first));
            const auto width = hn::Set(unsignedTag, static_cast<Unsigned>(gap.last) - first);
            index = hn::IfThenElse(hn::RebindMask(tag, hn::Gt(past, width)), index, fullByte);
        }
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

#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "engine/base/wide_number.h"
#include "engine/distribution/slopes.h"
#include "engine/values/origin.h"

namespace midtone {

/// A value, how often it occurs, and the weight of those occurrences together.
struct Counted {
    double value = 0;
    std::uint64_t count = 0;
    double weight = static_cast<double>(count);

    friend bool operator==(const Counted&, const Counted&) = default;
};

/// What fitting needs to know of the data: each distinct finite value with its count and weight.
///
/// Beyond kMaxValues distinct values, neighbors are pooled by dropping the fewest low bits that
/// bring their number back within the limit. That depends on the values alone, so the result is
/// the same in whatever order or grouping they were gathered. The extremes stay exact.
class Distribution {
  public:
    static constexpr std::size_t kMaxValues = std::size_t{1} << 20;
    /// So many of the lowest and of the highest values stay exact, to look for fill values in.
    static constexpr std::size_t kEndValues = 16;

    /// Sorts the values, and keeps that many distinct ones at each end.
    template <typename Value>
    static void keepEnds(std::vector<Value>& values) {
        std::ranges::sort(values);
        values.erase(std::unique(values.begin(), values.end()), values.end());
        if (values.size() > 2 * kEndValues) {
            values.erase(values.begin() + kEndValues, values.end() - kEndValues);
        }
    }

    /// A value or a pool of them. Keys are in the order of the values, with all dropped bits set.
    struct Bin {
        std::int64_t key;
        std::uint64_t count;
        WideNumber weight;

        friend bool operator==(const Bin&, const Bin&) = default;
    };

    Distribution() = default;

    /// Rebuilds a distribution from its parts, of which `ends` has at least the lowest and the
    /// highest value, unless there are no bins. Throws BadData if they do not make one.
    Distribution(std::vector<Bin> bins, int droppedBits, std::vector<double> ends);

    /// Takes values that may repeat, but must not descend or be NaN. Infinities are left out.
    explicit Distribution(std::span<const Counted> ascending);

    /// Makes a distribution of values in any order. NaN and infinities are left out.
    [[nodiscard]] static Distribution of(std::vector<double> values);

    /// Makes a distribution from bins of single finite values, which may repeat but not descend.
    [[nodiscard]] static Distribution pooledFrom(std::vector<Bin> bins);

    /// Makes a distribution from at least one pooled bin, and the exact values at their ends in any
    /// order. The bins may repeat but not descend.
    [[nodiscard]] static Distribution pooledFrom(std::vector<Bin> bins, int droppedBits,
                                                 std::vector<double> ends);

    /// Gives a value's key. Keys are in the order of their values, with one key for both zeros.
    [[nodiscard]] static constexpr std::int64_t keyOf(double value) noexcept {
        const auto bits = std::bit_cast<std::int64_t>(value);
        const std::int64_t sign = bits >> 63;
        return ((bits & INT64_MAX) ^ sign) - sign - kEdgeShift;
    }

    /// Finds the fewest low bits to drop from the items' ascending keys so that at most
    /// `mostValues` distinct keys are left. There must be at least one item.
    template <typename Items, typename KeyOf>
    [[nodiscard]] static int bitsToDrop(const Items& items, std::size_t mostValues, KeyOf key) {
        // Two neighbors fall together once the highest bit in which they differ is dropped.
        std::array<std::size_t, 65> joinedAt{};
        std::int64_t last = key(items.front());
        for (const auto& item : std::span(items).subspan(1)) {
            const std::int64_t own = key(item);
            const auto differing = static_cast<std::uint64_t>(std::exchange(last, own) ^ own);
            ++joinedAt[static_cast<std::size_t>(std::bit_width(differing))];
        }
        std::size_t bits = 0;
        for (std::size_t left = items.size() - joinedAt[0]; left > mostValues;) {
            left -= joinedAt[++bits];
        }
        return static_cast<int>(bits);
    }

    /// Takes in the other's values.
    void merge(Distribution other);

    [[nodiscard]] Distribution mergedWith(const Distribution& other) const;

    /// Gives a copy with neighbors pooled further, to at most this many values.
    [[nodiscard]] Distribution pooledTo(std::size_t mostValues) const;

    /// Takes out these values. Returns false if one may share its pool with
    /// others, and so has stayed.
    bool leaveOut(std::vector<double> values);

    /// Says what the values were read from. Until then, they count as cells.
    void setOrigin(Origin origin) { mOrigin = std::move(origin); }
    [[nodiscard]] const Origin& origin() const noexcept;
    [[nodiscard]] bool isOfFeatures() const noexcept {
        return origin().kind == ValueKind::Features;
    }

    /// Takes in the slopes of a raster that these values are of. A merge keeps them.
    void addSlopes(const Slopes& slopes);
    [[nodiscard]] const std::optional<Slopes>& slopes() const noexcept { return mSlopes; }

    [[nodiscard]] std::size_t size() const noexcept { return mBins.size(); }
    [[nodiscard]] bool isEmpty() const noexcept { return mBins.empty(); }
    [[nodiscard]] bool isExact() const noexcept { return mDroppedBits == 0; }

    /// Tells whether there are values, and each is known to be a whole number.
    [[nodiscard]] bool isWhole() const noexcept;

    /// These give the lowest and the highest value, or zero if the distribution is empty.
    [[nodiscard]] double min() const noexcept { return mEnds.empty() ? 0 : mEnds.front(); }
    [[nodiscard]] double max() const noexcept { return mEnds.empty() ? 0 : mEnds.back(); }

    /// Lists up to kEndValues at each end, exact and in increasing order.
    [[nodiscard]] const std::vector<double>& ends() const noexcept { return mEnds; }

    /// Tells how often a value occurs, together with any others in its pool.
    [[nodiscard]] std::uint64_t countOf(double value) const;

    /// Lists the values in increasing order. A pool of neighbors stands at its upper end.
    [[nodiscard]] std::vector<Counted> values() const;

    /// Gives one of those values by its place.
    [[nodiscard]] Counted at(std::size_t index) const;

    /// Gives the share of the values in the fullest pool, or 0 without pooling. A narrow pool about
    /// a whole number is passed over: real data have many values that are exactly such a number.
    [[nodiscard]] double fullestPool() const noexcept;

    [[nodiscard]] const std::vector<Bin>& bins() const noexcept { return mBins; }
    [[nodiscard]] int droppedBits() const noexcept { return mDroppedBits; }

    /// Compares the values and their kind, whatever they were read from.
    friend bool operator==(const Distribution& a, const Distribution& b);

  private:
    /// A double has this many more bits than a float.
    static constexpr int kExtraBits = 29;

    /// Pools end halfway between floats, so a float and the decimal it was typed as share a pool.
    static constexpr std::int64_t kEdgeShift = (std::int64_t{1} << (kExtraBits - 1)) + 1;

    [[nodiscard]] static double valueOf(std::int64_t key) noexcept;
    [[nodiscard]] double upperEnd(const Bin& bin) const;
    [[nodiscard]] std::vector<Bin>::const_iterator binOf(double value) const;
    [[nodiscard]] static std::vector<double> endsOfExact(const std::vector<Bin>& bins);
    void setEnds(std::vector<double> values);
    bool leaveOutOne(double value, const std::vector<double>& all);
    void pool(std::size_t mostValues = kMaxValues);

    std::vector<Bin> mBins;
    int mDroppedBits = 0;
    std::vector<double> mEnds;
    std::optional<Origin> mOrigin;
    std::optional<Slopes> mSlopes;
};

/// Counts the values with their repeats.
[[nodiscard]] std::uint64_t countOfAll(const Distribution& values);

/// Marks values as those of features.
[[nodiscard]] Distribution ofFeatures(Distribution values);

}  // namespace midtone

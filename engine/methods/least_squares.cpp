#include "engine/methods/least_squares.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

namespace midtone {
namespace {

constexpr std::size_t kBitsAWord = 64;

// Values are scaled to about 2 to this power, where neither their squares overflow nor those of
// much smaller ones vanish.
constexpr int kWorkingExponent = 400;

/// The place of the set bit that has this many others before it.
std::size_t placeOfBit(const std::vector<std::uint64_t>& words, std::size_t bitsBefore) {
    std::size_t word = 0;
    while (bitsBefore >= static_cast<std::size_t>(std::popcount(words[word]))) {
        bitsBefore -= static_cast<std::size_t>(std::popcount(words[word++]));
    }
    std::uint64_t bits = words[word];
    for (; bitsBefore > 0; --bitsBefore) {
        bits &= bits - 1;
    }
    return word * kBitsAWord + static_cast<std::size_t>(std::countr_zero(bits));
}

}  // namespace

template <typename Number>
LeastSquares<Number>::LeastSquares(std::span<const Counted> values)
    : mSums(values.size() + 1), mErrors(values.size() + 1), mStarts(values.size() + 1) {
    int valueExponent = 0;
    std::frexp(std::max(std::abs(values.front().value), std::abs(values.back().value)),
               &valueExponent);
    int weightExponent = 0;
    std::frexp(std::ranges::max(values, {}, &Counted::weight).weight, &weightExponent);
    const auto scaled = [&](std::size_t i) {
        return std::ldexp(values[i].value, kWorkingExponent - valueExponent);
    };
    // Summing outward from the middle keeps an outlier's square out of the other values' sums.
    const std::size_t middle = values.size() / 2;
    const double origin = scaled(middle);
    for (const bool isUpward : {true, false}) {
        WideNumber weight;
        WideNumber first;
        WideNumber second;
        for (std::size_t at = middle; at != (isUpward ? values.size() : 0);) {
            const std::size_t i = isUpward ? at++ : --at;
            const WideNumber own{std::ldexp(values[i].weight, -weightExponent) *
                                 (isUpward ? 1 : -1)};
            const WideNumber offset = WideNumber::sum(scaled(i), -origin);
            weight = weight + own;
            first = first + own * offset;
            second = second + own * offset * offset;
            mSums[at] = {static_cast<Number>(weight), static_cast<Number>(first),
                         static_cast<Number>(second)};
        }
    }
    for (std::size_t end = 1; end < mErrors.size(); ++end) {
        mErrors[end] = errorOf(0, end);
    }
    mPackedStarts.emplace_back();
    mLeastErrors.push_back(mErrors.back());
}

template <typename Number>
std::vector<std::size_t> LeastSquares<Number>::starts(std::size_t runs) {
    while (mLeastErrors.size() < runs) {
        addRun();
    }
    std::vector<std::size_t> found(runs - 1);
    std::size_t end = mErrors.size() - 1;
    for (std::size_t run = runs; run > 1; --run) {
        end = placeOfBit(mPackedStarts[run - 1], end - run) - end;
        found[run - 2] = end;
    }
    return found;
}

template <typename Number>
bool LeastSquares<Number>::isClearOfRounding(std::size_t runs) const {
    return mLeastErrors[runs - 1] >
           1e-4 * static_cast<double>(mSums.back().second - mSums.front().second);
}

template <typename Number>
double LeastSquares<Number>::errorOf(std::size_t start, std::size_t end) const {
    const Number weight = mSums[end].weight - mSums[start].weight;
    const Number first = mSums[end].first - mSums[start].first;
    const Number second = mSums[end].second - mSums[start].second;
    const auto spread = static_cast<double>(second * weight - first * first);
    const auto divisor = static_cast<double>(weight);
    return end - start > 1 && spread > 0 && divisor > 0 ? spread / divisor : 0;
}

template <typename Number>
void LeastSquares<Number>::addRun() {
    const std::size_t runs = mLeastErrors.size() + 1;
    const std::size_t count = mErrors.size() - 1;
    search({runs, count, runs - 1, count - 1}, std::vector(mErrors));
    auto& packed = mPackedStarts.emplace_back(2 * count / kBitsAWord + 1);
    for (std::size_t end = runs; end <= count; ++end) {
        const std::size_t place = end + mStarts[end];
        packed[place / kBitsAWord] |= std::uint64_t{1} << (place % kBitsAWord);
    }
    mLeastErrors.push_back(mErrors.back());
}

template <typename Number>
void LeastSquares<Number>::search(const Search& range, const std::vector<double>& before) {
    if (range.firstEnd > range.lastEnd) {
        return;
    }
    // Equally good partitions differ by rounding, which would make the choice depend on the units.
    const double clearlyLess = 1 - std::max(1e-14, 1e-10 / static_cast<double>(before.size()));
    const std::size_t end = (range.firstEnd + range.lastEnd) / 2;
    const std::size_t high = std::min(range.high, end - 1);
    // With one more run, the last never starts earlier.
    std::size_t best = std::clamp<std::size_t>(mStarts[end], range.low, high);
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t start = best; start <= high; ++start) {
        if (const double error = before[start] + errorOf(start, end); error < least * clearlyLess) {
            least = error;
            best = start;
        }
    }
    mErrors[end] = least;
    mStarts[end] = static_cast<std::uint32_t>(best);
    search({range.firstEnd, end - 1, range.low, best}, before);
    search({end + 1, range.lastEnd, best, range.high}, before);
}

template class LeastSquares<double>;
template class LeastSquares<WideNumber>;

}  // namespace midtone

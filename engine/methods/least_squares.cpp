#include "engine/methods/least_squares.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace midtone {
namespace {

constexpr std::size_t kBitsAWord = 64;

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

/// Finds the best last run for each end in a window, after runs that end in another.
template <typename Number>
struct LastRuns {
    const RunErrors<Number>& runErrors;
    /// The least errors before each start, from this one on.
    std::span<const double> before;
    std::size_t firstStart;
    /// The results for each end, from this one on. A start is never set lower than it stands.
    std::span<double> errors;
    std::span<std::uint32_t> starts;
    std::size_t firstEnd;
    /// Equally good partitions differ by rounding, which would make the choice depend on the units.
    double clearlyLess =
        1 - std::max(1e-14, 1e-10 / static_cast<double>(runErrors.valueCount() + 1));

    void search(Window ends, Window tried) const {
        const std::size_t end = (ends.first + ends.last) / 2;
        const std::size_t last = std::min(tried.last, end - 1);
        std::size_t best = std::clamp<std::size_t>(starts[end - firstEnd], tried.first, last);
        double least = std::numeric_limits<double>::infinity();
        for (std::size_t start = best; start <= last; ++start) {
            const double error = before[start - firstStart] + runErrors.of(start, end);
            if (error < least * clearlyLess) {
                least = error;
                best = start;
            }
        }
        errors[end - firstEnd] = least;
        starts[end - firstEnd] = static_cast<std::uint32_t>(best);
        if (ends.first < end) {
            search({ends.first, end - 1}, {tried.first, best});
        }
        if (end < ends.last) {
            search({end + 1, ends.last}, {best, tried.last});
        }
    }
};

}  // namespace

template <typename Number>
LeastSquares<Number>::LeastSquares(const RunErrors<Number>& errors)
    : mRunErrors(&errors),
      mErrors(errors.valueCount() + 1),
      mStarts(mErrors.size()),
      mPackedStarts(1) {
    for (std::size_t end = 1; end < mErrors.size(); ++end) {
        mErrors[end] = errors.of(0, end);
    }
}

template <typename Number>
std::vector<std::size_t> LeastSquares<Number>::starts(std::size_t runs) {
    while (mPackedStarts.size() < runs) {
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
void LeastSquares<Number>::addRun() {
    const std::size_t runs = mPackedStarts.size() + 1;
    const std::size_t count = mErrors.size() - 1;
    const std::vector<double> before = mErrors;
    // With one more run, the last never starts earlier.
    LastRuns<Number>{*mRunErrors, before, 0, mErrors, mStarts, 0}.search({runs, count},
                                                                         {runs - 1, count - 1});
    auto& packed = mPackedStarts.emplace_back(2 * count / kBitsAWord + 1);
    for (std::size_t end = runs; end <= count; ++end) {
        const std::size_t place = end + mStarts[end];
        packed[place / kBitsAWord] |= std::uint64_t{1} << (place % kBitsAWord);
    }
}

template class LeastSquares<double>;
template class LeastSquares<WideNumber>;

std::vector<std::size_t> startsWithin(const RunErrors<double>& errors,
                                      std::vector<Window> windows) {
    windows.push_back({errors.valueCount(), errors.valueCount()});
    std::vector<std::vector<std::uint32_t>> lastStarts;
    std::vector<double> before{0};
    Window starts{0, 0};
    for (Window& ends : windows) {
        ends.first = std::max(ends.first, starts.first + 1);
        std::vector<double> least(ends.last - ends.first + 1);
        LastRuns<double>{
            errors, before, starts.first, least, lastStarts.emplace_back(least.size()), ends.first}
            .search(ends, starts);
        before = std::move(least);
        starts = ends;
    }
    std::vector<std::size_t> found(windows.size() - 1);
    std::size_t end = errors.valueCount();
    for (std::size_t run = found.size(); run > 0; --run) {
        end = found[run - 1] = lastStarts[run][end - windows[run].first];
    }
    return found;
}

double errorOf(const RunErrors<double>& errors, std::span<const std::size_t> starts) {
    double sum = 0;
    std::size_t start = 0;
    for (const std::size_t end : starts) {
        sum += errors.of(std::exchange(start, end), end);
    }
    return sum + errors.of(start, errors.valueCount());
}

}  // namespace midtone

#include "engine/gather/array.h"

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "engine/cells/count_at_once.h"
#include "engine/color/palettes.h"
#include "engine/options/options.h"
#include "engine/survey/survey.h"

namespace midtone {
namespace {

/// `count` is that of all the cells, the missing ones too.
void setOrigin(Distribution& values, Origin origin, std::uint64_t count, bool hasMetNoData) {
    origin.addSignIf(count > countOfAll(values), Sign::Missing);
    origin.addSignIf(hasMetNoData, Sign::MetNoData);
    values.setOrigin(std::move(origin));
}

/// Gives a number of steps if the recipe fits an Outline for them as it fits all the values.
std::optional<int> stepsOfOutline(const Recipe& recipe) {
    // A palette may bring a center along.
    const bool namesAFile = recipe.palette && findPalette(*recipe.palette) == nullptr;
    const bool mayHaveCenter = recipe.center || hasLandAndSea(recipe) || namesAFile;
    const Recipe rest = without({Trait::ShapesRamp, Trait::WordsLegend}, recipe);
    const bool isPlain = rest == Recipe{.method = recipe.method, .missing = recipe.missing};
    if (mayHaveCenter || !isPlain || methodOf(recipe) != methodNamed("equalize")) {
        return std::nullopt;
    }
    return kMaxClasses - 1;
}

std::optional<Distribution> gatherAtOnce(const CellArray& array, const Origin& origin,
                                         std::optional<int> steps) {
    const auto& [format, cells, count, mask, weights] = array;
    auto values =
        countAtOnce(format, cells, count, steps, threadsFor(count, 2 * Distribution::kMaxValues));
    if (!values) {
        return std::nullopt;
    }
    setOrigin(*values, origin, count,
              holdsAnyOf(CellDecoder(format).extraNoDataKeys(), format.type, cells, count));
    // An outline's runs are cut for all the values, and would not suit those that are left.
    if (steps && withFillsIn(*values, format) != format) {
        return gatherAtOnce(array, origin, std::nullopt);
    }
    return values;
}

}  // namespace

void ArrayTally::add(const CellArray& array, const Origin& origin) {
    if (mOrigin) {
        mOrigin->merge(origin);
    } else {
        mOrigin = origin;
    }
    mAdded += array.count;
    if (!mRecent || array.format != mRecentFormat) {
        absorbRecent();
        mRecent = Tally(array.format);
        mRecentFormat = array.format;
    }
    const bool wasSpoiled = std::exchange(mIsSpoiled, true);
    // Fewer would not make up for merging one more distribution.
    constexpr std::size_t kLeastEach = 8 << 20;
    if (const std::size_t parts = threadsFor(array.count, kLeastEach); parts > 1) {
        addInParts(array, parts);
    } else {
        mRecent->add(array.cells, array.count, array.mask, array.weights);
    }
    mIsSpoiled = wasSpoiled;
}

const Distribution& ArrayTally::values() & {
    if (std::exchange(mIsSpoiled, true)) {
        throw BadData("A count has failed, so the tally lacks some cells. Start a new one.");
    }
    absorbRecent();
    setOrigin(mCounted, mOrigin.value_or(Origin()), mAdded, mHasMetNoData);
    mIsSpoiled = false;
    return mCounted;
}

Distribution ArrayTally::values() && {
    std::ignore = values();
    return std::move(mCounted);
}

void ArrayTally::addInParts(const CellArray& array, std::size_t parts) {
    std::vector<Tally> tallies(parts);
    const auto addPart = [&](std::size_t part, std::size_t /*thread*/) {
        const std::size_t first = array.count / parts * part;
        tallies[part] = Tally(array.format);
        tallies[part].add(
            static_cast<const std::byte*>(array.cells) + first * cellSize(array.format.type),
            part + 1 < parts ? array.count / parts : array.count - first,
            array.mask != nullptr ? array.mask + first : nullptr,
            array.weights != nullptr ? array.weights + first : nullptr);
    };
    inParallel(parts, parts, addPart, nullptr, ignoreProgress);
    mHasMetNoData |= std::ranges::any_of(tallies, &Tally::hasMetExtraNoData);
    mCounted.merge(Tally::distributionOf(tallies, parts));
}

void ArrayTally::absorbRecent() {
    if (mRecent) {
        mHasMetNoData |= mRecent->hasMetExtraNoData();
        mCounted.merge(mRecent->distribution());
    }
}

Distribution gatherArray(const CellArray& array, const Origin& origin, const Recipe& recipe) {
    if (array.mask == nullptr && array.weights == nullptr) {
        if (auto values = gatherAtOnce(array, origin, stepsOfOutline(recipe))) {
            return std::move(*values);
        }
    }
    ArrayTally tally;
    tally.add(array, origin);
    return std::move(tally).values();
}

}  // namespace midtone

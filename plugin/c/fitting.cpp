// From cells or values to a scale.

#include <optional>
#include <utility>

#include "engine/base/parallel.h"
#include "engine/cells/count_at_once.h"
#include "engine/cells/tally.h"
#include "engine/coloring/inputs.h"
#include "engine/fit/fit.h"
#include "engine/fit/from_ends.h"
#include "engine/fit/hints.h"
#include "engine/scale/remembered.h"
#include "engine/survey/survey.h"
#include "engine/tables/number_column.h"
#include "plugin/c/boundary.h"
#include "plugin/c/fit_request.h"
#include "plugin/c/grid.h"

namespace midtone {
namespace {

/// `count` is that of all the cells, the missing ones too.
void setOrigin(Distribution& values, Origin origin, std::uint64_t count, bool hasMetNoData) {
    origin.addSignIf(count > countOfAll(values), Sign::Missing);
    origin.addSignIf(hasMetNoData, Sign::MetNoData);
    values.setOrigin(std::move(origin));
}

/// Counts blocks of cells whose format may change from one to the next.
class BlockTally {
  public:
    void add(const Cells& stored, const void* cells, std::size_t count, const std::uint8_t* mask,
             const double* weights) {
        const CellFormat& format = stored.format;
        const Origin origin = Origin::ofBand(stored.options, format);
        (mOrigin ? *mOrigin : mOrigin.emplace(origin)).merge(origin);
        mAdded += count;
        if (!mRecent || format != mRecentFormat) {
            absorbRecent();
            mRecent = Tally(format);
            mRecentFormat = format;
        }
        const bool wasSpoiled = std::exchange(mIsSpoiled, true);
        // Fewer would not make up for merging one more distribution.
        constexpr std::size_t kLeastEach = 8 << 20;
        if (const std::size_t parts = threadsFor(count, kLeastEach); parts > 1) {
            addInParts(parts, static_cast<const std::byte*>(cells), count, mask, weights);
        } else {
            mRecent->add(cells, count, mask, weights);
        }
        mIsSpoiled = wasSpoiled;
    }

    /// Empties the tally.
    [[nodiscard]] Gathered take() {
        if (mIsSpoiled) {
            throw BadData("A count has failed, so the tally lacks some cells. Start a new one.");
        }
        absorbRecent();
        setOrigin(mCounted, mOrigin.value_or(Origin()), mAdded, mHasMetNoData);
        return {std::exchange(mCounted, {})};
    }

    [[nodiscard]] Gathered gathered() {
        Gathered all = take();
        mIsSpoiled = true;
        mCounted = all.values.all();
        mIsSpoiled = false;
        return all;
    }

  private:
    void addInParts(std::size_t parts, const std::byte* cells, std::size_t count,
                    const std::uint8_t* mask, const double* weights) {
        std::vector<Tally> tallies(parts);
        const auto addPart = [&](std::size_t part, std::size_t /*thread*/) {
            const std::size_t first = count / parts * part;
            tallies[part] = Tally(mRecentFormat);
            tallies[part].add(cells + first * cellSize(mRecentFormat.type),
                              part + 1 < parts ? count / parts : count - first,
                              mask != nullptr ? mask + first : nullptr,
                              weights != nullptr ? weights + first : nullptr);
        };
        inParallel(parts, parts, addPart, nullptr, ignoreProgress);
        mHasMetNoData |= std::ranges::any_of(tallies, &Tally::hasMetExtraNoData);
        mCounted.merge(Tally::distributionOf(tallies, parts));
    }

    void absorbRecent() {
        if (mRecent) {
            mHasMetNoData |= mRecent->hasMetExtraNoData();
            mCounted.merge(mRecent->distribution());
        }
    }

    /// The cells that are not yet among mCounted.
    std::optional<Tally> mRecent;
    CellFormat mRecentFormat;
    Distribution mCounted;
    std::optional<Origin> mOrigin;
    std::uint64_t mAdded = 0;
    bool mHasMetNoData = false;
    /// A count that fails halfway leaves an unknown part of its cells behind.
    bool mIsSpoiled = false;
};

std::optional<Gathered> gatherAtOnce(const Cells& stored, const void* cells, std::size_t count,
                                     const FitRequest& request, std::optional<int> steps) {
    const CellFormat& format = stored.format;
    auto values =
        countAtOnce(format, cells, count, steps, threadsFor(count, 2 * Distribution::kMaxValues));
    if (!values) {
        return std::nullopt;
    }
    setOrigin(*values, Origin::ofBand(stored.options, format), count,
              holdsAnyOf(CellDecoder(format).extraNoDataKeys(), format.type, cells, count));
    // An outline's runs are cut for all the values, and would not suit those that are left.
    values->setOrigin(request.described(values->origin()));
    if (steps && withFillsIn(*values, format) != format) {
        return gatherAtOnce(stored, cells, count, request, std::nullopt);
    }
    return Gathered{std::move(*values)};
}

}  // namespace
}  // namespace midtone

using namespace midtone;

struct MidtoneTally {
    std::mutex mutex;
    BlockTally blocks;
    bool hasWeights = false;
};

char* midtoneNewTally(MidtoneTally** tally) {
    return errorOf([=] {
        needed(tally, "tally");
        *tally = new MidtoneTally();
    });
}

void midtoneFreeTally(MidtoneTally* tally) {
    delete tally;
}

char* midtoneCount(MidtoneTally* tally, const char* format, const void* cells, size_t count,
                   const uint8_t* mask, const double* weights) {
    return errorOf([=] {
        const std::lock_guard lock(needed(tally, "tally")->mutex);
        tally->blocks.add(cellsIn(objectIn(format)), count > 0 ? needed(cells, "cells") : cells,
                          count, mask, weights);
        tally->hasWeights |= weights != nullptr;
    });
}

char* midtoneFit(MidtoneTally* tally, const char* options, MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        const std::lock_guard lock(needed(tally, "tally")->mutex);
        handOverScale(FitRequest(options, tally->hasWeights).fit([tally] {
            return tally->blocks.gathered();
        }),
                      scale, warnings);
    });
}

char* midtoneFitCells(const char* format, const void* cells, size_t count, const uint8_t* mask,
                      const double* weights, const char* options, MidtoneScale** scale,
                      char** warnings) {
    return errorOf([=] {
        const Cells stored = cellsIn(objectIn(format));
        const FitRequest request(options, weights != nullptr);
        const bool usesEnds = mask == nullptr && !request.saysMore() &&
                              mayFitFromEnds(request.recipe(), stored.format.type, count);
        Styled styled = request.fit([&] {
            const void* const all = count > 0 ? needed(cells, "cells") : cells;
            if (auto quick = usesEnds || mask != nullptr || weights != nullptr
                                 ? std::nullopt
                                 : gatherAtOnce(stored, all, count, request,
                                                stepsOfOutline(request.recipe()))) {
                return std::move(*quick);
            }
            BlockTally tally;
            tally.add({usesEnds ? withoutMiddle(stored.format, all, count) : stored.format,
                       stored.options},
                      all, count, mask, weights);
            Gathered some = tally.take();
            if (usesEnds) {
                Origin origin = Origin::ofBand(stored.options, stored.format);
                origin.signs = some.values.all().origin().signs;
                some.values.setOrigin(std::move(origin));
            }
            return some;
        });
        if (usesEnds) {
            const CellFormat rest = withFillsOf(*styled.style.scale(), stored.format);
            styled.style.replaceScale(withCountsOf(*styled.style.scale(), rest, cells, count,
                                                   threadsFor(count, Distribution::kMaxValues)));
            std::erase_if(styled.notes, isOfCrowding);
            append(styled.notes,
                   crowdingNotes(*styled.style.scale(), sampleOf(rest, cells, count)));
        }
        handOverScale(styled, scale, warnings);
    });
}

extern "C" {

/// Fits a grid to be shaded, or one for each input. Only the Python package calls this.
MIDTONE_C char* midtoneFitGrid(const char* layout, const void* cells, const uint8_t* mask,
                               const double* weights, const char* options, MidtoneScale** scale,
                               char** warnings) {
    return errorOf([=] {
        const Grid grid(layout, cells, mask, 1);
        const FitRequest request(options, weights != nullptr);
        const auto gatherBand = [&](std::size_t band) {
            const CellBlock& block = grid.blocks[band];
            BlockTally tally;
            tally.add(grid.stored, block.cells, block.window.cellCount(), block.mask, weights);
            Distribution values = tally.take().values.all();
            values.setOrigin(request.described(values.origin()));
            if (request.recipe().isShaded() && !values.isEmpty()) {
                values.addSlopes(grid.slopes(withFillsIn(values, grid.stored.format)));
            }
            return values;
        };
        handOverScale(request.fit([&] {
            return Gathered{joinBands(grid.blocks.size(), request.recipe(), gatherBand)};
        }),
                      scale, warnings);
    });
}
}

char* midtoneFitValues(const double* values, size_t count, const double* weights,
                       const char* options, MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        Json recipe = objectIn(options);
        const Cells stored = cellsIn({{"nodata", takeFrom(recipe, "nodata")}});
        const auto gather = [&] {
            MissingCount missing;
            for (const double value :
                 std::span(count > 0 ? needed(values, "values") : values, count)) {
                missing.add(value);
            }
            BlockTally tally;
            tally.add(stored, values, count, nullptr, weights);
            return Gathered{ofFeatures(tally.take().values.all()), missing.notes()};
        };
        handOverScale(FitRequest(recipe.dump().c_str(), weights != nullptr).fit(gather), scale,
                      warnings);
    });
}

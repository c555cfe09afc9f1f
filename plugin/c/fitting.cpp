// From cells or values to a scale.

#include <optional>
#include <utility>

#include "engine/base/parallel.h"
#include "engine/cells/count_at_once.h"
#include "engine/cells/tally.h"
#include "engine/fit/fit.h"
#include "engine/fit/from_ends.h"
#include "engine/fit/hints.h"
#include "engine/survey/fill_values.h"
#include "engine/survey/raster_survey.h"
#include "engine/tables/number_column.h"
#include "plugin/c/boundary.h"
#include "plugin/c/grid.h"

namespace midtone {
namespace {

/// Counts blocks of cells whose format may change from one to the next.
class BlockTally {
  public:
    void add(const CellFormat& format, const void* cells, std::size_t count,
             const std::uint8_t* mask, const double* weights) {
        if (!mRecent) {
            mSurvey.format = format;
            mSurvey.bands[0].isOfBytes = cellSize(format.type) == 1;
        }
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
        Notes notes = rasterNotes(mCounted, mSurvey);
        return {std::exchange(mCounted, {}), std::move(notes)};
    }

    [[nodiscard]] Gathered gathered() {
        Gathered all = take();
        mIsSpoiled = true;
        mCounted = all.distribution;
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
        mSurvey.hasMetNoData |= std::ranges::any_of(tallies, &Tally::hasMetExtraNoData);
        mCounted.merge(Tally::distributionOf(tallies, parts));
    }

    void absorbRecent() {
        if (mRecent) {
            mSurvey.hasMetNoData |= mRecent->hasMetExtraNoData();
            mCounted.merge(mRecent->distribution());
        }
    }

    /// The cells that are not yet among mCounted.
    std::optional<Tally> mRecent;
    CellFormat mRecentFormat;
    Distribution mCounted;
    RasterSurvey mSurvey{.format = {}, .bands = {{}}};
    /// A count that fails halfway leaves an unknown part of its cells behind.
    bool mIsSpoiled = false;
};

std::optional<Gathered> gatherAtOnce(const CellFormat& format, const void* cells, std::size_t count,
                                     const Recipe& recipe) {
    auto values = countAtOnce(format, cells, count, stepsOfOutline(recipe),
                              threadsFor(count, 2 * Distribution::kMaxValues));
    if (!values) {
        return std::nullopt;
    }
    const bool hasMetNoData =
        holdsAnyOf(CellDecoder(format).extraNoDataKeys(), format.type, cells, count);
    Notes notes =
        rasterNotes(*values, {.format = format, .bands = {{}}, .hasMetNoData = hasMetNoData});
    return Gathered{std::move(*values), std::move(notes)};
}

struct Request {
    Options options;
    Separators separators{};
};

Request requestIn(const char* optionsText, bool hasWeights) {
    Json json = objectIn(optionsText);
    const Json separators = takeFrom(json, "separators");
    Options options = optionsFromJson(json);
    if (const Json others = toJson(
            {{}, options.values, options.legend, options.refit, options.hexagons, options.symbols});
        !others.empty()) {
        throw BadOption(
            "{0} does not apply to values that are handed over. Only the options for breaks, "
            "labels and colors do. Leave {0} out.",
            others.begin().key());
    }
    if (const auto weight = weightToRead(options.recipe); weight && !hasWeights) {
        throw BadOption(
            "weight is {}, but no weights came with the values. Give one for each value.", *weight);
    }
    if (hasWeights && !options.recipe.weight) {
        options.recipe.weight = "weights";
    }
    checkOptions(options);
    return {options, separators.is_null()
                         ? Separators()
                         : Separators{separators.at("decimal"), separators.at("group")}};
}

Styled styledBy(const Request& request, const std::function<Gathered()>& gather) {
    return useOrFit({request.options, nullptr}, std::nullopt, gather, request.separators);
}

void handOverScale(const Styled& styled, MidtoneScale** scale, char** warnings) {
    needed(scale, "scale");
    auto made = std::make_unique<MidtoneScale>();
    made->style = styled.style;
    handOver(styled.notes, warnings);
    *scale = made.release();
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
        tally->blocks.add(cellFormatIn(objectIn(format)),
                          count > 0 ? needed(cells, "cells") : cells, count, mask, weights);
        tally->hasWeights |= weights != nullptr;
    });
}

char* midtoneFit(MidtoneTally* tally, const char* options, MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        const std::lock_guard lock(needed(tally, "tally")->mutex);
        handOverScale(styledBy(requestIn(options, tally->hasWeights),
                               [tally] { return tally->blocks.gathered(); }),
                      scale, warnings);
    });
}

char* midtoneFitCells(const char* format, const void* cells, size_t count, const uint8_t* mask,
                      const double* weights, const char* options, MidtoneScale** scale,
                      char** warnings) {
    return errorOf([=] {
        const CellFormat stored = cellFormatIn(objectIn(format));
        const Request request = requestIn(options, weights != nullptr);
        const bool usesEnds =
            mask == nullptr && mayFitFromEnds(request.options.recipe, stored.type, count);
        Styled styled = styledBy(request, [&] {
            const void* const all = count > 0 ? needed(cells, "cells") : cells;
            if (auto quick = usesEnds || mask != nullptr || weights != nullptr
                                 ? std::nullopt
                                 : gatherAtOnce(stored, all, count, request.options.recipe)) {
                return std::move(*quick);
            }
            BlockTally tally;
            tally.add(usesEnds ? withoutMiddle(stored, all, count) : stored, all, count, mask,
                      weights);
            return tally.take();
        });
        if (usesEnds) {
            styled.style.scale = std::make_shared<const Scale>(
                withCountsOf(*styled.style.scale, stored, cells, count,
                             threadsFor(count, Distribution::kMaxValues)));
            std::erase_if(styled.notes, isOfCrowding);
            append(styled.notes,
                   crowdingNotes(*styled.style.scale, sampleOf(stored, cells, count)));
        }
        handOverScale(styled, scale, warnings);
    });
}

extern "C" {

/// Fits a grid to be shaded, or three to be a composite. Only the Python package calls this.
MIDTONE_C char* midtoneFitGrid(const char* layout, const void* cells, const uint8_t* mask,
                               const double* weights, const char* options, MidtoneScale** scale,
                               char** warnings) {
    return errorOf([=] {
        const Grid grid(layout, cells, mask, 1);
        const Request request = requestIn(options, weights != nullptr);
        const Recipe& recipe = request.options.recipe;
        const auto gather = [&] {
            Notes notes;
            Distribution all = joinBands(grid.blocks.size(), recipe, [&](std::size_t band) {
                const CellBlock& block = grid.blocks[band];
                BlockTally tally;
                tally.add(grid.format, block.cells, block.window.cellCount(), block.mask, weights);
                auto [values, own] = tally.take();
                notes = band == 0 ? own : notes;
                if (recipe.isShaded() && !values.isEmpty()) {
                    values.addSlopes(grid.slopes());
                }
                return values;
            });
            return Gathered{std::move(all), notes};
        };
        handOverScale(styledBy(request, gather), scale, warnings);
    });
}
}

char* midtoneFitValues(const double* values, size_t count, const double* weights,
                       const char* options, MidtoneScale** scale, char** warnings) {
    const auto gather = [=] {
        MissingCount missing;
        FillWatch fills;
        Tally tally;
        for (const double value : std::span(count > 0 ? needed(values, "values") : values, count)) {
            missing.add(value);
            fills.add(value);
        }
        tally.add(values, count, nullptr, weights);
        Gathered gathered{ofFeatures(tally.distribution()), missing.notes()};
        append(gathered.notes, fillNotes(fills.fills()));
        return gathered;
    };
    return errorOf([&] {
        handOverScale(styledBy(requestIn(options, weights != nullptr), gather), scale, warnings);
    });
}

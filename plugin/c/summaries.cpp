// Summaries of arrays, which only the Python package makes, merges and fits.

#include <algorithm>

#include "engine/base/extensions.h"
#include "engine/base/file_names.h"
#include "engine/base/staged_output.h"
#include "engine/formats/summary.h"
#include "engine/gather/raster.h"
#include "plugin/c/boundary.h"
#include "plugin/c/fit_request.h"
#include "plugin/c/grid.h"

struct MidtoneSummary {
    midtone::Summary summary;
};

/// Reads the first of some windows of a band, each four numbers, and may read ahead. It sets the
/// addresses of the cells and of any mask, which last until the next call, and gives 0 on failure.
using MidtoneReader = int (*)(size_t band, const int* windows, size_t count, const void** cells,
                              const uint8_t** mask);

namespace midtone {
namespace {

/// A band whose values are counted, and of which the caller can give any window again.
class CountedBand : public RasterSource {
  public:
    CountedBand(const Json& layout, std::size_t band, const Distribution& values,
                MidtoneReader reader)
        : mLayout(layout),
          mFormat(cellsIn(layout.at("format")).format),
          mBand(band),
          mValues(&values),
          mRead(reader) {
        readValue(layout.at("shape"), mShape);
        double height = 1;
        readValue(layout.value("height", Json(1)), height);
        mIsSouthUp = height < 0;
        if (mIsSouthUp) {
            std::vector<double> heights;
            readValue(layout.value("heights", Json::array({height})), heights);
            std::ranges::transform(heights, heights.begin(), std::negate());
            std::ranges::reverse(heights);
            std::reverse(mLayout["widths"].begin(), mLayout["widths"].end());
            mLayout[heights.size() > 1 ? "heights" : "height"] =
                heights.size() > 1 ? Json(heights) : Json(-height);
        }
    }

    CellWindow window() const override { return {0, 0, mShape.at(1), mShape.at(0)}; }
    Origin origin() const override { return mValues->origin(); }
    CellFormat format() const override { return mFormat; }
    bool isSouthUp() const override { return mIsSouthUp; }
    Ground ground() const override { return groundIn(mLayout, 1); }
    bool seeksCollar() const override { return mShape.size() == 2; }
    std::size_t threads() const override { return 1; }

    std::optional<Distribution> counted() override { return *mValues; }
    void scan(const Consumer& /*consume*/, const Progress& /*progress*/) override {}

    void expect(const std::vector<CellWindow>& windows) override {
        mExpected.clear();
        for (const auto [x, y, width, height] : windows) {
            mExpected.insert(mExpected.end(), {x, y, width, height});
        }
        mDone = 0;
    }

    SourceCells read(const CellWindow& window) override {
        const std::array wanted{window.x, window.y, window.width, window.height};
        const auto next = std::span(mExpected).subspan(mDone);
        if (next.empty() || !std::ranges::equal(wanted, next.first(wanted.size()))) {
            expect({window});
        }
        CellBlock block{window, nullptr};
        if (mRead(mBand, &mExpected[mDone], (mExpected.size() - mDone) / wanted.size(),
                  &block.cells, &block.mask) == 0) {
            throw BadData("Part of the array cannot be read.");
        }
        mDone += wanted.size();
        return {block, mFormat};
    }

  private:
    Json mLayout;
    CellFormat mFormat;
    std::size_t mBand;
    const Distribution* mValues;
    MidtoneReader mRead;
    std::vector<int> mShape;
    bool mIsSouthUp = false;
    std::vector<int> mExpected;
    std::size_t mDone = 0;
};

}  // namespace
}  // namespace midtone

using namespace midtone;

extern "C" {

MIDTONE_C void midtoneFreeSummary(MidtoneSummary* summary) {
    delete summary;
}

/// Fails if a fit would refuse the options, so that no long count comes first.
MIDTONE_C char* midtoneCheckFit(const char* options, size_t hasWeights) {
    return errorOf([=] { std::ignore = FitRequest(options, hasWeights != 0); });
}

/// Takes the values out of a tally. The options say what they are `values` of.
MIDTONE_C char* midtoneSummaryOfTally(MidtoneTally* tally, const char* options,
                                      MidtoneSummary** summary) {
    return errorOf([=] {
        const std::lock_guard lock(tally->mutex);
        const FitRequest request(options, tally->hasWeights);
        Distribution values = std::exchange(tally->blocks, {}).values();
        values.setOrigin(request.described(values.origin()));
        Options readWith{request.recipe(), values.origin().options};
        *summary = new MidtoneSummary{summaryOf(std::move(values), readWith)};
    });
}

/// Joins the summaries of a map's inputs, and adds the collar and the slopes that the options call
/// for. `layout` is JSON with the `format` of the cells, one band's `shape`, and what groundIn
/// reads.
MIDTONE_C char* midtoneSummaryOfBands(const MidtoneSummary* const* bands, size_t count,
                                      const char* layout, MidtoneReader read, const char* options,
                                      MidtoneSummary** summary) {
    return errorOf([=] {
        const Json json = Json::parse(layout);
        Options readWith = bands[0]->summary.readWith;
        const FitRequest request(options, readWith.recipe.weight.has_value());
        readWith.recipe = request.recipe();
        const auto sourceOf = [&](std::size_t i) {
            return std::make_unique<CountedBand>(json, i, bands[i]->summary.values.all(), read);
        };
        *summary = new MidtoneSummary{
            summaryOf(gatherBands(count, sourceOf, request.recipe(), ignoreProgress), readWith)};
    });
}

MIDTONE_C char* midtoneMergeSummaries(const MidtoneSummary* one, const MidtoneSummary* other,
                                      MidtoneSummary** summary) {
    return errorOf([=] { *summary = new MidtoneSummary{merged(one->summary, other->summary)}; });
}

/// Gives the options that a summary was made with, as far as all its parts agree.
MIDTONE_C char* midtoneSummaryOptions(const MidtoneSummary* summary, char** answer) {
    return answerTo("null", answer,
                    [summary](const Json&) { return toJson(summary->summary.readWith); });
}

/// The options may have `nodata`, to answer a question about the merged values.
MIDTONE_C char* midtoneFitSummary(const MidtoneSummary* summary, const char* options,
                                  MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        Json recipe = objectIn(options);
        const Cells given =
            cellsIn({{"nodata", takeFrom(recipe, "nodata")}, {"times", takeFrom(recipe, "times")}});
        const bool asksForWeights =
            summary->summary.readWith.recipe.weight && !recipe.value("weight", Json()).is_null();
        const FitRequest request(recipe.dump().c_str(), asksForWeights);
        const auto gather = [&] {
            return Gathered{
                servingOptions(summary->summary, {request.recipe(), given.options}).values};
        };
        handOverScale(request.fit(gather), scale, warnings);
    });
}

/// Gives the bytes of a summary file, for midtoneFree.
MIDTONE_C char* midtoneSummaryBytes(const MidtoneSummary* summary, char** bytes, size_t* size) {
    return errorOf([=] {
        const std::string own = summaryBytes(summary->summary);
        *bytes = ownedText(own).release();
        *size = own.size();
    });
}

MIDTONE_C char* midtoneSummaryFromBytes(const char* bytes, size_t size, MidtoneSummary** summary) {
    return errorOf([=] { *summary = new MidtoneSummary{summaryFromBytes({bytes, size})}; });
}

MIDTONE_C char* midtoneReadSummary(const char* path, MidtoneSummary** summary) {
    return errorOf([=] { *summary = new MidtoneSummary{readSummaryFile(pathOf(path))}; });
}

MIDTONE_C char* midtoneWriteSummary(const MidtoneSummary* summary, const char* path) {
    return errorOf([=] {
        checkExtension(pathOf(path), "a summary", {"summary"});
        StagedOutput(pathOf(path), true).commitText(summaryBytes(summary->summary));
    });
}
}

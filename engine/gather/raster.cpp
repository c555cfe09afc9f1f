#include "engine/gather/raster.h"

#include <algorithm>
#include <array>
#include <mutex>
#include <thread>

#include "engine/cells/tally.h"
#include "engine/coloring/combination.h"
#include "engine/light/heights.h"
#include "engine/light/slope_survey.h"
#include "engine/options/options.h"
#include "engine/survey/collar.h"
#include "engine/survey/survey.h"

namespace midtone {
namespace {

// A tally can take 150 MB, and two keep up with many threads that read.
constexpr std::size_t kTallies = 2;

Distribution countCells(RasterSource& source, const Progress& progress) {
    if (auto values = source.counted()) {
        return std::move(*values);
    }
    // A host may know the no-data value only once it has read a block.
    std::vector<Tally> tallies;
    std::once_flag isStarted;
    std::array<std::mutex, kTallies> turns;
    const auto count = [&](const SourceCells& cells, const double* weights, std::size_t thread) {
        std::call_once(isStarted, [&] {
            std::generate_n(std::back_inserter(tallies), kTallies,
                            [&] { return Tally(cells.format); });
        });
        const std::lock_guard lock(turns[thread % kTallies]);
        const CellBlock& block = cells.block;
        tallies[thread % kTallies].add(block.cells, block.window.cellCount(), block.mask, weights);
    };
    source.scan(count, progress);

    Origin origin = source.origin();
    origin.addSignIf(source.isSample() || std::ranges::any_of(tallies, &Tally::hasMetExtraNoData),
                     Sign::MetNoData);
    Distribution values =
        tallies.empty() ? Distribution() : Tally::distributionOf(tallies, source.threads());
    values.setOrigin(std::move(origin));
    return values;
}

void addCollarSigns(RasterSource& source, Distribution& values) {
    const CellFormat format = source.format();
    if (!source.seeksCollar() || source.isSample() || !mayHaveCollar(values, format)) {
        return;
    }
    const auto windowAt = [all = source.window()](double share) {
        return CellWindow{all.x, all.y + static_cast<int>(share * all.height), all.width, 1};
    };
    std::vector<CellWindow> rows;
    std::ranges::transform(kCollarRows, std::back_inserter(rows), windowAt);
    source.expect(rows);
    const auto rowAt = [&](double share) {
        const CellWindow row = windowAt(share);
        const auto [block, own] = source.read(row);
        const std::size_t first = block.window.placeOf(row.x, row.y);
        return CellDecoder(own).valuesOf(
            static_cast<const std::byte*>(block.cells) + first * cellSize(own.type),
            row.cellCount(), block.mask != nullptr ? block.mask + first : nullptr);
    };
    Origin origin = values.origin();
    origin.signs.merge(collarSigns(format, rowAt));
    values.setOrigin(std::move(origin));
}

}  // namespace

Slopes slopesOf(RasterSource& source, const Distribution& values, const Progress& progress) {
    const std::set<double> fills = surveyed({values}).values.all().origin().leftOut.fills;
    const CellWindow all = source.window();
    const bool isSouthUp = source.isSouthUp();
    const auto inSource = [&](CellWindow patch) {
        patch.y = isSouthUp ? all.height - patch.y - patch.height : patch.y;
        return patch;
    };
    const auto expect = [&](std::vector<CellWindow> patches) {
        std::ranges::transform(patches, patches.begin(), inSource);
        source.expect(patches);
    };
    const auto heightsOf = [&, caller = std::this_thread::get_id()](CellWindow patch) {
        if (std::this_thread::get_id() == caller) {
            progress(1);
        }
        patch = inSource(patch);
        const auto [block, format] = source.read(patch);
        const HeightReader reader(format.withFills(fills));
        std::vector<double> heights(patch.cellCount());
        for (int row = 0; row < patch.height; ++row) {
            const int stored = isSouthUp ? patch.height - 1 - row : row;
            reader.read(block, block.window.placeOf(patch.x, patch.y + stored),
                        static_cast<std::size_t>(patch.width),
                        &heights[patch.placeOf(patch.x, patch.y + row)]);
        }
        return heights;
    };
    const auto measure = source.isSample() ? estimateSlopes : measureSlopes;
    return measure(all, source.ground(), {heightsOf, expect}, std::min(kTallies, source.threads()));
}

Variables gatherBands(std::size_t count, const SourceMaker& sourceOf, const Recipe& recipe,
                      const Progress& progress) {
    const bool staysApart = bandsNamedBy(recipe).has_value();
    std::vector<Distribution> each;
    Distribution all;
    for (std::size_t i = 0; i < count; ++i) {
        const Progress own = partOf(progress, i, count);
        const auto source = sourceOf(i);
        Distribution values = countCells(*source, own);
        if (i == 0) {
            addCollarSigns(*source, values);
        }
        if (combinationOf(recipe).isLit && !values.isEmpty()) {
            values.addSlopes(slopesOf(*source, values, own));
        }
        if (staysApart) {
            each.push_back(std::move(values));
        } else {
            all.merge(std::move(values));
        }
    }
    return staysApart ? Variables::ofEach(std::move(each)) : Variables(std::move(all));
}

}  // namespace midtone

#include "renderer/gdal/band_source.h"

#include <mutex>

#include "engine/base/parallel.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/true_area.h"
#include "renderer/gdal/true_shape.h"

namespace midtone {
namespace {

class BandSource : public RasterSource {
  public:
    BandSource(const Band& band, const Options& options, int threads)
        : mBand(band), mOptions(options.values), mReader({band}, threads) {
        if (weighsCellsByArea(options.recipe)) {
            CellGrid grid = gridOf(dataset());
            grid.crs = band.assignedCrs != nullptr ? band.assignedCrs : grid.crs;
            mAreas.emplace(grid);
        }
    }

    CellWindow window() const override {
        return {0, 0, mBand.cells->GetXSize(), mBand.cells->GetYSize()};
    }

    Origin origin() const override {
        Origin origin = Origin::ofBand(mOptions, mBand.format, dataset().GetDescription(),
                                       mBand.cells->GetBand(), dataset().GetRasterCount());
        describe(*mBand.cells, origin);
        return origin;
    }

    CellFormat format() const override { return mBand.format; }

    SourceCells read(const CellWindow& window) override {
        return {mBuffer.read(mBand, window), mBand.format};
    }

    void scan(const Consumer& consume, const Progress& progress) override {
        const auto readChunk = [&](std::size_t chunk, std::size_t thread) {
            mReader.read(
                chunk, thread, [&](const CellWindow& part, std::span<const CellBlock> blocks) {
                    const std::vector<double> weights = weightsOf(part);
                    consume({blocks[0], mBand.format}, mAreas ? weights.data() : nullptr, thread);
                });
        };
        inParallel(mReader.chunks().size(), mReader.threads(), readChunk, nullptr, progress);
    }

    std::size_t threads() const override { return mReader.threads(); }

    bool isSouthUp() const override {
        const auto transform = gridOf(dataset()).transform;
        return transform != CellGrid().transform && transform[5] > 0 && transform[2] == 0;
    }

    Ground ground() const override {
        if (!isSouthUp()) {
            return groundOf(dataset());
        }
        CellGrid turned = gridOf(dataset());
        turned.transform[3] += turned.height * turned.transform[5];
        turned.transform[5] = -turned.transform[5];
        return groundOf(turned);
    }

    // Standard input cannot be read twice.
    bool seeksCollar() const override {
        return !mBand.hidesCells() &&
               !std::string_view(dataset().GetDescription()).starts_with("/vsistdin");
    }

  private:
    [[nodiscard]] GDALDataset& dataset() const { return *mBand.cells->GetDataset(); }

    [[nodiscard]] std::vector<double> weightsOf(const CellWindow& part) {
        const std::lock_guard lock(mAreaTurn);
        return mAreas ? mAreas->of(part.x, part.y, part.width, part.height) : std::vector<double>();
    }

    Band mBand;
    ValueOptions mOptions;
    BandReader mReader;
    CellBuffer mBuffer;
    std::optional<CellAreas> mAreas;
    std::mutex mAreaTurn;
};

}  // namespace

std::unique_ptr<RasterSource> bandSource(const Band& band, const Options& options, int threads) {
    return std::make_unique<BandSource>(band, options, threads);
}

}  // namespace midtone

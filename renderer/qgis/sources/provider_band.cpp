#include "renderer/qgis/sources/provider_band.h"

#include <qgsrasterdataprovider.h>

#include <QElapsedTimer>
#include <cmath>

#include "engine/base/errors.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/values/gdal_source.h"

namespace midtone {
namespace {

constexpr int kPartSide = 1024;

QRect rectangleOf(const CellWindow& window) {
    return {window.x, window.y, window.width, window.height};
}

class ProviderBand : public RasterSource {
  public:
    ProviderBand(const ProviderWindow& window, int band, GDALDataset* dataset)
        : mWindow(&window), mBand(band), mDataset(dataset) {}

    CellWindow window() const override {
        const QRect& cells = mWindow->cells;
        return {cells.x(), cells.y(), cells.width(), cells.height()};
    }

    Origin origin() const override {
        const QgsRasterDataProvider& provider = *mWindow->provider;
        const ValueOptions& options = mWindow->options.values;
        const int count = mDataset != nullptr ? mDataset->GetRasterCount() : provider.bandCount();
        Origin origin = Origin::ofBand(options, storedFormat(provider, mBand, options),
                                       GdalSource(provider.dataSourceUri()).name, mBand, count);
        if (mDataset != nullptr && mBand <= count) {
            describe(*mDataset->GetRasterBand(mBand), origin);
        }
        origin.addSignIf(mWindow->cells != allCells(), Sign::MetNoData);
        return origin;
    }

    CellFormat format() const override {
        return bandFormat(*mWindow->provider, mBand, mWindow->options.values);
    }

    Ground ground() const override { return mWindow->grid.ground(); }

    SourceCells read(const CellWindow& window) override {
        const QRect cells = rectangleOf(window);
        mLast = mWindow->read(mBand, cells, cells.size());
        return {mLast.at(cells.topLeft()), mLast.format};
    }

    void scan(const Consumer& consume, const Progress& progress) override {
        const auto areas = areasOf(allCells(), allCells().size());
        const auto parts = partsOf(window(), kPartSide, kPartSide);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            progress(static_cast<double>(i) / static_cast<double>(parts.size()));
            handOver(read(parts[i]), areas, consume);
        }
    }

  protected:
    /// Gives the areas in a grid of this size over the cells, if the recipe weighs by them.
    [[nodiscard]] std::optional<CellAreas> areasOf(const QRect& cells, QSize size) const {
        if (!weighsCellsByArea(mWindow->options.recipe)) {
            return std::nullopt;
        }
        return CellAreas(gridOver(mWindow->grid.extentOf(cells), size, &mWindow->crs));
    }

    static void handOver(const SourceCells& cells, const std::optional<CellAreas>& areas,
                         const Consumer& consume) {
        const auto [x, y, width, height] = cells.block.window;
        consume(cells, areas ? areas->of(x, y, width, height).data() : nullptr, 0);
    }

    const ProviderWindow* mWindow;
    int mBand;

  private:
    [[nodiscard]] QRect allCells() const { return {{}, mWindow->grid.size}; }

    GDALDataset* mDataset;
    RasterCells mLast;
};

class BandSample : public ProviderBand {
  public:
    BandSample(const ProviderWindow& window, int band, int milliseconds)
        : ProviderBand(window, band, nullptr), mMilliseconds(milliseconds) {}

    bool isSample() const override { return true; }

    /// Reads an overview. Without one a smaller picture would still read every block, so small
    /// patches are read, spread evenly, for as long as there is time.
    void scan(const Consumer& consume, const Progress& /*progress*/) override {
        const auto take = [&](const QRect& cells, QSize size) {
            const RasterCells part = mWindow->read(mBand, cells, size);
            handOver({part.at({}), part.format}, areasOf(cells, size), consume);
        };
        const QRect& all = mWindow->cells;
        if (mWindow->hasOverviews) {
            take(all, all.size().boundedTo({kPartSide / 2, kPartSide / 2}));
            return;
        }
        constexpr int kPatches = 400;
        constexpr QSize kPatch(16, 16);
        // Multiples of these two never repeat and leave no large gap.
        constexpr double kAcross = 0.7548776662;
        constexpr double kDown = 0.5698402910;
        QElapsedTimer timer;
        timer.start();
        for (int i = 0; i < kPatches && !timer.hasExpired(mMilliseconds); ++i) {
            const QPoint offset(static_cast<int>(std::fmod(0.5 + i * kAcross, 1) * all.width()),
                                static_cast<int>(std::fmod(0.5 + i * kDown, 1) * all.height()));
            const QRect patch = QRect(all.topLeft() + offset, kPatch) & all;
            take(patch, patch.size());
        }
    }

  private:
    int mMilliseconds;
};

}  // namespace

RasterCells ProviderWindow::read(int band, const QRect& some, QSize size) const {
    RasterCells part = readCells(*provider, band, options.values, grid.extentOf(some), size);
    if (!part.block) {
        throw BadData("Part of \"{}\" cannot be read. Check its data source.", layerName);
    }
    return part;
}

std::unique_ptr<RasterSource> providerBand(const ProviderWindow& window, int band,
                                           GDALDataset* dataset) {
    return std::make_unique<ProviderBand>(window, band, dataset);
}

std::unique_ptr<RasterSource> sampleOfBand(const ProviderWindow& window, int band,
                                           int milliseconds) {
    return std::make_unique<BandSample>(window, band, milliseconds);
}

}  // namespace midtone

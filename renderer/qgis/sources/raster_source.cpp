#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <QRect>
#include <optional>

#include "engine/base/errors.h"
#include "engine/coloring/combination.h"
#include "engine/gather/raster.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/gather.h"
#include "renderer/qgis/sources/layer_source.h"
#include "renderer/qgis/sources/provider_band.h"
#include "renderer/qgis/values/band_facts.h"
#include "renderer/qgis/values/raster_file.h"

namespace midtone {
namespace {

constexpr double kMostCellsWithoutEstimate = 2e6;
constexpr int kEstimateMilliseconds = 350;

QRect cellsIn(const QgsRectangle& view, const ProviderGrid& grid) {
    const auto column = [&](double x) {
        return std::clamp((x - grid.extent.xMinimum()) / grid.extent.width(), 0.0, 1.0) *
               grid.size.width();
    };
    const auto row = [&](double y) {
        return std::clamp((grid.extent.yMaximum() - y) / grid.extent.height(), 0.0, 1.0) *
               grid.size.height();
    };
    // A view that ends on a cell's edge does not show that cell.
    constexpr double kHair = 1e-6;
    return QRectF(QPointF(column(view.xMinimum()) + kHair, row(view.yMaximum()) + kHair),
                  QPointF(column(view.xMaximum()) - kHair, row(view.yMinimum()) - kHair))
        .toAlignedRect();
}

ProviderWindow windowOf(const QgsRasterLayer& layer, const Options& options) {
    const QgsRasterDataProvider& provider = *layer.dataProvider();
    const ProviderGrid grid(provider);
    return {std::unique_ptr<QgsRasterDataProvider>(provider.clone()), layer.name().toStdString(),
            options, gdalCrs(layer.crs()), grid,
            options.refit.extent ? cellsIn(extentOf(options.refit), grid) : QRect({}, grid.size),
            // hasPyramids changes nothing, but is not declared const. A clone could not answer
            // before its first read.
            const_cast<QgsRasterDataProvider&>(provider).hasPyramids()};
}

class RasterLayerSource : public LayerSource {
  public:
    RasterLayerSource(const QgsRasterLayer& layer, const std::vector<int>& bands,
                      const Options& options)
        : mWindow(windowOf(layer, options)), mBands(bands) {
        std::ignore = weighsCellsByArea(options.recipe);
        if (options.refit.scope == Scope::SelectedFeatures) {
            throw BadOption("A raster has no selection. Fit the whole layer, or a view.");
        }
        if (mWindow.cells.isEmpty()) {
            throw BadData(
                "No part of the layer is in the view. Pan to it, or fit the whole layer.");
        }
        mWindow.provider->enableProviderResampling(false);
        for (const int band : bands) {
            std::ignore = bandFormat(*layer.dataProvider(), band, options.values);
        }
        if (layer.providerType() == "gdal") {
            mFile.emplace(layer);
        }
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        const Recipe& recipe = mWindow.options.recipe;
        const QRect& cells = mWindow.cells;
        if (estimate && static_cast<double>(mBands.size()) * cells.width() * cells.height() >
                            kMostCellsWithoutEstimate) {
            const std::vector<int> shown = inputBands(recipe, mBands.front());
            const auto sampleOf = [&](std::size_t i) {
                return sampleOfBand(mWindow, shown[i],
                                    kEstimateMilliseconds / static_cast<int>(shown.size()));
            };
            estimate(gatherBands(shown.size(), sampleOf, recipe, ignoreProgress));
        }
        const bool isWhole = cells == QRect({}, mWindow.grid.size);
        if (mFile && isWhole && factsOf(*mWindow.provider, mBands.front())->isWarped) {
            return gatherFile(*mFile, progress);
        }
        const auto dataset = mFile ? GdalSource(mWindow.provider->dataSourceUri()).open() : nullptr;
        const auto sourceOf = [&](std::size_t i) {
            return providerBand(mWindow, mBands[i], dataset.get());
        };
        return {gatherBands(mBands.size(), sourceOf, recipe, progress)};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& /*progress*/) override {
        Thumbnail map = blankThumbnail(mWindow.grid.extentOf(mWindow.cells), largest);
        const RasterCells part =
            mWindow.read(mBands.front(), mWindow.cells, {map.width, map.height});
        map.setCells(part.format, part.block->bits(), part.mask);
        return map;
    }

  private:
    /// A warped copy repeats some cells, skips others and adds padding.
    [[nodiscard]] Gathered gatherFile(const RasterFile& file, const Progress& progress) const {
        const auto dataset = file.open();
        Options options = mWindow.options;
        std::vector<Band> bands;
        for (ValueOptions one = options.values; const int number : mBands) {
            one.band = BandChoice{number};
            bands.push_back(file.asInLayer(selectBand(*dataset, one)));
        }
        if (gridOf(*dataset).hasTransform() || dataset->GetGCPCount() > 0 ||
            !combinationOf(options.recipe).isLit) {
            return midtone::gather(bands, options, progress, 1);
        }
        // A swath has lengths on the ground only once it is warped.
        options.recipe = without({Trait::Lights}, options.recipe);
        Distribution values = midtone::gather(bands, options, progress, 1).values.all();
        values.addSlopes(
            slopesOf(*providerBand(mWindow, mBands.front(), nullptr), values, progress));
        return {std::move(values)};
    }

    ProviderWindow mWindow;
    std::vector<int> mBands;
    std::optional<RasterFile> mFile;
};

}  // namespace

std::unique_ptr<LayerSource> rasterSource(const QgsRasterLayer& layer,
                                          const std::vector<int>& bands, const Options& options) {
    return std::make_unique<RasterLayerSource>(layer, bands, options);
}

}  // namespace midtone

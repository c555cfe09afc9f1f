#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <QElapsedTimer>
#include <QRect>
#include <optional>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "engine/coloring/inputs.h"
#include "engine/light/heights.h"
#include "engine/light/slope_survey.h"
#include "engine/survey/collar.h"
#include "engine/survey/survey.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/sources/layer_source.h"
#include "renderer/qgis/values/band_facts.h"
#include "renderer/qgis/values/provider_grid.h"
#include "renderer/qgis/values/raster_cells.h"
#include "renderer/qgis/values/raster_file.h"

namespace midtone {
namespace {

constexpr int kPartSide = 1024;
constexpr double kMostCellsWithoutEstimate = 2e6;
constexpr int kEstimateMilliseconds = 350;

class RasterSource : public LayerSource {
  public:
    RasterSource(const QgsRasterLayer& layer, const std::vector<int>& bands, const Options& options)
        : mProvider(layer.dataProvider()->clone()),
          mName(layer.name().toStdString()),
          mBands(bands),
          mOptions(options),
          // The method only lacks its const, and a clone cannot answer before its first read.
          mHasOverviews(const_cast<QgsRasterDataProvider*>(layer.dataProvider())->hasPyramids()),
          mWeighsByArea(weighsCellsByArea(options.recipe)),
          mCrs(gdalCrs(layer.crs())),
          mGrid(*layer.dataProvider()),
          mWindow(options.refit.extent ? cellsIn(extentOf(options.refit)) : QRect({}, mGrid.size)) {
        if (options.refit.scope == Scope::SelectedFeatures) {
            throw BadOption("A raster has no selection. Fit the whole layer, or a view.");
        }
        if (mWindow.isEmpty()) {
            throw BadData(
                "No part of the layer is in the view. Pan to it, or fit the whole layer.");
        }
        mProvider->enableProviderResampling(false);
        for (const int band : bands) {
            std::ignore = bandFormat(*layer.dataProvider(), band, mOptions.values);
        }
        if (layer.providerType() == "gdal") {
            mFile.emplace(layer);
        }
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        const double cells =
            static_cast<double>(mBands.size()) * mWindow.width() * mWindow.height();
        if (estimate && cells > kMostCellsWithoutEstimate) {
            estimate(joinBands(inputCount(), mOptions.recipe, [&](std::size_t i) {
                Distribution some = sample(mBands[i]);
                Origin origin = originOf(mBands[i], nullptr);
                origin.signs.insert(Sign::MetNoData);
                some.setOrigin(std::move(origin));
                return withSlopes(std::move(some), mBands[i], estimateSlopes, ignoreProgress);
            }));
        }
        const bool isWhole = mWindow == QRect({}, mGrid.size);
        if (mFile && isWhole && factsOf(*mProvider, mBands.front())->isWarped) {
            return gatherFile(*mFile, progress);
        }
        const auto areas = areasOf(QRect({}, mGrid.size), mGrid.size);
        const auto dataset = mFile ? GdalSource(mProvider->dataSourceUri()).open() : nullptr;
        return {joinBands(mBands.size(), mOptions.recipe, [&](std::size_t i) {
            const Progress own = partOf(progress, i, mBands.size());
            Origin origin = originOf(mBands[i], dataset.get());
            origin.addSignIf(!isWhole, Sign::MetNoData);
            Distribution values = gatherBand(mBands[i], areas, own, origin);
            origin.signs.merge(i == 0 ? collarSignsOf(values) : std::set<Sign>());
            values.setOrigin(std::move(origin));
            return withSlopes(std::move(values), mBands[i], measureSlopes, own);
        })};
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& /*progress*/) override {
        const QgsRectangle box = mGrid.extentOf(mWindow);
        Thumbnail map = blankThumbnail(box, largest);
        const RasterCells part = read(mBands.front(), mWindow, {map.width, map.height});
        map.setCells(part.format, part.block->bits(), part.mask);
        return map;
    }

  private:
    [[nodiscard]] std::size_t inputCount() const { return inputBands(mOptions.recipe, 1).size(); }

    /// A warped copy repeats some cells, skips others and adds padding.
    [[nodiscard]] Gathered gatherFile(const RasterFile& file, const Progress& progress) const {
        const auto dataset = file.open();
        std::vector<Band> bands;
        for (ValueOptions one = mOptions.values; const int number : mBands) {
            one.band = BandChoice{number};
            bands.push_back(file.asInLayer(selectBand(*dataset, one)));
        }
        if (gridOf(*dataset).hasTransform() || dataset->GetGCPCount() > 0) {
            return midtone::gather(bands, mOptions, progress, 1);
        }
        // A swath has lengths on the ground only once it is warped.
        Options unlit = mOptions;
        unlit.recipe.shade.reset();
        auto [values, notes] = midtone::gather(bands, unlit, progress, 1);
        if (mOptions.recipe.isShaded()) {
            values = withSlopes(values.all(), mBands.front(), measureSlopes, progress);
        }
        return {values, notes};
    }

    [[nodiscard]] Distribution withSlopes(Distribution values, int band,
                                          decltype(measureSlopes) measure,
                                          const Progress& progress) const {
        if (mOptions.recipe.isShaded()) {
            const std::vector<double> fills =
                withFillsIn(values, CellFormat().with(mOptions.values)).extraNoData;
            values.addSlopes(measure(
                {mWindow.x(), mWindow.y(), mWindow.width(), mWindow.height()}, mGrid.ground(),
                [&](const CellWindow& patch) {
                    progress(1);
                    const QRect cells(patch.x, patch.y, patch.width, patch.height);
                    RasterCells part = read(band, cells, cells.size());
                    part.format.extraNoData = fills;
                    return HeightReader(part.format).read(part.at(cells.topLeft()));
                },
                1));
        }
        return values;
    }

    /// The dataset is the layer's file, and may be null.
    [[nodiscard]] Origin originOf(int band, GDALDataset* dataset) const {
        Origin origin =
            Origin::ofBand(mOptions.values, storedFormat(*mProvider, band, mOptions.values),
                           GdalSource(mProvider->dataSourceUri()).name, band,
                           dataset != nullptr ? dataset->GetRasterCount() : mProvider->bandCount());
        if (dataset != nullptr && band <= dataset->GetRasterCount()) {
            describe(*dataset->GetRasterBand(band), origin);
        }
        return origin;
    }

    [[nodiscard]] std::set<Sign> collarSignsOf(const Distribution& values) const {
        const CellFormat format = bandFormat(*mProvider, mBands.front(), mOptions.values);
        if (!mayHaveCollar(values, format)) {
            return {};
        }
        return collarSigns(format, [this](double share) {
            const QRect row(mWindow.left(),
                            mWindow.top() + static_cast<int>(share * mWindow.height()),
                            mWindow.width(), 1);
            const RasterCells part = read(mBands.front(), row, row.size());
            return CellDecoder(part.format)
                .valuesOf(part.block->bits(), part.count(),
                          part.mask.empty() ? nullptr : part.mask.data());
        });
    }

    [[nodiscard]] Distribution gatherBand(int band, const std::optional<CellAreas>& areas,
                                          const Progress& progress, Origin& origin) const {
        std::optional<Tally> tally;
        const auto parts = partsOf({mWindow.x(), mWindow.y(), mWindow.width(), mWindow.height()},
                                   kPartSide, kPartSide);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            progress(static_cast<double>(i) / static_cast<double>(parts.size()));
            const QRect part(parts[i].x, parts[i].y, parts[i].width, parts[i].height);
            add(read(band, part, part.size()), areas, part.topLeft(), tally);
        }
        origin.addSignIf(tally && tally->hasMetExtraNoData(), Sign::MetNoData);
        return tally ? tally->distribution() : Distribution();
    }

    [[nodiscard]] QRect cellsIn(const QgsRectangle& view) const {
        const auto column = [&](double x) {
            return std::clamp((x - mGrid.extent.xMinimum()) / mGrid.extent.width(), 0.0, 1.0) *
                   mGrid.size.width();
        };
        const auto row = [&](double y) {
            return std::clamp((mGrid.extent.yMaximum() - y) / mGrid.extent.height(), 0.0, 1.0) *
                   mGrid.size.height();
        };
        // A view that ends on a cell's edge does not show that cell.
        constexpr double kHair = 1e-6;
        return QRectF(QPointF(column(view.xMinimum()) + kHair, row(view.yMaximum()) + kHair),
                      QPointF(column(view.xMaximum()) - kHair, row(view.yMinimum()) - kHair))
            .toAlignedRect();
    }

    /// Of a grid of this size over the cells.
    [[nodiscard]] std::optional<CellAreas> areasOf(const QRect& cells, QSize size) const {
        const CellGrid grid = gridOver(mGrid.extentOf(cells), size, &mCrs);
        return mWeighsByArea ? std::optional(CellAreas(grid)) : std::nullopt;
    }

    [[nodiscard]] RasterCells read(int band, const QRect& cells, QSize size) const {
        RasterCells part =
            readCells(*mProvider, band, mOptions.values, mGrid.extentOf(cells), size);
        if (!part.block) {
            throw BadData("Part of \"{}\" cannot be read. Check its data source.", mName);
        }
        return part;
    }

    static void add(const RasterCells& part, const std::optional<CellAreas>& areas, QPoint corner,
                    std::optional<Tally>& tally) {
        QgsRasterBlock& cells = *part.block;
        (tally ? *tally : tally.emplace(part.format))
            .add(cells.bits(), part.count(), part.mask.empty() ? nullptr : part.mask.data(),
                 areas ? areas->of(corner.x(), corner.y(), cells.width(), cells.height()).data()
                       : nullptr);
    }

    /// From an overview. Without one a smaller picture would still read every block, so small
    /// patches are read, spread evenly, for as long as there is time.
    [[nodiscard]] Distribution sample(int band) const {
        std::optional<Tally> tally;
        if (mHasOverviews) {
            const QSize size = mWindow.size().boundedTo({kPartSide / 2, kPartSide / 2});
            add(read(band, mWindow, size), areasOf(mWindow, size), {}, tally);
        }
        constexpr int kPatches = 400;
        constexpr QSize kPatch(16, 16);
        // Multiples of these two never repeat and leave no large gap.
        constexpr double kAcross = 0.7548776662;
        constexpr double kDown = 0.5698402910;
        QElapsedTimer timer;
        timer.start();
        for (int i = 0; !mHasOverviews && i < kPatches &&
                        !timer.hasExpired(kEstimateMilliseconds / static_cast<int>(inputCount()));
             ++i) {
            const QPoint offset(static_cast<int>(std::fmod(0.5 + i * kAcross, 1) * mWindow.width()),
                                static_cast<int>(std::fmod(0.5 + i * kDown, 1) * mWindow.height()));
            const QRect patch = QRect(mWindow.topLeft() + offset, kPatch) & mWindow;
            add(read(band, patch, patch.size()), areasOf(patch, patch.size()), {}, tally);
        }
        return tally ? tally->distribution() : Distribution();
    }

    std::unique_ptr<QgsRasterDataProvider> mProvider;
    std::string mName;
    std::vector<int> mBands;
    Options mOptions;
    std::optional<RasterFile> mFile;
    bool mHasOverviews;
    bool mWeighsByArea;
    OGRSpatialReference mCrs;
    ProviderGrid mGrid;
    QRect mWindow;
};

}  // namespace

std::unique_ptr<LayerSource> rasterSource(const QgsRasterLayer& layer,
                                          const std::vector<int>& bands, const Options& options) {
    return std::make_unique<RasterSource>(layer, bands, options);
}

}  // namespace midtone

#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <QElapsedTimer>
#include <QRect>
#include <optional>

#include "engine/base/errors.h"
#include "engine/cells/tally.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/gather.h"
#include "renderer/gdal/true_area.h"
#include "renderer/qgis/sources/layer_source.h"
#include "renderer/qgis/sources/raster_file.h"
#include "renderer/qgis/values/band_facts.h"
#include "renderer/qgis/values/raster_cells.h"

namespace midtone {
namespace {

// A web coverage has no cells of its own, so it is read on a grid of this size.
constexpr int kGridWithoutCells = 1024;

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
          mExtent(mProvider->extent()),
          mSize(layer.width() > 0 && layer.height() > 0
                    ? QSize(layer.width(), layer.height())
                    : QSize(kGridWithoutCells, kGridWithoutCells)),
          mWindow(options.refit.extent ? cellsIn(extentOf(options.refit)) : QRect({}, mSize)) {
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
            estimate(sample());
        }
        const bool isWhole = mWindow == QRect({}, mSize);
        if (mFile && isWhole && factsOf(*mProvider, mBands.front())->isWarped) {
            return gatherFile(*mFile, progress);
        }
        const auto areas = areasOf(QRect({}, mSize), mSize);
        RasterSurvey survey{.format = bandFormat(*mProvider, mBands.front(), mOptions.values),
                            .bands = meanings(),
                            .isBandChosen = mBands.size() > 1,
                            .hasMetNoData = !isWhole};
        Gathered all;
        for (std::size_t i = 0; i < mBands.size(); ++i) {
            all.distribution.merge(
                gatherBand(mBands[i], areas, partOf(progress, i, mBands.size()), survey));
        }
        survey.rowAt = [this](double share) {
            const QRect row(mWindow.left(),
                            mWindow.top() + static_cast<int>(share * mWindow.height()),
                            mWindow.width(), 1);
            const RasterCells part = read(mBands.front(), row, row.size());
            return CellDecoder(part.format)
                .valuesOf(part.block->bits(), part.count(),
                          part.mask.empty() ? nullptr : part.mask.data());
        };
        all.notes = rasterNotes(all.distribution, survey);
        return all;
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& /*progress*/) override {
        const QgsRectangle box = extentOfCells(mWindow);
        Thumbnail map = blankThumbnail(box, largest);
        const RasterCells part = read(mBands.front(), mWindow, {map.width, map.height});
        map.setCells(part.format, part.block->bits(), part.mask);
        return map;
    }

  private:
    /// A warped copy repeats some cells, skips others and adds padding.
    [[nodiscard]] Gathered gatherFile(const RasterFile& file, const Progress& progress) const {
        const auto dataset = file.open();
        std::vector<Band> bands;
        for (ValueOptions one = mOptions.values; const int number : mBands) {
            one.band = BandChoice{number};
            bands.push_back(file.asInLayer(selectBand(*dataset, one)));
        }
        return midtone::gather(bands, mOptions, progress, 1);
    }

    [[nodiscard]] std::vector<BandMeaning> meanings() const {
        std::vector<BandMeaning> found(mBands.size());
        const auto dataset = mFile ? GdalSource(mProvider->dataSourceUri()).open() : nullptr;
        for (std::size_t i = 0;
             dataset && i < found.size() && mBands[i] <= dataset->GetRasterCount(); ++i) {
            found[i] = meaningOf(*dataset->GetRasterBand(mBands[i]), found.size() > 1);
        }
        return found;
    }

    [[nodiscard]] Distribution gatherBand(int band, const std::optional<CellAreas>& areas,
                                          const Progress& progress, RasterSurvey& survey) const {
        std::optional<Tally> tally;
        const int across = (mWindow.width() - 1) / kPartSide + 1;
        const int parts = across * ((mWindow.height() - 1) / kPartSide + 1);
        for (int i = 0; i < parts; ++i) {
            progress(1.0 * i / parts);
            const QPoint corner = mWindow.topLeft() + kPartSide * QPoint(i % across, i / across);
            const QRect part = QRect(corner, QSize(kPartSide, kPartSide)) & mWindow;
            add(read(band, part, part.size()), areas, part.topLeft(), tally);
        }
        survey.hasMetNoData |= tally && tally->hasMetExtraNoData();
        return tally ? tally->distribution() : Distribution();
    }

    [[nodiscard]] QRect cellsIn(const QgsRectangle& view) const {
        const auto column = [&](double x) {
            return std::clamp((x - mExtent.xMinimum()) / mExtent.width(), 0.0, 1.0) * mSize.width();
        };
        const auto row = [&](double y) {
            return std::clamp((mExtent.yMaximum() - y) / mExtent.height(), 0.0, 1.0) *
                   mSize.height();
        };
        // A view that ends on a cell's edge does not show that cell.
        constexpr double kHair = 1e-6;
        return QRectF(QPointF(column(view.xMinimum()) + kHair, row(view.yMaximum()) + kHair),
                      QPointF(column(view.xMaximum()) - kHair, row(view.yMinimum()) - kHair))
            .toAlignedRect();
    }

    [[nodiscard]] QgsRectangle extentOfCells(const QRect& cells) const {
        const auto x = [&](int column) {
            return std::lerp(mExtent.xMinimum(), mExtent.xMaximum(), 1.0 * column / mSize.width());
        };
        const auto y = [&](int row) {
            return std::lerp(mExtent.yMaximum(), mExtent.yMinimum(), 1.0 * row / mSize.height());
        };
        return QgsRectangle(x(cells.left()), y(cells.bottom() + 1), x(cells.right() + 1),
                            y(cells.top()));
    }

    /// Of a grid of this size over the cells.
    [[nodiscard]] std::optional<CellAreas> areasOf(const QRect& cells, QSize size) const {
        const QgsRectangle box = extentOfCells(cells);
        const CellGrid grid{size.width(),
                            size.height(),
                            {box.xMinimum(), box.width() / size.width(), 0, box.yMaximum(), 0,
                             -box.height() / size.height()},
                            &mCrs};
        return mWeighsByArea ? std::optional(CellAreas(grid)) : std::nullopt;
    }

    [[nodiscard]] RasterCells read(int band, const QRect& cells, QSize size) const {
        RasterCells part = readCells(*mProvider, band, mOptions.values, extentOfCells(cells), size);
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
    [[nodiscard]] Distribution sample() const {
        std::optional<Tally> tally;
        if (mHasOverviews) {
            const QSize size = mWindow.size().boundedTo({kPartSide / 2, kPartSide / 2});
            add(read(mBands.front(), mWindow, size), areasOf(mWindow, size), {}, tally);
        }
        constexpr int kPatches = 400;
        constexpr QSize kPatch(16, 16);
        // Multiples of these two never repeat and leave no large gap.
        constexpr double kAcross = 0.7548776662;
        constexpr double kDown = 0.5698402910;
        QElapsedTimer timer;
        timer.start();
        for (int i = 0; !mHasOverviews && i < kPatches && !timer.hasExpired(kEstimateMilliseconds);
             ++i) {
            const QPoint offset(static_cast<int>(std::fmod(0.5 + i * kAcross, 1) * mWindow.width()),
                                static_cast<int>(std::fmod(0.5 + i * kDown, 1) * mWindow.height()));
            const QRect patch = QRect(mWindow.topLeft() + offset, kPatch) & mWindow;
            add(read(mBands.front(), patch, patch.size()), areasOf(patch, patch.size()), {}, tally);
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
    QgsRectangle mExtent;
    QSize mSize;
    QRect mWindow;
};

}  // namespace

std::unique_ptr<LayerSource> rasterSource(const QgsRasterLayer& layer,
                                          const std::vector<int>& bands, const Options& options) {
    return std::make_unique<RasterSource>(layer, bands, options);
}

}  // namespace midtone

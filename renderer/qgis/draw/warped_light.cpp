#include "renderer/qgis/draw/warped_light.h"

#include <algorithm>
#include <cmath>

#include "renderer/gdal/cell_buffer.h"
#include "renderer/gdal/true_shape.h"

namespace midtone {

WarpedLight::WarpedLight(const QgsRasterDataProvider& provider, int band, ValueOptions options,
                         const std::array<double, 6>& toCells)
    : mGrid(provider), mToCells(toCells), mFile(provider), mDataset(mFile.open()) {
    options.band = BandChoice{band};
    mBand = mFile.asInLayer(selectBand(*mDataset, options));
}

Ground WarpedLight::ground() const {
    return groundOf(*mDataset);
}

std::vector<std::uint8_t> WarpedLight::levels(const Light& light, const CellWindow& window,
                                              Zoom zoom) const {
    const double stride = std::max(zoom.across, zoom.down);
    const auto columns = static_cast<int>(std::ceil(mDataset->GetRasterXSize() / stride));
    const auto rows = static_cast<int>(std::ceil(mDataset->GetRasterYSize() / stride));
    const Zoom own{1.0 * mDataset->GetRasterXSize() / columns,
                   1.0 * mDataset->GetRasterYSize() / rows};
    const QgsRectangle box = mGrid.extent;
    const double width = zoom.across * box.width() / mGrid.size.width();
    const double height = zoom.down * box.height() / mGrid.size.height();
    const auto cellAt = [&, &t = mToCells](int column, int row) {
        const double x = box.xMinimum() + (column + 0.5) * width;
        const double y = box.yMaximum() - (row + 0.5) * height;
        return QPoint(
            static_cast<int>(
                std::clamp((t[0] + t[1] * x + t[2] * y) / own.across, 0.0, columns - 1.0)),
            static_cast<int>(std::clamp((t[3] + t[4] * x + t[5] * y) / own.down, 0.0, rows - 1.0)));
    };
    QRect reach;
    for (const int row : {window.y, window.y + window.height - 1}) {
        for (const int column : {window.x, window.x + window.width - 1}) {
            reach |= QRect(cellAt(column, row), QSize(1, 1));
        }
    }
    // Rounding may put a cell on the window's rim just beyond its corners.
    const CellWindow lit =
        CellWindow{reach.x(), reach.y(), reach.width(), reach.height()}.widened(1, columns, rows);
    CellBuffer buffer;
    const auto inFile =
        light.levels(HeightReader(mBand.format),
                     buffer.read(mBand, lit.widened(1, columns, rows), columns, rows), lit, own);
    std::vector<std::uint8_t> levels;
    levels.reserve(window.cellCount());
    for (int row = window.y; row < window.y + window.height; ++row) {
        for (int column = window.x; column < window.x + window.width; ++column) {
            const QPoint cell = cellAt(column, row);
            levels.push_back(inFile[lit.placeOf(cell.x(), cell.y())]);
        }
    }
    return levels;
}

}  // namespace midtone

#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "engine/cells/cell_window.h"
#include "engine/values/cell_format.h"

class QgsRasterDataProvider;

namespace midtone {

/// What GDAL knows of a band, and QGIS does not pass on.
struct BandFacts {
    /// Whether the bytes are signed. QGIS 3.22 reads them as unsigned, and drops negative no-data.
    bool hasSignedBytes = false;
    std::optional<CellKey> signedNoData{};
    /// Where QGIS's cells have data, in a mosaic with gaps or a rotated raster. Empty for any
    /// other.
    std::vector<CellWindow> cover{};
    /// Whether the cells are Float16, in a QGIS that makes other numbers of them.
    bool isMisread = false;
    /// What Float16 cells hold for a no-data value that they cannot hold exactly.
    std::optional<double> roundedNoData{};
    /// How the file stores the cells, with those that CF's attributes rule out.
    std::optional<CellFormat> stored{};
    /// Whether GDAL hides valid cells, unless the layer has an open option against that.
    bool losesValidCells = false;
    /// Whether QGIS shows a warped copy, whose cells are not the file's.
    bool isWarped = false;
    /// For a warped copy of a file that a transform places, what turns the map into its cells.
    std::optional<std::array<double, 6>> toCells{};
    /// The sizes of the overviews, the largest first.
    std::vector<CellWindow> overviews{};
};

/// Gives a band's facts, never null, on any thread. Each file is opened only once until it changes.
[[nodiscard]] std::shared_ptr<const BandFacts> factsOf(const QgsRasterDataProvider& provider,
                                                       int band);

}  // namespace midtone

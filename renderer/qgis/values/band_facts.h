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
    /// Where QGIS's cells have data, in a mosaic with gaps or a rotated raster. Empty for any
    /// other.
    std::vector<CellWindow> cover{};
    /// Whether the cells are Float16, in a QGIS that makes other numbers of them.
    bool isMisread = false;
    /// What Float16 cells hold for a no-data value that they cannot hold exactly.
    std::optional<double> roundedNoData{};
    /// How the file stores the cells, and what it means by them. Its `inGdal` is how QGIS reads
    /// them.
    std::optional<CellFormat> stored{};
    /// These are as in a Band.
    bool hasFalseNoData = false;
    bool losesCells = false;
    /// Whether the band is marked as alpha, and holds measurements.
    bool isFalseAlpha = false;
    /// Whether QGIS shows a warped copy, whose cells are not the file's.
    bool isWarped = false;
    /// For a warped copy of a file that a transform places, what turns the map into its cells.
    std::optional<std::array<double, 6>> toCells{};
    /// The sizes of the overviews, the largest first.
    std::vector<CellWindow> overviews{};

    /// Tells whether QGIS takes the cells for other values than they are.
    [[nodiscard]] bool isMistaken() const noexcept { return stored && stored->inGdal; }
};

/// Gives a band's facts, never null, on any thread. Each file is opened only once until it changes.
[[nodiscard]] std::shared_ptr<const BandFacts> factsOf(const QgsRasterDataProvider& provider,
                                                       int band);

}  // namespace midtone

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/cells/cell_type.h"
#include "renderer/gdal/cell_window.h"

class QgsRasterDataProvider;

namespace midtone {

/// What GDAL knows of a band, and QGIS does not pass on.
struct BandFacts {
    /// QGIS 3.22 takes signed bytes for unsigned ones, and drops a negative no-data value.
    bool hasSignedBytes = false;
    std::optional<CellKey> signedNoData{};
    /// Of a mosaic with gaps.
    std::vector<CellWindow> cover{};
    /// Float16 cells, in a QGIS that makes other numbers of them.
    bool isMisread = false;
    /// What Float16 cells hold for a no-data value that they cannot hold exactly.
    std::optional<double> roundedNoData{};
};

/// Never null. Any thread may ask, and each file is opened only once until it changes.
[[nodiscard]] std::shared_ptr<const BandFacts> factsOf(const QgsRasterDataProvider& provider,
                                                       int band);

}  // namespace midtone

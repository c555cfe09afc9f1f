#pragma once

#include <gdal_priv.h>

#include <optional>
#include <string>

#include "engine/cells/cell_format.h"
#include "engine/options/value_options.h"
#include "renderer/gdal/cell_window.h"

namespace midtone {

/// A band to color, and how to read it. The pointers are the dataset's.
struct Band {
    GDALRasterBand* cells = nullptr;
    /// Null unless a mask or alpha band hides cells.
    GDALRasterBand* mask = nullptr;
    /// The mask's own number, if it is an alpha band that GDAL does not take for one.
    std::optional<int> alphaNumber;
    /// Empty unless the band is a mosaic whose gaps would be read as zeros.
    std::vector<CellWindow> cover;
    /// The type to ask GDAL for, which gives cells of the format.
    GDALDataType readAs = GDT_Unknown;
    CellFormat format;
    /// The band's no-data value with all its digits, if it has one.
    std::optional<std::string> noDataText;
    /// Whether the cells hold another number for it than the band names, unknown to GDAL's mask.
    bool hasRoundedNoData = false;

    [[nodiscard]] bool hidesCells() const noexcept { return mask != nullptr || !cover.empty(); }
};

/// Throws BadOption if there is no such band, and BadData if it holds no real numbers.
[[nodiscard]] Band selectBand(GDALDataset& dataset, const ValueOptions& valueOptions);

/// The same for a selection that may take all the bands. Those leave an alpha band out.
[[nodiscard]] std::vector<Band> selectBands(GDALDataset& dataset, ValueOptions valueOptions);

/// Every band that selectBand would not refuse.
[[nodiscard]] std::vector<Band> readableBands(GDALDataset& dataset);

/// The stored type itself, except that Float16 is read as Float32, which holds it exactly.
[[nodiscard]] GDALDataType typeToRead(GDALDataType stored);

/// Of a type to read. Throws BadData for a complex type, and for one that we do not know.
[[nodiscard]] CellType cellTypeOf(GDALDataType type);

}  // namespace midtone

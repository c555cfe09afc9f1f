#pragma once

#include <gdal_priv.h>

#include <optional>
#include <string>

#include "engine/cells/cell_window.h"
#include "engine/recipe/recipe.h"
#include "engine/scale/scale.h"
#include "engine/values/cell_format.h"
#include "engine/values/value_options.h"

namespace midtone {

/// The open option that keeps GDAL's NetCDF driver from applying a valid range itself.
inline constexpr const char* kHonorsValidRange = "HONOUR_VALID_RANGE";

/// A band to color, and how to read it. The pointers are the dataset's.
struct Band {
    GDALRasterBand* cells = nullptr;
    /// The mask or alpha band that hides cells, or null if there is none.
    GDALRasterBand* mask = nullptr;
    /// The mask's own number, if it is an alpha band that GDAL does not take for one.
    std::optional<int> alphaNumber;
    /// Where the sources of a mosaic lie. Empty unless it has gaps that would be read as zeros.
    std::vector<CellWindow> cover;
    /// The type to ask GDAL for, which gives cells of the format.
    GDALDataType readAs = GDT_Unknown;
    CellFormat format;
    /// The band's no-data value with all its digits, if it has one.
    std::optional<std::string> noDataText;
    /// Whether the cells hold the no-data value rounded, so that GDAL's mask misses it.
    bool hasRoundedNoData = false;
    /// Whether GDAL takes a real value for no-data.
    bool hasFalseNoData = false;
    /// Whether GDAL may change cells by the valid range, unless kHonorsValidRange is set to NO.
    bool losesCells = false;

    /// A CRS that a user has assigned in place of the dataset's own, or null.
    const OGRSpatialReference* assignedCrs = nullptr;

    [[nodiscard]] bool hidesCells() const noexcept { return mask != nullptr || !cover.empty(); }

    /// Tells whether GDAL would mix cells that it does not know to be missing, or signed, into
    /// their neighbors. The source's overviews and resampling are then of no use.
    [[nodiscard]] bool mustNotMix() const;
};

/// Finds the band that the options name.
/// Throws BadOption if there is no such band, and BadData if it holds no real numbers.
[[nodiscard]] Band selectBand(GDALDataset& dataset, const ValueOptions& options);

/// Finds the band that the options name, or all bands but an alpha band. Throws as selectBand does.
[[nodiscard]] std::vector<Band> selectBands(GDALDataset& dataset, ValueOptions options);

/// Finds the bands that the recipe names, or else the one that the options name. Throws
/// as selectBand does.
[[nodiscard]] std::vector<Band> bandsToColor(GDALDataset& dataset, ValueOptions options,
                                             const Recipe& recipe);

/// Gives the bands with the fill values that were found for a scale.
[[nodiscard]] std::vector<Band> withFillsOf(const Scale& scale, std::vector<Band> bands);

/// Lists every band that selectBand would not refuse.
[[nodiscard]] std::vector<Band> readableBands(GDALDataset& dataset);

/// Gives the sizes of the band's overviews, the largest first.
[[nodiscard]] std::vector<CellWindow> overviewSizesOf(GDALRasterBand& band);

/// Tells whether GDAL knows the cells to be signed bytes. Before 3.7 their type does not say.
[[nodiscard]] bool holdsSignedBytes(GDALRasterBand& band);

/// Gives the type to read: the stored one, but for Float16 it is Float32, which holds it exactly.
[[nodiscard]] GDALDataType typeToRead(GDALDataType stored);

/// Converts a type that typeToRead gave. Throws BadData for a complex or an unknown type.
[[nodiscard]] CellType cellTypeOf(GDALDataType type);

}  // namespace midtone

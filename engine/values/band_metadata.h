#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace midtone {

using MetadataItems = std::map<std::string, std::string, std::less<>>;

/// The drivers that stand for Zarr's format 3, and for an array that no driver of rasters reads.
inline constexpr std::string_view kZarr3 = "Zarr3";
inline constexpr std::string_view kAnyArray = "array";

/// All that is written about a band, in GDAL's words.
struct BandMetadata {
    /// The short name of the driver that reads it.
    std::string driver{};
    MetadataItems own{};
    /// Those of its dataset, which may be null.
    std::shared_ptr<const MetadataItems> shared{};
    std::string description{};
    std::string unit{};

    /// Tells whether the attributes are the variable's own. In other formats they are copies, which
    /// outlive any change to the cells.
    [[nodiscard]] bool isOriginal() const;

    /// Finds an attribute of the band's variable, wherever the driver puts those.
    [[nodiscard]] std::optional<std::string> attribute(std::string_view name) const;

    /// Gives the numbers in an attribute such as "-99" or "{0,100}", but for NaN.
    [[nodiscard]] std::vector<double> numbers(std::string_view name) const;

    /// Gives an item of the dataset, or empty text.
    [[nodiscard]] std::string sharedItem(std::string_view name) const;
};

}  // namespace midtone

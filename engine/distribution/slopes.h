#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

namespace midtone {

/// Counts how steep a raster is: between neighboring cells, and between cells that lie as far apart
/// as those of a smaller picture. Flat cells are not counted.
struct Slopes {
    /// Each level's cells lie this many times as far apart as those of the level before.
    static constexpr int kLevelRatio = 4;
    static constexpr std::size_t kLevels = 4;
    /// A slope's bin is the sign, the exponent and the first four bits of its double.
    static constexpr int kBins = 0x7ff0;

    /// For each level, the number of cells in each bin that has any.
    std::array<std::map<int, std::uint64_t>, kLevels> counts{};
    /// The length of a cell on the ground. Of several rasters, it is the longest.
    double cellSize = 1;

    /// Gives the bin of a finite slope above zero.
    [[nodiscard]] static int binOf(double slope) noexcept;

    void merge(const Slopes& other);

    /// Gives each level's typical slope toward a light, as far as the levels have any cells.
    [[nodiscard]] std::vector<double> typical() const;

    friend bool operator==(const Slopes&, const Slopes&) = default;
};

}  // namespace midtone

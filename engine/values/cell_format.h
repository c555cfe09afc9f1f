#pragma once

#include <compare>
#include <optional>
#include <set>
#include <vector>

#include "engine/base/interval.h"
#include "engine/values/cell_type.h"
#include "engine/values/value_options.h"

namespace midtone {

/// A band's scale and offset.
struct Packing {
    double scale = 1;
    double offset = 0;
    /// True where the host has unpacked the cells already, as QGIS does.
    bool isApplied = false;

    [[nodiscard]] bool isIdentity() const noexcept { return scale == 1 && offset == 0; }

    friend auto operator<=>(const Packing&, const Packing&) = default;  // NOLINT(*-nullptr)
};

/// The type and the packing that a program takes cells to have.
struct CellReading {
    CellType type = CellType::Float64;
    Packing packing{};

    friend auto operator<=>(const CellReading&, const CellReading&) = default;  // NOLINT(*-nullptr)
};

/// How a host's cells stand for values.
struct CellFormat {
    CellType type = CellType::Float64;
    /// The band's own no-data cell. Floats next to it count too, as in GDAL's mask.
    std::optional<CellKey> noData{};
    Packing packing{};
    /// Further values that are missing, after unpacking and before `times`.
    std::vector<double> extraNoData{};
    double times = 1;
    /// Further cells that are missing, as the host hands them over, such as those outside CF's
    /// valid range.
    std::vector<Interval> invalid{};
    /// Whether the values grow downward, so that shading must turn them over.
    bool isDepth = false;
    /// How GDAL, and so any program built on it, reads the cells, if the file means them otherwise.
    std::optional<CellReading> inGdal{};

    /// Gives a copy with the options `nodata` and `times`.
    [[nodiscard]] CellFormat with(const ValueOptions& options) const {
        CellFormat format = *this;
        format.extraNoData = options.nodata.value_or(std::vector<double>());
        format.times = options.times.value_or(1);
        return format;
    }

    /// Gives a copy in which these values are missing too.
    [[nodiscard]] CellFormat withFills(const std::set<double>& fills) const;

    /// Gives `invalid` for a host that unpacks these cells before it hands them over.
    [[nodiscard]] std::vector<Interval> invalidOnceUnpacked() const;

    // With its type named, it makes do with < for vectors and optionals, as libc++ 16 needs.
    // NOLINTNEXTLINE(*-nullptr)
    friend std::partial_ordering operator<=>(const CellFormat&, const CellFormat&) = default;
};

/// The one rule by which a cell becomes a value, in every host.
///
/// A Float32 cell is the decimal that it was typed as. A packed cell of up to 32 bits is first
/// unpacked to Float32, because that is all QGIS hands over, and then freed of the noise that this
/// leaves: 50 × 0.01f − 0.5 is 0, not −1.1e-8.
class CellDecoder {
  public:
    /// Makes a decoder. Throws BadData unless scale, offset and times are finite, and no factor 0.
    explicit CellDecoder(CellFormat format);

    [[nodiscard]] CellType type() const noexcept { return mFormat.type; }

    /// Gives the value of a cell that is not NaN, whether it is missing or not.
    [[nodiscard]] double valueOf(CellKey key) const;

    /// Tells whether values fall as keys rise. They never fall in one place and rise in another.
    [[nodiscard]] bool isDescending() const noexcept;

    /// Tells whether a cell's value is the float itself, as typed, with no packing or factor.
    [[nodiscard]] bool isPlainFloat() const noexcept;

    /// Lists the keys of all missing cells, increasing and without overlaps.
    [[nodiscard]] const std::vector<KeyRange>& missingKeys() const noexcept { return mMissing; }

    /// Lists those with the keys of the infinities, which no distribution holds.
    [[nodiscard]] std::vector<KeyRange> uncountedKeys() const;

    [[nodiscard]] bool isMissing(CellKey key) const noexcept;

    /// Lists the keys of the `extraNoData` cells alone.
    [[nodiscard]] std::vector<KeyRange> extraNoDataKeys() const;

    /// Gives each cell's value, or NaN if it is missing or its mask is 0. The mask may be null.
    [[nodiscard]] std::vector<double> valuesOf(const void* cells, std::size_t count,
                                               const std::uint8_t* mask) const;

  private:
    [[nodiscard]] double physicalValue(CellKey key) const;
    [[nodiscard]] double withoutNoise(float unpacked) const;
    [[nodiscard]] bool unpacksInReverse() const noexcept;
    [[nodiscard]] std::vector<KeyRange> findMissingKeys() const;

    CellFormat mFormat;
    // Scale and offset as typed, times the power of ten that makes both whole.
    double mWholeScale = 1;
    double mWholeOffset = 0;
    double mDivisor = 1;
    std::vector<KeyRange> mMissing;
};

/// Lists the keys that the band's own no-data stands for, increasing and without overlaps.
[[nodiscard]] std::vector<KeyRange> noDataKeys(const CellFormat& format);

/// Finds the last key in the range that passes. All that pass must come before all that fail.
template <typename Test>
std::optional<CellKey> lastKeyThat(KeyRange range, Test passes) {
    if (!passes(range.first)) {
        return std::nullopt;
    }
    while (range.first < range.last) {
        const auto span =
            static_cast<std::uint64_t>(range.last) - static_cast<std::uint64_t>(range.first);
        const CellKey middle = range.last - static_cast<CellKey>(span / 2);
        if (passes(middle)) {
            range.first = middle;
        } else {
            range.last = middle - 1;
        }
    }
    return range.first;
}

}  // namespace midtone

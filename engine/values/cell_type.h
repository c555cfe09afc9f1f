#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <type_traits>

#include "engine/base/enum_names.h"

namespace midtone {

enum class CellType { UInt8, Int8, UInt16, Int16, UInt32, Int32, UInt64, Int64, Float32, Float64 };

template <>
inline constexpr auto kEnumNames<CellType> =
    std::to_array<std::string_view>({"uint8", "int8", "uint16", "int16", "uint32", "int32",
                                     "uint64", "int64", "float32", "float64"});

/// Calls the function with a zero of the C++ type that holds such a cell.
template <typename Function>
decltype(auto) withCellType(CellType type, Function&& function) {
    switch (type) {
        // NOLINTBEGIN(bugprone-branch-clone): the branches differ in type
        case CellType::UInt8:
            return function(std::uint8_t{});
        case CellType::Int8:
            return function(std::int8_t{});
        case CellType::UInt16:
            return function(std::uint16_t{});
        case CellType::Int16:
            return function(std::int16_t{});
        case CellType::UInt32:
            return function(std::uint32_t{});
        case CellType::Int32:
            return function(std::int32_t{});
        case CellType::UInt64:
            return function(std::uint64_t{});
        case CellType::Int64:
            return function(std::int64_t{});
        case CellType::Float32:
            return function(float{});
        case CellType::Float64:
            break;
            // NOLINTEND(bugprone-branch-clone)
    }
    return function(double{});
}

/// A cell's place in the order of its type, as a signed integer of the cell's width. Neighboring
/// cells have neighboring keys, and a float's NaNs lie beyond its infinities.
using CellKey = std::int64_t;

/// The keys from `first` to `last`, both included.
struct KeyRange {
    CellKey first = 0;
    CellKey last = 0;

    [[nodiscard]] bool contains(CellKey key) const noexcept { return first <= key && key <= last; }
};

template <typename Cell>
using KeyFor = std::conditional_t<
    sizeof(Cell) == 1, std::int8_t,
    std::conditional_t<sizeof(Cell) == 2, std::int16_t,
                       std::conditional_t<sizeof(Cell) == 4, std::int32_t, std::int64_t>>>;

/// Turns a cell's bits into its key, and its key back into its bits.
template <typename Cell>
constexpr KeyFor<Cell> reorderBits(KeyFor<Cell> bits) noexcept {
    using Key = KeyFor<Cell>;
    if constexpr (std::is_floating_point_v<Cell>) {
        return bits < 0 ? bits ^ std::numeric_limits<Key>::max() : bits;
    } else if constexpr (std::is_unsigned_v<Cell>) {
        return static_cast<Key>(bits ^ std::numeric_limits<Key>::min());
    } else {
        return bits;
    }
}

template <typename Cell>
constexpr KeyFor<Cell> keyOfCell(Cell cell) noexcept {
    return reorderBits<Cell>(std::bit_cast<KeyFor<Cell>>(cell));
}

template <typename Cell>
constexpr Cell cellOfKey(CellKey key) noexcept {
    return std::bit_cast<Cell>(reorderBits<Cell>(static_cast<KeyFor<Cell>>(key)));
}

[[nodiscard]] std::size_t cellSize(CellType type);

/// Gives the signed or the unsigned integer type of the same width. Floats stay as they are.
[[nodiscard]] CellType withSign(CellType type, bool isSigned);

/// Gives the key of the cell at this index in an array of cells.
[[nodiscard]] inline CellKey keyAt(CellType type, const void* cells, std::size_t index) {
    return withCellType(type, [=]<typename Cell>(Cell) -> CellKey {
        return keyOfCell(static_cast<const Cell*>(cells)[index]);
    });
}

/// Gives the keys of every bit pattern of the type, NaNs included.
[[nodiscard]] KeyRange allKeys(CellType type);

/// Gives the keys of every cell of the type but the NaNs.
[[nodiscard]] KeyRange numberKeys(CellType type);

/// Gives the number that the cell with this key holds, before any scale and offset.
[[nodiscard]] double storedNumber(CellType type, CellKey key);

/// Finds the key of the cell that holds this number, if the type can. Floats take the nearest.
[[nodiscard]] std::optional<CellKey> keyOfNumber(CellType type, double number);

/// Finds the key for a number given as text, which unlike a double can spell every 64-bit integer.
[[nodiscard]] std::optional<CellKey> keyOfText(CellType type, std::string_view text);

[[nodiscard]] constexpr bool holdsFloats(CellType type) {
    return type == CellType::Float32 || type == CellType::Float64;
}

}  // namespace midtone

#include "engine/values/cell_type.h"

#include <charconv>
#include <cmath>

#include "engine/base/number_text.h"

namespace midtone {

std::size_t cellSize(CellType type) {
    return withCellType(type, []<typename Cell>(Cell) { return sizeof(Cell); });
}

CellType withSign(CellType type, bool isSigned) {
    // Each signed type follows its unsigned one.
    return holdsFloats(type)
               ? type
               : static_cast<CellType>(static_cast<int>(type) / 2 * 2 + (isSigned ? 1 : 0));
}

KeyRange allKeys(CellType type) {
    return withCellType(type, []<typename Cell>(Cell) {
        using Limits = std::numeric_limits<KeyFor<Cell>>;
        return KeyRange{Limits::min(), Limits::max()};
    });
}

KeyRange numberKeys(CellType type) {
    return withCellType(type, [type]<typename Cell>(Cell) {
        if constexpr (std::is_floating_point_v<Cell>) {
            constexpr Cell kInfinity = std::numeric_limits<Cell>::infinity();
            return KeyRange{keyOfCell(-kInfinity), keyOfCell(kInfinity)};
        }
        return allKeys(type);
    });
}

double storedNumber(CellType type, CellKey key) {
    return withCellType(
        type, [key]<typename Cell>(Cell) { return static_cast<double>(cellOfKey<Cell>(key)); });
}

std::optional<CellKey> keyOfNumber(CellType type, double number) {
    return withCellType(type, [number]<typename Cell>(Cell) -> std::optional<CellKey> {
        if constexpr (std::is_integral_v<Cell>) {
            using Limits = std::numeric_limits<Cell>;
            if (number != std::trunc(number) || number < static_cast<double>(Limits::min()) ||
                number >= std::ldexp(1.0, Limits::digits)) {
                return std::nullopt;
            }
        } else if (std::isnan(number)) {
            return std::nullopt;
        }
        return keyOfCell(static_cast<Cell>(number));
    });
}

std::optional<CellKey> keyOfText(CellType type, std::string_view text) {
    return withCellType(type, [type, text]<typename Cell>(Cell cell) -> std::optional<CellKey> {
        if constexpr (std::is_integral_v<Cell>) {
            const char* const end = text.data() + text.size();
            const auto result = std::from_chars(text.data(), end, cell);
            if (result.ec == std::errc() && result.ptr == end) {
                return keyOfCell(cell);
            }
        }
        const auto number = parseNumber(text);
        return number ? keyOfNumber(type, *number) : std::nullopt;
    });
}

}  // namespace midtone

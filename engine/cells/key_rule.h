#pragma once

#include <limits>
#include <type_traits>
#include <vector>

#include "engine/values/cell_type.h"

namespace midtone {

/// How 32- or 64-bit cells become keys and which are missing, in a form that suits SIMD loops.
template <typename Key>
struct KeyRule {
    struct Gap {
        Key first;
        Key last;
    };

    /// The key is the cell's bits, XOR these masks.
    Key flipIfNegative = 0;
    Key flipAlways = 0;

    /// Missing keys. A gap may wrap around from the highest key to the lowest, as NaNs do.
    std::vector<Gap> gaps;
};

/// Makes the key rule for a type of cell. The missing keys must be in increasing order.
template <typename Cell>
KeyRule<KeyFor<Cell>> keyRuleFor(const std::vector<KeyRange>& missing) {
    using Key = KeyFor<Cell>;
    using Limits = std::numeric_limits<Key>;
    KeyRule<Key> rule;
    rule.flipIfNegative = std::is_floating_point_v<Cell> ? Limits::max() : 0;
    rule.flipAlways = std::is_unsigned_v<Cell> ? Limits::min() : 0;
    auto& gaps = rule.gaps;
    for (const KeyRange& range : missing) {
        gaps.push_back({static_cast<Key>(range.first), static_cast<Key>(range.last)});
    }
    if (gaps.size() > 1 && gaps.front().first == Limits::min() &&
        gaps.back().last == Limits::max()) {
        gaps.front().first = gaps.back().first;
        gaps.pop_back();
    }
    return rule;
}

}  // namespace midtone

#include "engine/scale/open_ends.h"

#include <fmt/format.h>

#include "engine/scale/labels.h"

namespace midtone {
namespace {

bool hasClosedEnd(const ScaleTable& table, bool isBelow) {
    const Recipe& recipe = table.recipe;
    const auto& stated = table.breakLabels;
    const bool isOpen = isBelow ? table.hasValuesBelow() || recipe.under || hidesBelow(recipe)
                                : table.hasValuesAbove() || recipe.over || hidesAbove(recipe);
    return !isOpen && !recipe.period && !recipe.paletteValues.value_or(false) &&
           (stated.empty() || !(isBelow ? stated.front() : stated.back()).empty());
}

/// Gives a relation such as "≤ 10" or "Loss ≥ +10" with the number in a break's own label.
std::string withNumberOf(const std::string& relation, const std::string& stated, bool hasSides) {
    return hasSides ? relation.substr(0, relation.rfind(" +") + 1) +
                          stated.substr(stated.rfind(" +") + 1)
                    : relation.substr(0, relation.find(' ') + 1) + stated;
}

void rewordEnd(ScaleTable& table, bool isBelow) {
    const LabelRules rules = labelRulesOf(table);
    const Labels open = labelsFor(table.breaks, rules);
    const std::size_t last = table.labels.size() - 1;
    // The fitted values chose the digits. With a floor, or in a lone class, there may be no
    // relation.
    const bool keepsDigits =
        !table.breakLabels.empty() && last > 0 && !(isBelow ? rules.floor : rules.ceiling);
    const auto inOwnDigits = [&](const std::string& text, std::size_t place) {
        return keepsDigits ? withNumberOf(text, table.breakLabels[place], rules.sides.has_value())
                           : text;
    };
    const std::size_t end = isBelow ? 0 : last;
    if (table.labels[end].find_first_of("0123456789") != std::string::npos) {
        table.labels[end] = inOwnDigits(open.classes[end], isBelow ? 1 : last);
    }
    if (const std::size_t outer = isBelow ? 0 : last + 1; !table.breakLabels.empty()) {
        table.breakLabels[outer] = inOwnDigits(open.breaks[outer], outer);
    }
}

}  // namespace

Scale withOpenEnds(const Scale& scale, bool isBelow, bool isAbove) {
    ScaleTable table = scale.table();
    if (isBelow && hasClosedEnd(table, true)) {
        table.isExceededBelow = true;
        if (!table.under) {
            rewordEnd(table, true);
        }
    }
    if (isAbove && hasClosedEnd(table, false)) {
        table.isExceededAbove = true;
        if (!table.over) {
            rewordEnd(table, false);
        }
    }
    return Scale(std::move(table));
}

Scale withEndsOpenFor(const Scale& scale, const Distribution& values, Notes& notes) {
    const ScaleTable& table = scale.table();
    const bool isBelow = values.min() < table.breaks.front() && hasClosedEnd(table, true);
    const bool isAbove = values.max() > table.breaks.back() && hasClosedEnd(table, false);
    if (values.isEmpty() || (!isBelow && !isAbove)) {
        return scale;
    }
    std::uint64_t count = 0;
    for (const Counted& counted : values.values()) {
        const bool isBeyond = (isBelow && counted.value < table.breaks.front()) ||
                              (isAbove && counted.value > table.breaks.back());
        count += isBeyond ? counted.count : 0;
    }
    // Pooling may have moved the few that there are.
    notes.push_back(
        {fmt::format("Values beyond the scale's ends: {}, such as {:g}. To tell them apart, fit "
                     "the scale to these data too.",
                     std::max<std::uint64_t>(count, 1), isBelow ? values.min() : values.max())});
    return withOpenEnds(scale, isBelow, isAbove);
}

}  // namespace midtone

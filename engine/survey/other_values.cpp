#include "engine/survey/other_values.h"

#include <fmt/format.h>

#include "engine/options/options.h"
#include "engine/scale/labels.h"

namespace midtone {
namespace {

bool hasNumber(const std::string& label) {
    return label.find_first_of("0123456789") != std::string::npos;
}

/// Has "11 – 20" read "10 – 20". Only the labels tell whether they were written for whole numbers.
void admitFractions(ScaleTable& table) {
    table.isWhole = false;
    auto& stated = table.breakLabels;
    LabelRules rules = labelRulesOf(table);
    rules.isOpenBelow |= !stated.empty() && stated.front().empty();
    rules.isOpenAbove |= !stated.empty() && stated.back().empty();
    const Labels plain = labelsFor(table.breaks, rules);
    rules.isWhole = true;
    const auto whole = labelsFor(table.breaks, rules).classes;
    const auto isOfWholes = [](const std::string& label, const std::string& ofWholes) {
        return label == ofWholes || !hasNumber(label);
    };
    if (!std::ranges::equal(table.labels, whole, isOfWholes) || whole == plain.classes) {
        return;
    }
    for (std::size_t i = 0; i < whole.size(); ++i) {
        table.labels[i] = hasNumber(table.labels[i]) ? plain.classes[i] : table.labels[i];
    }
    for (std::size_t i = 0; i < stated.size(); ++i) {
        stated[i] = stated[i].empty() ? "" : plain.breaks[i];
    }
}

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
    // The fitted values chose the digits. A lone class may have no relation to put them in.
    const bool keepsDigits = !table.breakLabels.empty() && last > 0;
    const auto inOwnDigits = [&](const std::string& text, std::size_t place) {
        return keepsDigits ? withNumberOf(text, table.breakLabels[place], rules.sides.has_value())
                           : text;
    };
    const std::size_t end = isBelow ? 0 : last;
    if (hasNumber(table.labels[end])) {
        table.labels[end] = inOwnDigits(open.classes[end], isBelow ? 1 : last);
    }
    if (const std::size_t outer = isBelow ? 0 : last + 1; !table.breakLabels.empty()) {
        const bool wasCutShort = (isBelow ? table.recipe.floor : table.recipe.ceiling).has_value();
        table.breakLabels[outer] =
            wasCutShort ? open.breaks[outer] : inOwnDigits(open.breaks[outer], outer);
    }
}

}  // namespace

Scale labeledFor(const Scale& scale, OtherValues values) {
    ScaleTable table = scale.table();
    if (values.haveFractions && !table.recipe.period) {
        admitFractions(table);
    }
    if (values.reachBelow && hasClosedEnd(table, true)) {
        table.isExceededBelow = true;
        if (!table.under) {
            rewordEnd(table, true);
        }
    }
    if (values.reachAbove && hasClosedEnd(table, false)) {
        table.isExceededAbove = true;
        if (!table.over) {
            rewordEnd(table, false);
        }
    }
    return Scale(std::move(table));
}

Scale labeledFor(const Scale& scale, const Distribution& values, Notes& notes) {
    const ScaleTable& table = scale.table();
    if (values.isEmpty() || !hasRamp(table.recipe)) {
        return scale;
    }
    const OtherValues other{values.min() < table.breaks.front(), values.max() > table.breaks.back(),
                            !values.isWhole()};
    if ((other.reachBelow && hasClosedEnd(table, true)) ||
        (other.reachAbove && hasClosedEnd(table, false))) {
        std::uint64_t count = 0;
        for (const auto& [value, own, weight] : values.values()) {
            count += value < table.breaks.front() || value > table.breaks.back() ? own : 0;
        }
        // Pooling may have moved the few that there are.
        notes.push_back({fmt::format(
            "Values beyond the scale's ends: {}, such as {:g}. To tell them apart, fit "
            "the scale to these data too.",
            std::max<std::uint64_t>(count, 1), other.reachBelow ? values.min() : values.max())});
    }
    return labeledFor(scale, other);
}

}  // namespace midtone

#include "engine/tables/digits.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/number_text.h"
#include "engine/tables/number_column.h"

namespace midtone {

void Digits::add(double number) {
    constexpr int kFewestNoisyDigits = 15;
    hasMissing = hasMissing || std::isnan(number);
    if (!std::isfinite(number)) {
        return;
    }
    const int own = significantDigits(number);
    const int exponent = decimalExponent(number);
    beforePoint = std::max(beforePoint, exponent + 1);
    afterPoint = std::max(afterPoint, own - 1 - exponent);
    significant = std::max(significant, own);
    if (own >= kFewestNoisyDigits && !looksNoisy) {
        const std::string text = fmt::format("{:.17g}", number);
        looksNoisy =
            text.find("000000") != std::string::npos || text.find("999999") != std::string::npos;
    }
}

std::vector<std::optional<Digits>> digitsOf(Table& table,
                                            const std::vector<std::optional<NumberType>>& types) {
    std::vector<std::optional<Digits>> all(types.size());
    std::vector<int> measured;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (types[i] || !table.fields[i].mayHoldText) {
            all[i] = Digits{types[i] && types[i]->isWhole};
            measured.push_back(static_cast<int>(i));
        }
    }
    if (measured.empty()) {
        return all;
    }
    for (table.rewindFor(measured); table.next();) {
        for (const int field : measured) {
            const auto& type = types[static_cast<std::size_t>(field)];
            const auto number =
                type ? numberInText(table.text(field), type->mark) : table.number(field);
            if (auto& digits = all[static_cast<std::size_t>(field)]) {
                digits->add(number.value_or(NAN));
            }
        }
    }
    return all;
}

}  // namespace midtone

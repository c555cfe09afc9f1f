#include "engine/tables/total_words.h"

#include <algorithm>
#include <set>

#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {

Wording wordingOf(std::string_view written) {
    constexpr std::size_t kLongest = 60;
    if (written.size() > kLongest || parseNumber(written)) {
        return Wording::None;
    }
    const auto setOf = [](std::initializer_list<std::string_view> words) {
        std::set<std::u32string> folded;
        std::ranges::transform(words, std::inserter(folded, folded.end()), caseFolded);
        return folded;
    };
    static const auto kPlain = setOf({"totals", "subtotal", "sub-total", "totaal", "totalt",
                                      "summe", "zwischensumme", "gesamt", "insgesamt", "zusammen",
                                      "razem", "celkem", "合計", "合计", "Итого", "Всего"});
    static const auto kPlainAlone = setOf({"total", "totale"});
    static const auto kFaint = setOf({"sum", "suma", "ensemble", "all", "overall", "world"});
    std::string text(written);
    std::ranges::replace_if(
        text,
        [](char byte) { return std::string_view(":,()*").find(byte) != std::string_view::npos; },
        ' ');
    auto words = split(text, ' ');
    std::erase_if(words,
                  [](std::string_view word) { return word.empty() || lowerCase(word) == "grand"; });
    Wording wording = Wording::None;
    for (const std::string_view word : words) {
        const std::u32string folded = caseFolded(word);
        const bool isAlone = words.size() == 1;
        if (kPlain.contains(folded)) {
            wording = std::max(wording, Wording::Plain);
        } else if (kPlainAlone.contains(folded)) {
            wording = std::max(wording, isAlone ? Wording::Plain : Wording::Possible);
        } else if (kFaint.contains(folded)) {
            wording = std::max(wording, isAlone ? Wording::Possible : Wording::Faint);
        }
    }
    return words.size() <= 3 ? wording : Wording::None;
}

}  // namespace midtone

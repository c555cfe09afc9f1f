#include "engine/tables/number_column.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::string_view kDigits = "0123456789";

// No-break, thin and narrow spaces, and the typographic apostrophe.
constexpr std::array<std::string_view, 4> kWideGroupMarks{"\u00a0", "\u2009", "\u202f", "’"};

/// Groups of three, or as in India of two before the last. The first starts with no zero.
bool areThousands(std::string_view whole, char groupMark) {
    const auto groups = split(whole, groupMark);
    const auto hasSize = [&groups](std::size_t size) {
        return std::all_of(groups.begin() + 1, groups.end() - 1,
                           [size](std::string_view group) { return group.size() == size; });
    };
    const std::size_t first = groups.front().size();
    return first >= 1 && first <= 3 && !whole.starts_with('0') && groups.back().size() == 3 &&
           (hasSize(3) || (groupMark == ',' && first < 3 && hasSize(2)));
}

}  // namespace

bool isMissingToken(std::string_view text) {
    constexpr auto kTokens = std::to_array<std::string_view>(
        {"",        "na",      "n/a",    "n.a.",    "<na>",  "nan",  "null", "none",
         "nil",     "missing", "nodata", "no data", "n/d",   "n.d.", "k.a.", "\\n",
         "-",       "--",      "–",      "—",       ".",     "..",   "...",  "…",
         ":",       "/",       "?",      "*",       "x",     "(x)",  "#n/a", "#nv",
         "#div/0!", "#null!",  "#num!",  "#value!", "#wert!"});
    return std::ranges::find(kTokens, lowerCase(trimmed(text))) != kTokens.end();
}

std::string withPlainSpaces(std::string_view text) {
    std::string plain(text);
    for (const std::string_view wide : kWideGroupMarks) {
        plain = replaced(plain, wide, " ");
    }
    return plain;
}

std::optional<double> numberInText(std::string_view text, DecimalMark mark) {
    const bool isPoint = mark == DecimalMark::Point;
    if (isPoint || text.find('.') == std::string_view::npos) {
        if (const auto plain = parseNumber(text)) {
            return plain;
        }
    }
    std::string rest = withPlainSpaces(text);
    if (isMissingToken(rest)) {
        return NAN;
    }
    rest = trimmed(rest);
    const std::size_t start = std::min(rest.find_first_of("0123456789.,"), rest.size());
    const std::size_t end =
        std::min(rest.find_first_of(isPoint ? ".eE" : ",eE", start), rest.size());
    std::string whole = rest.substr(start, end - start);
    if (const auto place = whole.find_first_not_of(kDigits); place != std::string::npos) {
        const char groupMark = whole[place];
        if (std::string_view(".,' ").find(groupMark) == std::string_view::npos ||
            !areThousands(whole, groupMark)) {
            return std::nullopt;
        }
        std::erase(whole, groupMark);
    }
    if (whole.find_first_not_of(kDigits) != std::string::npos) {
        return std::nullopt;
    }
    if (end < rest.size() && rest[end] == ',') {
        rest[end] = '.';
    }
    const bool hasStrayPoint = rest.find('.', end + 1) != std::string::npos;
    return hasStrayPoint ? std::nullopt
                         : parseNumber(rest.substr(0, start) + whole + rest.substr(end));
}

DecimalGuess::DecimalGuess(std::string field, bool trustsPoints)
    : mField(std::move(field)), mTrustsPoints(trustsPoints) {}

bool DecimalGuess::add(std::string_view text) {
    // Most texts are plain numbers that tell nothing new.
    if ((!mNeeding[0].empty() || text.find('.') == std::string_view::npos) && parseNumber(text)) {
        return true;
    }
    const auto withPoint = numberInText(text, DecimalMark::Point);
    const auto withComma = numberInText(text, DecimalMark::Comma);
    if ((!withPoint && !withComma) || std::isnan(withPoint.value_or(0))) {
        return withPoint.has_value();
    }
    const bool isPlain = parseNumber(text).has_value();
    mIsPlain = mIsPlain && isPlain;
    std::string& needing = mNeeding[withComma ? 1 : 0];
    std::string& example = withComma && withPoint ? mAmbiguous : needing;
    if (example.empty() && withPoint != withComma &&
        !(&example == &mAmbiguous && isPlain && mTrustsPoints)) {
        example = trimmed(text);
    }
    return true;
}

DecimalMark DecimalGuess::mark() const {
    const auto& [point, comma] = mNeeding;
    if (!point.empty() && !comma.empty()) {
        throw BadData(
            "The field {} holds both \"{}\", with a decimal point, and \"{}\", with a decimal "
            "comma. Write its numbers in one way.",
            mField, point, comma);
    }
    if (point.empty() && comma.empty() && mPreferred) {
        return *mPreferred;
    }
    if (!ambiguousText().empty()) {
        const auto readingWith = [this](DecimalMark mark) {
            const double number = numberInText(mAmbiguous, mark).value_or(NAN);
            return Remedy{"It Is " + shortestText(number), "decimal", std::string(nameOf(mark))};
        };
        std::vector answers{readingWith(DecimalMark::Point), readingWith(DecimalMark::Comma)};
        // Three digits after every mark are more often thousands than decimals.
        if (mAmbiguous.find('.') != std::string::npos) {
            std::swap(answers[0], answers[1]);
        }
        throw Doubt({fmt::format("The field {} can be read in two ways. Set decimal to point if "
                                 "\"{}\" is {}, or to comma if it is {}.",
                                 mField, mAmbiguous, *numberInText(mAmbiguous, DecimalMark::Point),
                                 *numberInText(mAmbiguous, DecimalMark::Comma)),
                     answers, Level::Doubtful});
    }
    return comma.empty() ? DecimalMark::Point : DecimalMark::Comma;
}

std::optional<DecimalMark> DecimalGuess::neededMark() const {
    const auto& [point, comma] = mNeeding;
    return point.empty() == comma.empty()
               ? std::nullopt
               : std::optional(comma.empty() ? DecimalMark::Point : DecimalMark::Comma);
}

std::string_view DecimalGuess::ambiguousText() const {
    return mNeeding[0].empty() && mNeeding[1].empty() && !mPreferred ? mAmbiguous
                                                                     : std::string_view();
}

void MissingCount::add(double value, std::string_view text) {
    ++mAll;
    if (std::isnan(value)) {
        ++mMissing;
        mExample = mExample.empty() ? excerpt(trimmed(text)) : mExample;
    }
}

Notes MissingCount::notes() const {
    if (mMissing == 0) {
        return {};
    }
    return {{fmt::format("Missing values: {} of {}{}.", mMissing, mAll,
                         mExample.empty() ? "" : fmt::format(", such as \"{}\"", mExample))}};
}

}  // namespace midtone

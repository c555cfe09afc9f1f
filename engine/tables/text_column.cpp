#include "engine/tables/text_column.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"
#include "engine/base/text.h"

namespace midtone {
namespace {

constexpr std::array kMarks{DecimalMark::Point, DecimalMark::Comma};
/// A column with more ways to write a number than this is one of prose.
constexpr std::size_t kMostForms = 100;

bool hasFigures(std::string_view text) {
    return text.find_first_of("0123456789") != std::string_view::npos;
}

double sizeOf(std::string_view digits) {
    return std::abs(parseNumber(replaced(digits, ",", ".")).value_or(HUGE_VAL));
}

/// A top or bottom code is a whole number, and these currencies go with a decimal point.
std::optional<DecimalMark> markImpliedBy(const WrittenNumber& number) {
    constexpr auto kWithPoint = std::to_array<std::string_view>({"$", "US$", "£", "¥", "₹"});
    const bool isCode = number.tail == "+" || number.tail == "-";
    if (isCode && number.digits.size() > 4 && number.digits.ends_with("00") &&
        number.digits.find_first_of(".,") == number.digits.size() - 4) {
        return number.digits.find(',') != std::string::npos ? DecimalMark::Point
                                                            : DecimalMark::Comma;
    }
    const bool leads = !number.unit.empty() && number.head.find(number.unit) != std::string::npos;
    return leads && std::ranges::find(kWithPoint, number.unit) != kWithPoint.end()
               ? std::optional(DecimalMark::Point)
               : std::nullopt;
}

}  // namespace

double Spelling::read(std::string_view text) const {
    if (const auto plain = numberInText(text, mark)) {
        return *plain;
    }
    const auto written = parseWrittenNumber(text);
    if (!written) {
        return NAN;
    }
    double size = numberInText(written->digits, mark).value_or(NAN);
    if (isOfShares && written->unit == "%" && std::isfinite(size)) {
        size = timesPowerOfTen(size, -2);
    }
    return written->hasMinus || written->isBracketed || (written->endsInMinus && !minusIsALimit)
               ? -size
               : size;
}

void TextColumn::Kind::addIf(bool isOfIt, std::string_view text) {
    if (isOfIt && count++ == 0) {
        example = excerpt(text);
    }
}

TextColumn::TextColumn(const std::string& field, bool trustsPoints,
                       std::optional<DecimalMark> chosen)
    : mField(field), mChosen(chosen), mGuess(field, trustsPoints) {}

void TextColumn::add(std::string_view text) {
    ++mRows;
    text = trimmed(text);
    if (!hasFigures(text)) {
        if (!isMissingToken(text) && !parseNumber(text)) {
            addOther(text);
        }
    } else if (mGuess.add(text)) {
        addDigits(text, text, false);
        // One number beyond 1 settles it, and reading them all would be slow.
        mLargestBare = mLargestBare > 1 ? mLargestBare : std::max(mLargestBare, sizeOf(text));
        mUnits[""].addIf(text.find_first_of("123456789") != std::string_view::npos, text);
        mCodes.addIf(text.size() > 2 && text[0] == '0' &&
                         text.find_first_not_of("0123456789") == std::string_view::npos,
                     text);
    } else if (const auto number = parseWrittenNumber(text);
               number && (number->head + number->tail).empty()) {
        // Nothing but digits and marks, in an order that no number has.
        mMisfits[0].addIf(true, text);
        mMisfits[1].addIf(true, text);
    } else if (number && mGuess.add(number->digits)) {
        addWritten(*number, text);
    } else {
        addOther(text);
    }
}

void TextColumn::addDigits(std::string_view digits, std::string_view text, bool isNegative) {
    mNumbers.addIf(true, text);
    for (std::size_t i = 0; i < kMarks.size(); ++i) {
        // Trying the comma on every plain number would be slow.
        const bool hasOnlyAPoint = i == 1 && mChosen != DecimalMark::Comma && mGuess.isPlain() &&
                                   digits.find('.') != std::string_view::npos;
        if (const auto number = hasOnlyAPoint ? std::nullopt : numberInText(digits, kMarks[i])) {
            mLowest[i] = std::min(mLowest[i], isNegative ? -*number : *number);
        } else {
            mMisfits[i].addIf(!hasOnlyAPoint, text);
        }
    }
}

void TextColumn::addWritten(const WrittenNumber& number, std::string_view text) {
    const bool isNegative = number.hasMinus || number.isBracketed;
    addDigits(number.digits, text, isNegative);
    if (const auto mark = markImpliedBy(number)) {
        mGuess.prefer(*mark);
    }
    if (mUnits.size() < kMostForms) {
        mUnits[number.unit].addIf(true, text);
    }
    if (mSpelling.heads.size() + mSpelling.negativeHeads.size() + mSpelling.tails.size() <
        kMostForms) {
        (isNegative ? mSpelling.negativeHeads : mSpelling.heads).insert(number.head);
        // Notes and intervals in square brackets may differ in every row.
        const std::size_t open =
            number.tail.ends_with(']') ? number.tail.find('[') : std::string::npos;
        mSpelling.tails.insert(open == std::string::npos ? number.tail
                                                         : number.tail.substr(0, open) + "[…]");
    }
    double& largest = number.unit == "%" ? mLargestPercent : mLargestBare;
    largest = std::max(largest, sizeOf(number.digits));
    const bool isAnnotated = (number.isFlagged || number.isLimit) && !number.endsInMinus &&
                             number.tail.find('%') != std::string::npos;
    mHasPlainPercent = mHasPlainPercent || (number.unit == "%" && !isAnnotated);
    mFlagged.addIf(number.isFlagged, text);
    mLimits.addIf(number.isLimit, text);
    mBracketed.addIf(number.isBracketed, text);
    mEndingInMinus.addIf(number.endsInMinus, text);
    if (number.endsInMinus) {
        mBeforeMinus =
            mEndingInMinus.count == 1 || mBeforeMinus == number.digits ? number.digits : "";
    }
}

void TextColumn::addOther(std::string_view text) {
    // Marks such as "N" and "(D)" are shorter.
    constexpr std::size_t kShortestHeading = 6;
    const bool isHeading = mRows == 1 && text.size() >= kShortestHeading &&
                           text.find_first_not_of("0123456789-/:.T ") != std::string_view::npos;
    if (isHeading) {
        mHeading = text;
    } else if (mHeading == text) {
        mHeading.clear();
    }
    (hasFigures(text) && !isHeading ? mUnreadable : mWords).addIf(true, text);
}

// A spreadsheet stores 12% as 0.12, but keeps a percentage with a footnote as text.
bool TextColumn::isOfShares() const {
    return mUnits.size() == 2 && mUnits.contains("%") && mUnits.contains("") &&
           mUnits.at("").count > 0 && !mHasPlainPercent && mLargestBare <= 1 &&
           mLargestPercent >= 1;
}

Note TextColumn::takeMarkOfOthers(DecimalMark mark) {
    const std::string text(mGuess.ambiguousText());
    const std::string other(
        nameOf(mark == DecimalMark::Point ? DecimalMark::Comma : DecimalMark::Point));
    mChosen = mark;
    return {fmt::format("Other columns have a decimal {}, so \"{}\" in {} is {}. If it is not, set "
                        "decimal to {}.",
                        nameOf(mark), text, mField, numberInText(text, mark).value_or(NAN), other),
            {{"Undo", "decimal", other}}};
}

bool TextColumn::isPlain() const {
    return hasPlainDigits() && mSpelling.tails.empty();
}

Spelling TextColumn::spellingWith(DecimalMark mark) const {
    Spelling found = mSpelling;
    found.mark = mark;
    found.isOfShares = isOfShares();
    // A bottom code is one whole number, with no value below it.
    const double code = numberInText(mBeforeMinus, mark).value_or(NAN);
    found.minusIsALimit =
        code <= mLowest.at(static_cast<std::size_t>(mark)) &&
        mBeforeMinus.find(mark == DecimalMark::Point ? '.' : ',') == std::string::npos;
    return found;
}

void TextColumn::checkUnits() const {
    // A spreadsheet shows the currency of only some of its numbers, but "950" beside "1.2k" or
    // "0.4" beside "12%" is another size.
    const bool mayLackUnit = isOfShares() || std::ranges::any_of(mUnits, [](const auto& unit) {
                                 return isCurrency(unit.first);
                             });
    std::vector<std::string> examples;
    for (const auto& [unit, texts] : mUnits) {
        if (texts.count > 0 && !(unit.empty() && mayLackUnit)) {
            examples.push_back(texts.example);
        }
    }
    if (examples.size() > 1) {
        throw BadData(
            "The field {} mixes units: it holds both \"{}\" and \"{}\". Write its numbers "
            "in one unit, or choose the rows of one with where.",
            mField, examples[0], examples[1]);
    }
}

Spelling TextColumn::spelling() const {
    if (mUnreadable.count > mNumbers.count || (mNumbers.count == 0 && mWords.count > 0)) {
        throw BadData(
            "The field {} holds text such as \"{}\", which is not a number. Choose another field.",
            mField, (mUnreadable.count > 0 ? mUnreadable : mWords).example);
    }
    checkUnits();
    Spelling found = spellingWith(mChosen ? *mChosen : mGuess.mark());
    if (const Kind& misfits = mMisfits.at(static_cast<std::size_t>(found.mark));
        misfits.count > 0) {
        throw BadData(
            "The field {} holds \"{}\", which is not a number with a decimal {}. Correct it, "
            "or leave such features out with where.",
            mField, misfits.example, nameOf(found.mark));
    }

    return found;
}

Notes TextColumn::notes() const {
    Notes notes;
    const auto note = [&](const Kind& kind, std::string_view what, Level level = Level::Certain) {
        if (kind.count > 0) {
            notes.push_back({fmt::format("{} in {}: {}, such as \"{}\".", what, mField, kind.count,
                                         kind.example),
                             {},
                             level});
        }
    };
    for (const auto& [unit, texts] : mUnits) {
        note(unit.empty() ? Kind() : texts,
             isOfShares() ? "Percentages read as shares of 1, like the other numbers"
                          : fmt::format("Numbers read without their unit ({})", unit));
    }
    note(mFlagged, "Numbers read without their flags");
    Kind limits = mLimits;
    if (mEndingInMinus.count > 0 &&
        spellingWith(mChosen ? *mChosen : mGuess.mark()).minusIsALimit) {
        limits = {limits.count + mEndingInMinus.count,
                  limits.count > 0 ? limits.example : mEndingInMinus.example};
    } else {
        note(mEndingInMinus, "Numbers read as negative for their last sign");
    }
    note(limits, "Top or bottom codes read as their limit");
    note(mBracketed, "Numbers read as negative for their brackets");
    note(mUnreadable, "Texts left out for not being one number");
    note(mCodes, "Numbers that look like codes, not amounts,", Level::Taste);
    if (!mHeading.empty()) {
        notes.push_back(
            {fmt::format("The first row of {} has \"{}\" for a number, as a second header does, "
                         "and is left out.",
                         mField, excerpt(mHeading))});
    }
    return notes;
}

}  // namespace midtone

#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "engine/base/note.h"
#include "engine/tables/number_column.h"
#include "engine/tables/written_number.h"

namespace midtone {

/// How the texts of one column stand for numbers. This is the one rule of all hosts.
struct Spelling {
    DecimalMark mark = DecimalMark::Point;
    /// Whether "2,500-" is the code for 2,500 or less, and not negative.
    bool minusIsALimit = false;
    /// What stands around the digits in the texts that have more than a sign there. "[…]" stands
    /// for anything in square brackets.
    std::set<std::string> heads{};
    std::set<std::string> negativeHeads{};
    std::set<std::string> tails{};
    /// Whether "31%*" is 0.31, as the column's other numbers are shares.
    bool isOfShares = false;

    /// Gives a text's number, or NaN.
    [[nodiscard]] double read(std::string_view text) const;
};

/// Looks at all the texts of a column, to find their spelling and to say what is made of them.
class TextColumn {
  public:
    /// Starts with no texts. Without a chosen mark, DecimalGuess finds one.
    TextColumn(const std::string& field, bool trustsPoints, std::optional<DecimalMark> chosen);

    void add(std::string_view text);

    /// Gives the spelling. Throws BadData if it is in doubt, if units are mixed, or if the
    /// column is not one of numbers.
    [[nodiscard]] Spelling spelling() const;

    /// Gives the spelling with this decimal mark, whether that suits the texts or not.
    [[nodiscard]] Spelling spellingWith(DecimalMark mark) const;

    /// Throws BadData if units are mixed.
    void checkUnits() const;

    /// Tells whether programs read every number in it as it stands.
    [[nodiscard]] bool isPlain() const;

    /// Tells whether its digits have no mark but a decimal point.
    [[nodiscard]] bool hasPlainDigits() const {
        return mGuess.isPlain() && mChosen != DecimalMark::Comma;
    }

    /// Tells whether its texts, and no chosen mark, leave the decimal mark in doubt.
    [[nodiscard]] bool isAmbiguous() const { return !mChosen && !mGuess.ambiguousText().empty(); }

    /// Settles that doubt by the mark that the table's other columns have, and says so.
    [[nodiscard]] Note takeMarkOfOthers(DecimalMark mark);

    /// Tells whether some of its texts are no number.
    [[nodiscard]] bool hasGaps() const noexcept { return mNumbers.count < mRows; }

    /// Tells whether some numbers start with a zero, as codes do.
    [[nodiscard]] bool hasCodes() const noexcept { return mCodes.count > 0; }

    /// Counts each kind of thing that was read or left out, except the missing values.
    /// Throws BadData if the decimal mark is in doubt.
    [[nodiscard]] Notes notes() const;

  private:
    /// How many texts are of some kind, and the first of them.
    struct Kind {
        std::uint64_t count = 0;
        std::string example;

        void addIf(bool isOfIt, std::string_view text);
    };

    void addDigits(std::string_view digits, std::string_view text, bool isNegative);
    void addWritten(const WrittenNumber& number, std::string_view text);
    void addOther(std::string_view text);
    [[nodiscard]] bool isOfShares() const;

    std::string mField;
    std::optional<DecimalMark> mChosen;
    DecimalGuess mGuess;
    Spelling mSpelling;
    std::uint64_t mRows = 0;
    /// By unit. Numbers other than zero that have none are under the empty one.
    std::map<std::string, Kind> mUnits;
    Kind mNumbers, mFlagged, mLimits, mBracketed, mEndingInMinus, mCodes, mWords, mUnreadable;
    /// For each decimal mark, the texts that need the other, and the lowest number.
    std::array<Kind, 2> mMisfits;
    std::array<double, 2> mLowest{HUGE_VAL, HUGE_VAL};
    /// The greatest size of a number without a unit, and of a percentage.
    double mLargestBare = 0;
    double mLargestPercent = 0;
    /// Whether some percentage has nothing else that would keep a spreadsheet from reading it.
    bool mHasPlainPercent = false;
    /// The digits before every trailing minus, or empty if they differ.
    std::string mBeforeMinus;
    /// The first row's text, if that is no number and occurs only there.
    std::string mHeading;
};

}  // namespace midtone

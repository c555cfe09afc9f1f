#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/note.h"
#include "engine/values/value_options.h"

// Numbers that are stored as text.
namespace midtone {

/// Tells whether a text is empty, or a token such as NA, : or #DIV/0! that means a missing value.
[[nodiscard]] bool isMissingToken(std::string_view text);

/// Gives the text with a plain space for each of the wide or narrow ones that part thousands.
[[nodiscard]] std::string withPlainSpaces(std::string_view text);

/// Reads a number with this decimal mark, and gives NaN for a missing token.
/// Thousands may be parted by the other mark, a space or an apostrophe.
[[nodiscard]] std::optional<double> numberInText(std::string_view text, DecimalMark mark);

/// Works out from a column's texts which decimal mark it has.
class DecimalGuess {
  public:
    /// Starts a guess. With `trustsPoints`, for tables that commas may part, 1.234 has a point.
    DecimalGuess(std::string field, bool trustsPoints);

    /// Takes in a text if it is missing or a number with either mark, and returns whether it is.
    bool add(std::string_view text);

    /// Names the mark to take if no text needs one.
    void prefer(DecimalMark mark) { mPreferred = mark; }

    /// Gives the mark. Throws BadData if the texts need both, and Doubt if they allow both and
    /// differ by them.
    [[nodiscard]] DecimalMark mark() const;

    /// Gives the mark if some text needs it, and none the other.
    [[nodiscard]] std::optional<DecimalMark> neededMark() const;

    /// Gives a text that is another number with either mark, if nothing tells which. Else it is
    /// empty.
    [[nodiscard]] std::string_view ambiguousText() const;

    /// Tells whether every text is one that programs read as it stands.
    [[nodiscard]] bool isPlain() const noexcept { return mIsPlain; }

  private:
    std::string mField;
    bool mTrustsPoints;
    bool mIsPlain = true;
    /// For each decimal mark, a text that can be read only with that mark.
    std::array<std::string, 2> mNeeding;
    std::string mAmbiguous;
    std::optional<DecimalMark> mPreferred;
};

/// Counts the features that have no value, for a note.
class MissingCount {
  public:
    /// Counts one feature, as missing if its value is NaN. `text` is what stood in its place.
    void add(double value, std::string_view text = {});

    /// Gives a note, unless no value is missing.
    [[nodiscard]] Notes notes() const;

  private:
    std::uint64_t mAll = 0;
    std::uint64_t mMissing = 0;
    std::string mExample;
};

}  // namespace midtone

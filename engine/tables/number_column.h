#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/options/value_options.h"

// Numbers that are stored as text.
namespace midtone {

/// Empty, or a sign such as NA, : or #DIV/0! that tables have for a missing value.
[[nodiscard]] bool isMissingToken(std::string_view text);

/// Thousands may be parted by the other mark, a space or an apostrophe. NaN for a missing mark.
[[nodiscard]] std::optional<double> numberInText(std::string_view text, DecimalMark mark);

/// Works out from a column's texts which decimal mark it has.
class DecimalGuess {
  public:
    /// Where commas may part fields, 1.234 is taken to be written as programs write it.
    DecimalGuess(std::string field, bool trustsPoints);

    /// Whether it is a number with either mark, or missing. Other text is passed over.
    bool add(std::string_view text);

    /// Throws BadData if the texts allow both marks and differ by them, or need both.
    [[nodiscard]] DecimalMark mark() const;

    /// Whether every text is one that programs read as it stands.
    [[nodiscard]] bool isPlain() const noexcept { return mIsPlain; }

  private:
    std::string mField;
    bool mTrustsPoints;
    bool mIsPlain = true;
    /// By mark, a text that only it can read.
    std::array<std::string, 2> mNeeding;
    std::string mAmbiguous;
};

/// Counts the features that have no value, for a note.
class MissingCount {
  public:
    /// `text` is what stood in a missing value's place.
    void add(double value, std::string_view text = {});

    /// Gives a note, unless no value is missing.
    [[nodiscard]] std::vector<std::string> notes() const;

  private:
    std::uint64_t mAll = 0;
    std::uint64_t mMissing = 0;
    std::string mExample;
};

}  // namespace midtone

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/errors.h"
#include "engine/base/note.h"

namespace midtone {

/// Gives the engine a host's features row by row, so that their numbers are read by one rule.
class Table {
  public:
    struct Field {
        std::string name;
        /// False only if it can hold nothing but numbers.
        bool mayHoldText;
        /// Another name that the host knows it by.
        std::string alias{};
        bool isKey = false;
    };

    virtual ~Table() = default;

    /// Goes back to before the first row.
    virtual void rewind() = 0;
    /// Does the same for a pass that asks only for these fields and the ids, and for no geometry.
    virtual void rewindFor(const std::vector<int>& /*wanted*/) { rewind(); }
    /// Goes to the next row, if there is one. Throws BadData if that cannot be read.
    [[nodiscard]] virtual bool next() = 0;

    /// Gives what is stored as a number in this row, NaN for NULL, and nothing for text.
    [[nodiscard]] virtual std::optional<double> number(int field) = 0;
    /// Gives any field as text, which lasts until the next call.
    [[nodiscard]] virtual std::string_view text(int field) = 0;
    [[nodiscard]] virtual std::int64_t featureId() const = 0;

    std::string name;
    std::vector<Field> fields;
    /// Whether 1.234 is taken to have a decimal point where nothing else tells.
    bool trustsPoints = true;
    /// Whether a text with a point may be a stored number, as in a workbook's column of mixed
    /// cells.
    bool hasNumbersAsText = false;
    /// Whether `encoding` can say how to read its text.
    bool takesEncoding = true;
    /// What was made of the file on opening it.
    Notes notes;

    /// Whether numbers are read without a first pass for their decimal mark. See NotPlain.
    bool expectsPlainNumbers = false;
};

/// Throws BadData, which says that something of a table is not UTF-8, and names `encoding`.
[[noreturn]] inline void refuseEncoding(std::string_view subject) {
    throw BadData(
        "{} is not in UTF-8. Set encoding to the one that the file was saved in, such as CP1252 or "
        "UTF-16.",
        subject);
}

}  // namespace midtone

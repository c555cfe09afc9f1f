#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/note.h"

namespace midtone {

/// Looks for a row that holds the total of the others, as the last of a table often does.
class TotalWatch {
  public:
    /// A field's name, and its text in some row.
    struct Cell {
        std::string field;
        std::string text;
    };

    using RowReader = std::function<std::vector<Cell>(std::int64_t id)>;

    /// Takes in a row's value, unless that is NaN.
    void add(double value, std::int64_t id);

    /// Warns of such a row, by its name. Rows are read only if the numbers raise the suspicion.
    [[nodiscard]] Notes notes(const RowReader& read) const;

  private:
    struct Row {
        double value = 0;
        std::int64_t id = 0;
    };

    [[nodiscard]] Notes notesOn(const Row& row, const RowReader& read) const;

    std::uint64_t mCount = 0;
    double mSum = 0;
    Row mFirst;
    Row mSecond;
    Row mLast;
    Row mLargest;
};

}  // namespace midtone

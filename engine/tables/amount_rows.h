#pragma once

#include <functional>
#include <map>

#include "engine/survey/fill_values.h"
#include "engine/tables/table.h"
#include "engine/tables/total_words.h"

namespace midtone {

/// So many of a table's first fields are searched for a total's name, and for sums.
inline constexpr std::size_t kFieldsForTotals = 32;

/// A row whose text has a total's word.
struct NamedRow {
    std::size_t place;
    RowName name;
    Wording wording;
    /// Its numbers, the amount first, and their sums over the unnamed rows before it.
    std::vector<double> numbers;
    std::vector<double> sumsBefore;
    std::size_t unnamedBefore;
};

/// What the search for totals needs of a table's rows. It is empty if no row has a name.
struct AmountRows {
    /// The rows that have one text in one field.
    struct Group {
        double sum = 0;
        std::size_t rows = 0;
    };

    /// Each row's number in the field that is colored.
    std::vector<double> amounts;
    std::vector<NamedRow> named;
    std::map<RowName, Group> groups;
    /// Of the unnamed rows: the amounts, and then the other fields.
    std::vector<double> sums;
};

/// Reads a table's amounts and the names of its rows, in a few passes.
class AmountReader {
  public:
    AmountReader(Table& table, const std::vector<int>& amountFields);

    /// `amount` gives the present row's number in the field that is colored, or NaN.
    [[nodiscard]] AmountRows read(const std::function<double()>& amount);

    /// Gives each row by a text that no other has, or nothing unless all have one.
    [[nodiscard]] std::set<RowName> namesOf(const std::set<std::size_t>& places);

  private:
    template <typename Visit>
    void forEachRow(Visit visit);

    [[nodiscard]] std::string_view textOf(int field) const;
    [[nodiscard]] RowName nameIn(int field) const;
    [[nodiscard]] double numberIn(int field) const;

    /// Leaves out those that have such a word in most rows, as "Total population" is a topic's
    /// name. Gives nothing if the table has no names at all.
    [[nodiscard]] std::optional<std::vector<int>> fieldsWithWords();

    void addToGroups(double amount, std::map<RowName, AmountRows::Group>& groups) const;

    Table& mTable;
    std::vector<int> mWanted;
    std::vector<int> mOthers;
};

}  // namespace midtone

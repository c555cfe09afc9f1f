#pragma once

#include <functional>
#include <map>
#include <span>

#include "engine/survey/fill_values.h"
#include "engine/tables/table.h"

namespace midtone {

/// Decides which of a table's rows are left out, as totals or for a fill value, in every host.
/// It refers to the table.
class RowSurvey {
  public:
    /// `operands` names the fields that a row's value is made of. What is `known` is left out from
    /// the start.
    RowSurvey(Table& table, ValueOptions options, std::vector<std::string> operands,
              const LeftOut& known = {});

    /// Lists the further fields that a pass must read.
    [[nodiscard]] std::vector<int> fields() const;

    /// Tells whether the present row is a total.
    [[nodiscard]] bool isTotal() const;

    /// Gives the value of the present row, which is no total, or NaN if it comes of a fill value.
    [[nodiscard]] double take(double value, std::span<const double> operands);

    /// What the survey needs to read the table again.
    struct Reading {
        /// Goes through all the rows, and hands each to `take`. It starts its own result anew.
        std::function<void()> pass;
        /// Gives the present row's number that a total would be the sum of, and the fields that
        /// this reads. Without it, no totals are sought.
        std::function<double()> amount;
        std::vector<int> amountFields;
        /// Whether the values hide the fields' own numbers, as ratios do. Otherwise fill values are
        /// left to the survey of all the inputs together.
        bool hidesFills;
    };

    /// Makes a pass, and another after each kind of thing that it finds to leave out.
    [[nodiscard]] Notes settle(const Reading& reading);

    /// Adds what was left out and seen.
    void describe(Origin& origin) const;

  private:
    /// What one pass has seen.
    struct Seen {
        OperandWatch fills;
        std::uint64_t rows = 0;
        double sum = 0;
        double largest = 0;
        bool hasMissing = false;
        bool hasMetNoData = false;
    };

    void leaveOut(const LeftOut& more);

    Table* mTable;
    ValueOptions mOptions;
    std::vector<std::string> mOperands;
    LeftOut mLeftOut;
    std::map<int, std::set<std::string, std::less<>>> mTotalsByField;
    Seen mSeen;
};

}  // namespace midtone

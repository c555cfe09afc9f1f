#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "engine/base/note.h"
#include "engine/tables/table.h"

namespace midtone {

/// Matches the rows of a table to the features of a layer by their keys.
///
/// Letter case, blanks and a code's leading zeros make no difference, unless one side has keys that
/// differ by nothing else, as 01 and 001 do. Those must match exactly. An empty key matches
/// nothing.
class JoinKeys {
  public:
    /// Takes in a feature's key. All the features come before the first row.
    void addFeature(std::string_view key);

    /// Takes in a row's key, and returns whether a feature may have it. Only such rows get a
    /// number, from 0.
    bool addRow(std::string_view key);

    /// Lists the numbers of the rows that a feature's key matches.
    [[nodiscard]] std::vector<std::size_t> rowsFor(std::string_view key) const;

    /// Counts a feature for the note, with the key that it has.
    void countFeature(std::string_view key, bool isMatched);

    [[nodiscard]] bool matchesAny() const noexcept { return !mRows.empty(); }

    /// Counts the features and the rows that have no partner, with examples.
    [[nodiscard]] Notes notes(const std::string& table) const;

  private:
    struct Unmatched {
        std::size_t count = 0;
        std::size_t all = 0;
        std::vector<std::string> examples;

        void add(std::string_view key, bool isMatched);
    };

    /// The keys that are alike.
    struct Group {
        std::string ofFeatures;
        /// The other spellings that features have.
        std::vector<std::string> others{};
        std::vector<std::size_t> rows{};
        bool needsExactKey = false;

        [[nodiscard]] bool hasFeature(std::string_view key) const;
    };

    std::unordered_map<std::string, Group> mGroups;
    std::vector<std::string> mRows;
    Unmatched mFeatures;
    Unmatched mStrayRows;
};

/// Names the pairs of fields that have the most keys in common, as values of `on`, for a message.
[[nodiscard]] std::string bestKeyPairs(Table& layer, Table& table);

}  // namespace midtone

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
    JoinKeys() = default;
    JoinKeys(const JoinKeys&) = delete;
    JoinKeys& operator=(const JoinKeys&) = delete;

    /// Takes in a feature's key. All the features come before the first row.
    void addFeature(std::string_view key);

    /// Takes in a row's key, and returns whether a feature may have it. Only such rows get a
    /// number, from 0.
    bool addRow(std::string_view key);

    /// These take a feature's number, from 0.
    [[nodiscard]] const std::string& keyOf(std::size_t feature) const {
        return mFeatureKeys[feature].text;
    }
    [[nodiscard]] std::vector<std::size_t> rowsOf(std::size_t feature) const;
    void countForNote(std::size_t feature, bool isMatched) {
        mFeatures.add(keyOf(feature), isMatched);
    }

    [[nodiscard]] std::size_t featureCount() const noexcept { return mFeatureKeys.size(); }
    [[nodiscard]] bool matchesAny() const noexcept { return !mRows.empty(); }

    /// Gives one of the rows' keys that no feature has, for a message, or nothing.
    [[nodiscard]] std::string strayKey() const {
        return mStrayRows.examples.empty() ? "" : mStrayRows.examples[0];
    }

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

    /// A key as it is written, and its group, which an empty one lacks.
    struct Key {
        std::string text;
        const Group* group;
    };

    std::unordered_map<std::string, Group> mGroups;
    std::vector<Key> mFeatureKeys;
    std::vector<Key> mRows;
    Unmatched mFeatures;
    Unmatched mStrayRows;
};

/// Names the pairs of fields that have the most keys in common, as values of `on`, for a message.
[[nodiscard]] std::string bestKeyPairs(Table& layer, Table& table);

}  // namespace midtone

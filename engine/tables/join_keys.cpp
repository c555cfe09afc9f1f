#include "engine/tables/join_keys.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {
namespace {

constexpr std::size_t kExampleKeys = 3;
constexpr std::size_t kRowsToMatch = 100'000;

/// A spreadsheet keeps a code's zeros as ="007".
std::string_view exactKey(std::string_view key) {
    key = trimmed(key);
    return key.size() > 2 && key.starts_with("=\"") && key.ends_with('"')
               ? key.substr(2, key.size() - 3)
               : key;
}

bool isCode(std::string_view key) {
    return !key.empty() && key.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string looseKey(std::string_view written) {
    written = exactKey(written);
    std::string key =
        isCode(written) ? std::string(written) : onOneLine(normalizedForMatching(written));
    // A column of whole numbers with gaps comes out of pandas as 7.0.
    const std::string digits = key.ends_with(".0") ? key.substr(0, key.size() - 2) : key;
    return isCode(digits)
               ? digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1))
               : key;
}

/// Gives the hashes of each field's distinct keys, in increasing order.
std::vector<std::vector<std::uint64_t>> keysOfFields(Table& table) {
    constexpr std::size_t kMostFields = 60;
    std::vector<std::vector<std::uint64_t>> keys(std::min(kMostFields, table.fields.size()));
    table.rewind();
    for (std::size_t row = 0; row < kRowsToMatch && table.next(); ++row) {
        for (int field = 0; auto& own : keys) {
            if (const std::string key = looseKey(table.text(field++)); !key.empty()) {
                own.push_back(checksumOf(key));
            }
        }
    }
    for (auto& own : keys) {
        std::ranges::sort(own);
        own.erase(std::unique(own.begin(), own.end()), own.end());
    }
    return keys;
}

std::string examplesText(const std::vector<std::string>& examples) {
    return examples.empty() ? "" : fmt::format(", such as {}", fmt::join(examples, ", "));
}

}  // namespace

void JoinKeys::Unmatched::add(std::string_view key, bool isMatched) {
    ++all;
    count += isMatched ? 0 : 1;
    if (!isMatched && !key.empty() && examples.size() < kExampleKeys) {
        examples.push_back(inQuotes(withValidUtf8(excerpt(key))));
    }
}

bool JoinKeys::Group::hasFeature(std::string_view key) const {
    return key == ofFeatures || std::ranges::binary_search(others, key);
}

void JoinKeys::addFeature(std::string_view key) {
    key = exactKey(key);
    mFeatureKeys.push_back({std::string(key), nullptr});
    if (key.empty()) {
        return;
    }
    Group& group = mGroups.try_emplace(looseKey(key), Group{std::string(key)}).first->second;
    mFeatureKeys.back().group = &group;
    if (!group.hasFeature(key)) {
        group.others.emplace(std::ranges::lower_bound(group.others, key), key);
        group.needsExactKey = true;
    }
}

bool JoinKeys::addRow(std::string_view key) {
    key = exactKey(key);
    const auto found = mGroups.find(looseKey(key));
    if (found == mGroups.end()) {
        mStrayRows.add(key, false);
        return false;
    }
    Group& group = found->second;
    group.needsExactKey |= !group.rows.empty() && mRows[group.rows.front()].text != key;
    group.rows.push_back(mRows.size());
    mRows.push_back({std::string(key), &group});
    return true;
}

std::vector<std::size_t> JoinKeys::rowsOf(std::size_t feature) const {
    const Key& key = mFeatureKeys[feature];
    if (key.group == nullptr) {
        return {};
    }
    std::vector<std::size_t> rows = key.group->rows;
    if (key.group->needsExactKey) {
        std::erase_if(rows, [&](std::size_t row) { return mRows[row].text != key.text; });
    }
    return rows;
}

Notes JoinKeys::notes(const std::string& table) const {
    Unmatched rows = mStrayRows;
    for (const auto& [key, group] : mRows) {
        rows.add(key, !group->needsExactKey || group->hasFeature(key));
    }
    Notes notes;
    if (mFeatures.count > 0) {
        notes.push_back(
            {fmt::format("Features without a row in {}: {} of {}{}.", table, mFeatures.count,
                         mFeatures.all, examplesText(mFeatures.examples))});
    }
    if (rows.count > 0) {
        notes.push_back(
            {fmt::format("Rows of {} without a feature, which are left out: {} of {}{}.", table,
                         rows.count, rows.all, examplesText(rows.examples))});
    }
    return notes;
}

std::string bestKeyPairs(Table& layer, Table& table) {
    struct Pair {
        std::size_t common;
        std::string on;
    };
    const auto ofLayer = keysOfFields(layer);
    const auto ofTable = keysOfFields(table);
    std::vector<Pair> pairs;
    std::vector<std::uint64_t> common;
    for (std::size_t a = 0; a < ofLayer.size(); ++a) {
        for (std::size_t b = 0; b < ofTable.size(); ++b) {
            common.clear();
            std::ranges::set_intersection(ofLayer[a], ofTable[b], std::back_inserter(common));
            pairs.push_back({common.size(), layer.fields[a].name + "=" + table.fields[b].name});
        }
    }
    std::ranges::stable_sort(pairs, std::greater(), &Pair::common);
    const auto isCutShort = [](const auto& keys) { return keys.size() == kRowsToMatch; };
    const bool isSample =
        std::ranges::any_of(ofLayer, isCutShort) || std::ranges::any_of(ofTable, isCutShort);
    std::string lines;
    for (std::size_t i = 0; i < std::min(kExampleKeys, pairs.size()); ++i) {
        // Any two columns of numbers have a few in common.
        if (pairs[i].common > 0 && 4 * pairs[i].common >= pairs[0].common) {
            lines += fmt::format("\n  {}, with {}{} in common", withValidUtf8(pairs[i].on),
                                 isSample ? "at least " : "", pairs[i].common);
        }
    }
    return lines.empty() ? "No two of their columns have a key in common."
                         : "These columns match best:" + lines;
}

}  // namespace midtone

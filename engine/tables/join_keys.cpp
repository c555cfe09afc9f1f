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

/// A spreadsheet keeps a code's zeros as ="007".
std::string_view exactKey(std::string_view key) {
    key = trimmed(key);
    return key.size() > 2 && key.starts_with("=\"") && key.ends_with('"')
               ? key.substr(2, key.size() - 3)
               : key;
}

std::string looseKey(std::string_view key) {
    key = exactKey(key);
    // A column of whole numbers with gaps comes out of pandas as 7.0.
    const std::string_view digits = key.ends_with(".0") ? key.substr(0, key.size() - 2) : key;
    if (!digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos) {
        return std::string(
            digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1)));
    }
    // Bytes that are no letters would all fold to one.
    if (!isUtf8(key)) {
        return std::string(key);
    }
    const std::u32string folded = caseFolded(onOneLine(key));
    std::string bytes;
    for (const char32_t codePoint : folded) {
        bytes += codePoint < 0x80 ? std::string(1, static_cast<char>(codePoint))
                                  : fmt::format("\xff{:x};", static_cast<std::uint32_t>(codePoint));
    }
    return bytes;
}

/// Gives the hashes of each field's distinct keys, in increasing order.
std::vector<std::vector<std::uint64_t>> keysOfFields(Table& table) {
    constexpr std::size_t kMostFields = 60;
    constexpr std::size_t kMostRows = 100'000;
    std::vector<std::vector<std::uint64_t>> keys(std::min(kMostFields, table.fields.size()));
    table.rewind();
    for (std::size_t row = 0; row < kMostRows && table.next(); ++row) {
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
    if (key.empty()) {
        return;
    }
    Group& group = mGroups.try_emplace(looseKey(key), Group{std::string(key)}).first->second;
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
    group.needsExactKey |= !group.rows.empty() && mRows[group.rows.front()] != key;
    group.rows.push_back(mRows.size());
    mRows.emplace_back(key);
    return true;
}

std::vector<std::size_t> JoinKeys::rowsFor(std::string_view key) const {
    const auto found = mGroups.find(looseKey(key));
    if (found == mGroups.end()) {
        return {};
    }
    std::vector<std::size_t> rows = found->second.rows;
    if (found->second.needsExactKey) {
        std::erase_if(rows, [&](std::size_t row) { return mRows[row] != exactKey(key); });
    }
    return rows;
}

void JoinKeys::countFeature(std::string_view key, bool isMatched) {
    mFeatures.add(exactKey(key), isMatched);
}

Notes JoinKeys::notes(const std::string& table) const {
    Unmatched rows = mStrayRows;
    for (const std::string& key : mRows) {
        const Group& group = mGroups.at(looseKey(key));
        rows.add(key, !group.needsExactKey || group.hasFeature(key));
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
    std::string lines;
    for (std::size_t i = 0; i < std::min(kExampleKeys, pairs.size()); ++i) {
        // Any two columns of numbers have a few in common.
        if (pairs[i].common > 0 && 4 * pairs[i].common >= pairs[0].common) {
            lines += fmt::format("\n  {}, with {} keys in common", withValidUtf8(pairs[i].on),
                                 pairs[i].common);
        }
    }
    return lines.empty() ? "No two of their columns have a key in common."
                         : "These columns match best:" + lines;
}

}  // namespace midtone

#include "engine/cells/cell_runs.h"

#include <algorithm>

namespace midtone {

std::vector<CellRun> cellRuns(const std::vector<Scale::Entry>& entries,
                              const CellDecoder& decoder) {
    const bool descending = decoder.isDescending();
    const KeyRange numbers = numberKeys(decoder.type());
    KeyRange rest = numbers;
    std::vector<CellRun> runs;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const std::size_t entry = descending ? entries.size() - 1 - i : i;
        const auto last = lastKeyThat(rest, [&](CellKey key) {
            const double value = decoder.valueOf(key);
            return descending ? entry == 0 || value > entries[entry - 1].highest
                              : value <= entries[entry].highest;
        });
        if (!last) {
            continue;
        }
        runs.push_back({*last, entries[entry].index});
        if (*last == numbers.last) {
            break;
        }
        rest.first = *last + 1;
    }
    runs.back().last = allKeys(decoder.type()).last;
    return runs;
}

std::vector<CellRun> withMissingCells(const std::vector<CellRun>& runs,
                                      const CellDecoder& decoder) {
    std::vector<CellRun> cut;
    auto run = runs.begin();
    auto gap = decoder.missingKeys().begin();
    const auto gapsEnd = decoder.missingKeys().end();
    const KeyRange all = allKeys(decoder.type());
    for (CellKey next = all.first;; next = cut.back().last + 1) {
        while (run->last < next) {
            ++run;
        }
        if (gap != gapsEnd && gap->first == next) {
            cut.push_back({gap->last, kMissingIndex});
            ++gap;
        } else {
            cut.push_back(
                {gap != gapsEnd ? std::min(run->last, gap->first - 1) : run->last, run->index});
        }
        if (cut.back().last == all.last) {
            return cut;
        }
    }
}

}  // namespace midtone

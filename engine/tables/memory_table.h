#pragma once

#include <string>
#include <vector>

#include "engine/tables/table.h"

namespace midtone {

/// A table of texts in memory.
class MemoryTable : public Table {
  public:
    void rewind() override { mNext = 0; }
    bool next() override { return ++mNext <= rows.size(); }
    std::optional<double> number(int /*field*/) override { return std::nullopt; }

    std::string_view text(int field) override {
        const auto& row = rows[mNext - 1];
        const auto place = static_cast<std::size_t>(field);
        return place < row.size() ? row[place] : std::string_view();
    }

    [[nodiscard]] std::int64_t featureId() const override {
        return static_cast<std::int64_t>(mNext);
    }

    std::vector<std::vector<std::string>> rows;

  private:
    std::size_t mNext = 0;
};

}  // namespace midtone

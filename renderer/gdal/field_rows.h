#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace midtone {

/// One pass over some fields of a layer, which is faster than making a feature of each row. Its
/// methods do what a Table's do.
class FieldRows {
  public:
    FieldRows() = default;
    FieldRows(const FieldRows&) = delete;
    FieldRows& operator=(const FieldRows&) = delete;
    virtual ~FieldRows() = default;

    [[nodiscard]] virtual bool next() = 0;
    [[nodiscard]] virtual std::optional<double> number(int /*field*/) { return std::nullopt; }
    [[nodiscard]] virtual std::string_view text(int /*field*/) { return {}; }
    [[nodiscard]] virtual std::int64_t featureId() const = 0;
};

}  // namespace midtone

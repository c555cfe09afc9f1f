#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "engine/base/note.h"
#include "engine/tables/qgis_expression.h"
#include "engine/tables/text_column.h"

namespace midtone {

/// What QGIS has made of a field.
struct LayerField {
    std::string name;
    /// Its distinct texts, unless QGIS takes it for one of numbers.
    std::optional<std::set<std::string>> texts{};
    /// The layer's file, if it has one.
    std::filesystem::path file{};
    /// Gives that file's first kBytesToJudgeBy bytes, decoded as QGIS decodes them.
    std::function<std::string()> fileStart{};
};

/// Gives a column with the field's texts.
[[nodiscard]] TextColumn columnOf(const LayerField& field, bool trustsPoints,
                                  std::optional<DecimalMark> mark);

/// Writes the expression that reads a field as the commands do. Where the decimal mark is open, it
/// looks into a file of delimited text, and adds to the notes. Throws as TextColumn does.
[[nodiscard]] Term termOf(const LayerField& field, const ValueOptions& options, Notes& notes);

}  // namespace midtone

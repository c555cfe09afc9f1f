#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "engine/export/writers.h"

namespace midtone {

/// How another program sees a raster's cells when it compares them with limits.
enum class CellsSeen { Stored, StoredAsFloat32, Unpacked };

/// Describes a format that a scale can be written in. Each is a row of the table in export.cpp.
struct ExportFormat {
    /// The format's name, as the option `format` spells it, and as a file's ending may.
    std::string_view name;
    /// The filter that a file dialog shows, such as "SLD (*.sld)".
    const char* fileFilter;
    /// The writers for features and cells. Either is null if the format cannot color that target.
    Exported (*forFeatures)(const Scale&, const ExportTarget&);
    Exported (*forCells)(const Scale&, const std::vector<Step>&, const ExportTarget&);
    CellsSeen cellsSeen = CellsSeen::Stored;

    /// Gives the ending in the filter, without its dot.
    [[nodiscard]] std::string_view extension() const {
        const std::string_view filter = fileFilter;
        const std::size_t start = filter.rfind('.') + 1;
        return filter.substr(start, filter.size() - start - 1);
    }
};

[[nodiscard]] std::span<const ExportFormat> allExportFormats();

/// Finds the format that `word` names, or without one the file's extension. Throws BadOption.
[[nodiscard]] ExportFormat exportFormatFor(const std::filesystem::path& file,
                                           const std::string& word);

/// Writes a scale in this format. What the target leaves open is as the scale
/// remembers it. Throws BadOption if the format cannot color such a target.
[[nodiscard]] Exported exportScale(const Scale& whole, const ExportFormat& format,
                                   const ExportTarget& given);

}  // namespace midtone

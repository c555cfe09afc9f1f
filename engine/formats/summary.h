#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/distribution/variables.h"
#include "engine/options/options.h"

namespace midtone {

/// Values that are stored, to be merged with others or fitted elsewhere.
struct Summary {
    /// The value options and the weight that the data were read with, as far as all parts agree.
    Options readWith;
    Variables values;
};

/// Makes a summary of data that were read with these options.
[[nodiscard]] Summary summaryOf(Variables values, const Options& options);

[[nodiscard]] Summary merged(const Summary& a, const Summary& b);

/// Gives the summary without the values in the options' `nodata`. Throws BadOption if they ask for
/// other values or weights than it holds.
[[nodiscard]] Summary servingOptions(Summary summary, const Options& options);

[[nodiscard]] std::string summaryBytes(const Options& readWith, const Variables& values);
[[nodiscard]] inline std::string summaryBytes(const Summary& summary) {
    return summaryBytes(summary.readWith, summary.values);
}

/// Appends the checksum that ends a summary's bytes.
[[nodiscard]] std::string withChecksum(std::string bytes);

/// Reads a summary. Throws BadData unless it is whole and in a format that this version knows.
[[nodiscard]] Summary summaryFromBytes(std::string_view bytes);

/// Tells whether the file starts as a summary does.
[[nodiscard]] bool isSummaryFile(const std::filesystem::path& path);

/// Reads a summary from a file. Throws BadData.
[[nodiscard]] Summary readSummaryFile(const std::filesystem::path& path);

}  // namespace midtone

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/distribution/distribution.h"
#include "engine/options/options.h"

namespace midtone {

/// A distribution that is stored, to be merged with others or fitted elsewhere.
struct Summary {
    /// The value options and the weight that the data were read with, as far as all parts agree.
    Options readWith;
    Distribution distribution;
};

/// Makes a summary of data that were read with these options.
[[nodiscard]] Summary summaryOf(Distribution distribution, const Options& options);

[[nodiscard]] Summary merged(const Summary& a, const Summary& b);

/// Gives the summary without the values in the options' `nodata`. Throws BadOption if they ask for
/// other values or weights than it holds.
[[nodiscard]] Summary servingOptions(Summary summary, const Options& options);

[[nodiscard]] std::string summaryBytes(const Options& readWith, const Distribution& distribution);
[[nodiscard]] inline std::string summaryBytes(const Summary& summary) {
    return summaryBytes(summary.readWith, summary.distribution);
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

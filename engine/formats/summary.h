#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "engine/distribution/distribution.h"
#include "engine/options/options.h"

namespace midtone {

/// A distribution that is stored, to be merged with others or fitted elsewhere.
struct Summary {
    /// The choice of values and the weight that they were read with, as far as all parts agree.
    Options readWith;
    Distribution distribution;
};

/// Of data that were read with these options.
[[nodiscard]] Summary summaryOf(Distribution distribution, const Options& options);

[[nodiscard]] Summary merged(const Summary& a, const Summary& b);

/// Throws BadOption if the options ask for other values or weights than the summary holds.
void checkServes(const Summary& summary, const Options& options);

[[nodiscard]] std::string summaryBytes(const Summary& summary);

/// Ends a summary's bytes.
[[nodiscard]] std::string withChecksum(std::string bytes);

/// Throws BadData unless this is a whole summary in a format that this version knows.
[[nodiscard]] Summary summaryFromBytes(std::string_view bytes);

/// Whether the file starts as a summary does.
[[nodiscard]] bool isSummaryFile(const std::filesystem::path& path);

/// Throws BadData.
[[nodiscard]] Summary readSummaryFile(const std::filesystem::path& path);

}  // namespace midtone

#pragma once

#include <optional>
#include <string>

#include "engine/tables/records.h"

// These read a file through GDAL, piece by piece. They and the pieces throw BadData.
namespace midtone {

[[nodiscard]] TextPieces bytesOf(const std::string& name);

/// Gives the text without a byte order mark: as it stands, or else converted to UTF-8 from the
/// encoding. Throws BadOption if there is no such encoding.
[[nodiscard]] TextPieces textOfFile(const std::string& name,
                                    const std::optional<std::string>& encoding);

/// Throws BadOption if there is no such encoding.
void checkEncoding(const std::string& encoding);

}  // namespace midtone

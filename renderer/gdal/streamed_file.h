#pragma once

#include <functional>
#include <string>

#include "engine/tables/records.h"

namespace midtone {

/// Starts a text from its beginning, as often as it is called.
using TextSource = std::function<TextPieces()>;

/// A folder of GDAL's whose files are made as they are read, and so take no memory. A file that is
/// open outlives it. What a source throws becomes a failure of GDAL's.
class StreamedFolder {
  public:
    StreamedFolder();
    ~StreamedFolder();
    StreamedFolder(const StreamedFolder&) = delete;
    StreamedFolder& operator=(const StreamedFolder&) = delete;

    /// Adds a file, and gives its path.
    std::string add(const std::string& name, TextSource source) const;

  private:
    std::string mPath;
};

}  // namespace midtone

#pragma once

#include <gdal_priv.h>

#include <functional>
#include <string>

#include "engine/base/note.h"
#include "engine/values/value_options.h"

namespace midtone {

/// Which table to take fields from, and by which keys.
struct Join {
    std::string table;
    /// The layer's field and the table's, as A=B, or A if both have that name.
    std::string on;
};

/// Opens a file's features by some options.
using OpenFeatures = std::function<GDALDatasetUniquePtr(const std::string&, const ValueOptions&)>;

/// Opens a layer with the fields of a table beside its own, and notes what has no partner. Of the
/// rows that `where` keeps, only one may match a feature. Throws BadOption or BadData.
[[nodiscard]] GDALDatasetUniquePtr openJoined(const std::string& shapes, const Join& join,
                                              const ValueOptions& options, const OpenFeatures& open,
                                              Notes& notes);

}  // namespace midtone

#pragma once

#include <string>

namespace midtone {

/// Throws BadData if an .xlsx or .ods file is past the limits for a workbook, all of which GDAL
/// would hold in memory. It streams through the file, and leaves any other fault to GDAL.
void checkWorkbookSize(const std::string& name);

}  // namespace midtone

#pragma once

#include <string>

namespace midtone {

/// Says whether any value lies past 2,000 columns or a long gap of rows, where GDAL may give up.
enum class Reach { Near, Far };

/// Throws BadData if an .xlsx or .ods file is past the limits for a workbook, all of which GDAL
/// would hold in memory. It streams through the file, and leaves any other fault to GDAL.
Reach checkWorkbookSize(const std::string& name);

}  // namespace midtone

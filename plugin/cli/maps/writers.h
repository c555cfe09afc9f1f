#pragma once

#include <string>

#include "plugin/cli/maps/sheet.h"

namespace midtone {

// These draw a sheet, and give the file's bytes. The legend's heading is the scale's `title`. They
// throw BadData if the picture cannot be made.

[[nodiscard]] std::string pngOf(const FinishedMap& finished);

/// The page has the size at which the legend's text is 10 points.
[[nodiscard]] std::string pdfOf(const FinishedMap& finished);

[[nodiscard]] std::string svgOf(const FinishedMap& finished);

using SheetWriter = std::string (*)(const FinishedMap&);

/// Finds the writer of png, pdf or svg, and gives null for any other format.
[[nodiscard]] inline SheetWriter writerOf(std::string_view format) {
    if (format == "png") {
        return pngOf;
    }
    if (format == "pdf") {
        return pdfOf;
    }
    return format == "svg" ? svgOf : nullptr;
}

}  // namespace midtone

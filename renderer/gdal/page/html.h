#pragma once

#include <string>

#include "engine/page/page.h"

namespace midtone {

/// Writes a page as one file that needs no other. Throws BadData if that would be too large.
[[nodiscard]] std::string htmlOf(const WebPage& page);

}  // namespace midtone

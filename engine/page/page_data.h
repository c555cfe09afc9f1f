#pragma once

#include <string>

#include "engine/page/page.h"

namespace midtone {

/// What a page's script reads. renderer/gdal/page/data.js describes both parts.
struct PageData {
    std::string json;
    std::string numbers;
};

[[nodiscard]] PageData pageDataOf(const WebPage& page);

}  // namespace midtone

#pragma once

#include <gdal_priv.h>

#include <string>
#include <vector>

namespace midtone {

/// The GDAL creation options that a user gives, each as NAME=VALUE.
using CreationOptions = std::vector<std::string>;

/// Throws BadOption unless the driver knows each option, for its files or its layers.
void checkCreationOptions(GDALDriver& driver, const CreationOptions& given);

/// Gives `own` with those options in its place that are in one of the driver's lists, such as
/// GDAL_DMD_CREATIONOPTIONLIST.
[[nodiscard]] CPLStringList withGivenOptions(CPLStringList own, const CreationOptions& given,
                                             GDALDriver& driver, const char* list);

}  // namespace midtone

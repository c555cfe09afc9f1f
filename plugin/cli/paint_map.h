#pragma once

#include <gdal_priv.h>

#include "plugin/cli/call.h"
#include "plugin/cli/maps/writers.h"

// These write a dataset's features or cells with their legend. They throw BadOption or BadData.
namespace midtone {

void paintSheet(GDALDataset& dataset, const Call& call, SheetWriter write);
void paintPage(GDALDataset& dataset, const Call& call);

}  // namespace midtone

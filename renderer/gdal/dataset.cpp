#include "renderer/gdal/dataset.h"

#include "engine/text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {

GDALDatasetUniquePtr openDataset(const std::string& name) {
    const bool isZip = lowerCase(name).ends_with(".zip") && !name.starts_with("/vsi");
    const std::string path = isZip ? "/vsizip/" + name : name;
    const FailureTrap trap;
    GDALDatasetUniquePtr dataset(GDALDataset::Open(
        path.c_str(), GDAL_OF_RASTER | GDAL_OF_VECTOR | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR));
    if (!dataset) {
        trap.fail("Cannot open " + name);
    }
    return dataset;
}

bool selectsFeatures(GDALDataset& dataset, const Selection& selection) {
    const bool hasCells =
        dataset.GetRasterCount() > 0 || dataset.GetMetadata("SUBDATASETS") != nullptr;
    return selection.asksForFeatures() || (!hasCells && !selection.band);
}

}  // namespace midtone

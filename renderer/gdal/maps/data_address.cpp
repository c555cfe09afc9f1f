#include "renderer/gdal/maps/data_address.h"

#include <fmt/format.h>

#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {

std::string base64Of(std::string_view bytes) {
    const std::unique_ptr<char, decltype(&VSIFree)> text(
        CPLBase64Encode(static_cast<int>(bytes.size()),
                        reinterpret_cast<const GByte*>(bytes.data())),
        VSIFree);
    return text.get();
}

std::string dataAddressOf(std::vector<Color> pixels, PictureSize size) {
    constexpr const char* kNoPng = "Cannot encode the map as a PNG";
    constexpr int kChannels = sizeof(Color);
    const FailureTrap trap;
    const GDALDatasetUniquePtr raster(
        driverNamed("MEM").Create("", size.width, size.height, kChannels, GDT_Byte, nullptr));
    trap.check(raster && raster->RasterIO(GF_Write, 0, 0, size.width, size.height, pixels.data(),
                                          size.width, size.height, GDT_Byte, kChannels, nullptr,
                                          kChannels, 0, 1, nullptr) == CE_None,
               kNoPng);
    const std::string name = fmt::format("/vsimem/midtone-{}.png", fmt::ptr(&pixels));
    GDALClose(driverNamed("PNG").CreateCopy(name.c_str(), raster.get(), FALSE, nullptr, nullptr,
                                            nullptr));
    vsi_l_offset length = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> png(
        VSIGetMemFileBuffer(name.c_str(), &length, TRUE), VSIFree);
    trap.check(png != nullptr, kNoPng);
    return "data:image/png;base64," +
           base64Of({reinterpret_cast<const char*>(png.get()), static_cast<std::size_t>(length)});
}

}  // namespace midtone

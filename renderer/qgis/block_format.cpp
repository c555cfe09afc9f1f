#include "renderer/qgis/block_format.h"

#include <fmt/format.h>
#include <qgsrasterdataprovider.h>

#include "engine/errors.h"

namespace midtone {
namespace {

CellType cellTypeOf(Qgis::DataType type) {
    switch (type) {
        case Qgis::DataType::Byte:
            return CellType::UInt8;
        case Qgis::DataType::UInt16:
            return CellType::UInt16;
        case Qgis::DataType::Int16:
            return CellType::Int16;
        case Qgis::DataType::UInt32:
            return CellType::UInt32;
        case Qgis::DataType::Int32:
            return CellType::Int32;
        case Qgis::DataType::Float32:
            return CellType::Float32;
        case Qgis::DataType::Float64:
            return CellType::Float64;
        case Qgis::DataType::UnknownDataType:
            throw BadData(
                "This QGIS cannot read the band's cell type, such as 64-bit integers. Convert it "
                "with gdal_translate -ot Float64.");
        default:
            throw BadData(
                "This band holds complex numbers or finished colors, which have no order to color "
                "them by. Choose a band of real numbers.");
    }
}

}  // namespace

CellFormat bandFormat(const QgsRasterInterface& input, int band, const Selection& selection) {
    if (band < 1 || band > input.bandCount()) {
        throw BadOption(fmt::format("The layer has no band {}. Choose a band from 1 to {}.", band,
                                    input.bandCount()));
    }
    CellFormat format{.type = cellTypeOf(input.dataType(band)),
                      .leftOut = selection.nodata.value_or(std::vector<double>()),
                      .times = selection.times.value_or(1)};
    if (const auto* provider = dynamic_cast<const QgsRasterDataProvider*>(input.sourceInput())) {
        format.packing = {provider->bandScale(band), provider->bandOffset(band), true};
    }
    return format;
}

CellFormat blockFormat(const QgsRasterBlock& block, CellFormat format) {
    format.type = cellTypeOf(block.dataType());
    if (block.hasNoDataValue()) {
        format.noData = keyOfNumber(format.type, block.noDataValue());
    }
    return format;
}

std::vector<std::uint8_t> blockMask(const QgsRasterBlock& block) {
    std::vector<std::uint8_t> mask;
    if (block.hasNoData() && !block.hasNoDataValue()) {
        mask.resize(cellCount(block));
        for (std::size_t i = 0; i < mask.size(); ++i) {
            mask[i] = block.isNoData(i) ? 0 : 1;
        }
    }
    return mask;
}

std::size_t cellCount(const QgsRasterBlock& block) {
    return static_cast<std::size_t>(block.width()) * static_cast<std::size_t>(block.height());
}

}  // namespace midtone

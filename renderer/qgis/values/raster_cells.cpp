#include "renderer/qgis/values/raster_cells.h"

#include <fmt/format.h>
#include <qgsproviderregistry.h>
#include <qgsrasterdataprovider.h>
#include <qgsrasterlayer.h>

#include <QScopeGuard>
#include <cmath>

#include "engine/base/errors.h"
#include "renderer/gdal/band.h"
#include "renderer/gdal/band_meaning.h"
#include "renderer/gdal/mosaic_cover.h"
#include "renderer/qgis/compat.h"
#include "renderer/qgis/values/band_facts.h"
#include "renderer/qgis/values/gdal_source.h"

namespace midtone {
namespace {

CellType cellTypeOf(Qgis::DataType type) {
    if (type == compat::kInt8) {
        return CellType::Int8;
    }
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
                "This QGIS cannot read the band's cell type, such as 64-bit integers. Color it "
                "with `midtone vrt`, or convert it with gdal_translate -ot Float64.");
        default:
            throw BadData(
                "This band holds complex numbers or finished colors, which have no order to color "
                "them by. Choose a band of real numbers.");
    }
}

using Mask = std::vector<std::uint8_t>;

bool isAlpha(const QgsRasterDataProvider& provider, int band) {
    return provider.colorInterpretation(band) == compat::kAlphaBand &&
           !factsOf(provider, band)->isFalseAlpha;
}

// Beyond this, unpacking to Float32 no longer tells the no-data cell from its neighbors.
constexpr double kLargestWholeFloat = 1 << 22;

/// QGIS misses a no-data value that the cells hold rounded, as wide ones do once it has made floats
/// of them. It also unpacks the cells before it looks for no-data, and so hides a value that equals
/// that cell.
bool misjudgesNoData(const QgsRasterDataProvider& provider, int band, const Packing& packing,
                     const BandFacts& facts) {
    const double noData = provider.sourceNoDataValue(band);
    const bool isRounded = provider.dataType(band) == Qgis::DataType::Float32 &&
                           std::islessgreater(static_cast<float>(noData), noData);
    const bool errsOnceUnpacked =
        !packing.isIdentity() && (isRounded || std::abs(noData) <= kLargestWholeFloat);
    return provider.sourceHasNoDataValue(band) && provider.useSourceNoDataValue(band) &&
           (facts.roundedNoData || facts.hasFalseNoData || facts.isMistaken() || errsOnceUnpacked);
}

/// Gives the cells that the file stores, from the numbers that QGIS has made of them.
std::shared_ptr<QgsRasterBlock> storedAgain(const std::shared_ptr<QgsRasterBlock>& given,
                                            const CellFormat& format, std::size_t count) {
    const CellReading seen = format.inGdal.value_or(CellReading());
    if (seen.packing.isIdentity() && cellTypeOf(given->dataType()) == seen.type) {
        return given;
    }
    return withCellType(seen.type, [&]<typename Cell>(Cell) {
        constexpr std::array kOfWidth{Qgis::DataType::Byte, Qgis::DataType::UInt16,
                                      Qgis::DataType::UInt32, Qgis::DataType::Float64};
        auto block = std::make_shared<QgsRasterBlock>(kOfWidth[std::bit_width(sizeof(Cell)) - 1],
                                                      given->width(), given->height());
        const auto [scale, offset, isApplied] = seen.packing;
        // Unpacking has rounded wide cells, so the no-data is known by what it became.
        const Cell noData = withCellType(format.type, [&]<typename Own>(Own) {
            return static_cast<Cell>(cellOfKey<Own>(format.noData.value_or(0)));
        });
        const auto noDataAsGiven = static_cast<float>(static_cast<double>(noData) * scale + offset);
        const auto lowest = static_cast<double>(std::numeric_limits<Cell>::lowest());
        const double highest = justBelow(std::ldexp(1, std::numeric_limits<Cell>::digits));
        Cell* const cells = block->isValid() ? reinterpret_cast<Cell*>(block->bits()) : nullptr;
        for (std::size_t i = 0; cells != nullptr && i < count; ++i) {
            const double value = given->value(i);
            const double cell = std::round((value - offset) / scale);
            cells[i] =
                std::isnan(cell) || (format.noData && static_cast<float>(value) == noDataAsGiven)
                    ? noData
                    : static_cast<Cell>(std::clamp(cell, lowest, highest));
        }
        return cells != nullptr ? block : nullptr;
    });
}

/// Opens the provider's file again, so that GDAL leaves its cells as they are.
std::unique_ptr<QgsRasterDataProvider> withoutValidRange(const QgsRasterDataProvider& provider,
                                                         int band) {
    const QString source = provider.dataSourceUri() + "|option:" + kHonorsValidRange + "=NO";
    std::unique_ptr<QgsRasterDataProvider> own(qobject_cast<QgsRasterDataProvider*>(
        QgsProviderRegistry::instance()->createProvider("gdal", source)));
    if (!own || !own->isValid() || factsOf(*own, band)->losesCells) {
        throw BadData(
            "GDAL changes cells by the file's valid range, and this QGIS cannot keep it "
            "from that. Color the file with `midtone vrt`.");
    }
    own->setUseSourceNoDataValue(band, provider.useSourceNoDataValue(band));
    own->setUserNoDataValue(band, provider.userNoDataValues(band));
    return own;
}

// QGIS shows a dataset's mask as one more band, marked as alpha.
std::optional<int> maskBandOf(const QgsRasterDataProvider& provider, int band) {
    const int last = provider.bandCount();
    return last != band && isAlpha(provider, last) ? std::optional(last) : std::nullopt;
}

/// The cover is of the provider's own cells, and the mask of a picture of this extent.
Mask maskOfCover(std::vector<CellWindow> cover, const QgsRasterDataProvider& provider,
                 const QgsRectangle& extent, QSize size) {
    const QgsRectangle whole = provider.extent();
    const auto pixelAt = [](double share, int pixels) {
        return static_cast<int>(std::lround(std::clamp(share, 0.0, 1.0) * pixels));
    };
    const auto column = [&](int x) {
        const double place = whole.xMinimum() + whole.width() * x / provider.xSize();
        return pixelAt((place - extent.xMinimum()) / extent.width(), size.width());
    };
    const auto row = [&](int y) {
        const double place = whole.yMaximum() - whole.height() * y / provider.ySize();
        return pixelAt((extent.yMaximum() - place) / extent.height(), size.height());
    };
    for (CellWindow& part : cover) {
        part = {column(part.x), row(part.y), column(part.x + part.width) - column(part.x),
                row(part.y + part.height) - row(part.y)};
    }
    Mask mask;
    maskGaps(cover, {0, 0, size.width(), size.height()}, mask);
    return mask;
}

/// Whether smoothing would give values that no cell has, and that lie between none.
bool wouldSmoothWrongly(const QgsRasterDataProvider& provider, int band, const CellFormat& format,
                        const QgsRectangle& extent, QSize size) {
    const QgsRectangle whole = provider.extent();
    const double cellsAPixel =
        std::max(extent.width() / whole.width() * provider.xSize() / size.width(),
                 extent.height() / whole.height() * provider.ySize() / size.height());
    // From there on, QGIS smooths a copy of the cells that knows neither no-data nor packing.
    const bool isFarOut = cellsAPixel > provider.maxOversampling();
    // GDAL smooths 64-bit integers as doubles, and then misses a no-data value at their ends.
    const double noData = std::abs(provider.sourceNoDataValue(band));
    const bool hasLongNoData = noData > 0x1p53 && noData <= 0x1p64;
    return hasLongNoData || !format.extraNoData.empty() || !format.invalid.empty() ||
           !provider.userNoDataValues(band).isEmpty() ||
           (isFarOut && (provider.sourceHasNoDataValue(band) || !format.packing.isIdentity()));
}

/// `isTakenOver` tells whether the provider's own no-data was switched off for the read.
std::optional<CellKey> noDataOf(const QgsRasterBlock& block, const CellFormat& format,
                                const BandFacts& facts, const QgsRasterDataProvider* provider,
                                int band, bool isTakenOver) {
    if (provider != nullptr && (facts.isMistaken() || facts.hasFalseNoData)) {
        const bool isSwitchedOff = provider->sourceHasNoDataValue(band) && !isTakenOver;
        return isSwitchedOff ? std::nullopt : facts.stored.value_or(format).noData;
    }
    if (provider != nullptr && isTakenOver) {
        const double cell = facts.roundedNoData.value_or(provider->sourceNoDataValue(band));
        const double read = format.type == CellType::Float32 ? static_cast<float>(cell) : cell;
        return keyOfNumber(format.type, read * format.packing.scale + format.packing.offset);
    }
    return block.hasNoDataValue() ? keyOfNumber(format.type, block.noDataValue()) : std::nullopt;
}

template <typename Test>
void hideWhere(RasterCells& cells, Test isHidden) {
    cells.mask.resize(cells.count(), 1);
    for (std::size_t i = 0; i < cells.mask.size(); ++i) {
        cells.mask[i] = isHidden(i) ? 0 : cells.mask[i];
    }
}

}  // namespace

CellFormat bandFormat(const QgsRasterInterface& input, int band, const ValueOptions& options) {
    if (band < 1 || band > input.bandCount()) {
        throw BadOption("The layer has no band {}. Choose a band from 1 to {}.", band,
                        input.bandCount());
    }
    CellFormat format = CellFormat{cellTypeOf(input.dataType(band))}.with(options);
    if (const auto* provider = dynamic_cast<const QgsRasterDataProvider*>(input.sourceInput())) {
        format.packing = {provider->bandScale(band), provider->bandOffset(band), true};
        const auto facts = factsOf(*provider, band);
        if (facts->isMisread) {
            throw BadData(
                "QGIS before 3.44.9 reads Float16 cells wrongly. Update QGIS, or add the raster "
                "with this as its file name: vrt://{}?ot=Float32{}",
                provider->dataSourceUri().toStdString(),
                facts->roundedNoData ? fmt::format("&a_nodata={}", *facts->roundedNoData) : "");
        }
        if (const auto& stored = facts->stored; stored && facts->isMistaken()) {
            format = stored->with(options);
            format.noData.reset();
        } else if (stored) {
            format.invalid = stored->invalidOnceUnpacked();
            format.isDepth = stored->isDepth;
        }
    }
    return format;
}

CellFormat storedFormat(const QgsRasterInterface& input, int band, const ValueOptions& options) {
    CellFormat format = bandFormat(input, band, options);
    const auto* const provider = dynamic_cast<const QgsRasterDataProvider*>(input.sourceInput());
    if (provider == nullptr) {
        return format;
    }
    CellFormat stored = factsOf(*provider, band)->stored.value_or(format).with(options);
    if (provider->sourceHasNoDataValue(band) && !provider->useSourceNoDataValue(band)) {
        stored.noData.reset();
    }
    return stored;
}

std::vector<int> bandsToFit(const QgsRasterLayer& layer, int shown, const Options& all) {
    if (const auto named = bandsNamedBy(all.recipe)) {
        return *named;
    }
    const ValueOptions& options = all.values;
    std::vector<int> bands{shown};
    for (int band = 1; band <= layer.bandCount(); ++band) {
        const bool isWanted =
            options.band ? options.takesAllBands() : compat::mayStepTo(layer, band);
        if (isWanted && band != shown && !isAlpha(*layer.dataProvider(), band)) {
            bands.push_back(band);
        }
    }
    return bands;
}

std::optional<std::vector<int>> colorBandsOf(const QgsRasterDataProvider& provider) {
    const bool mayBeOne = provider.name() == "gdal" && provider.bandCount() >= 3;
    const auto dataset = mayBeOne ? GdalSource(provider.dataSourceUri()).open() : nullptr;
    return dataset ? colorBandsOf(*dataset) : std::nullopt;
}

int trueAlphaBand(const QgsRasterInterface* input, int band) {
    const auto* const provider = dynamic_cast<const QgsRasterDataProvider*>(
        input != nullptr && band > 0 ? input->sourceInput() : nullptr);
    return provider != nullptr && factsOf(*provider, band)->isFalseAlpha ? -1 : band;
}

bool stepsThroughBands(const QgsRasterLayer& layer, int shown) {
    return bandsToFit(layer, shown, {}).size() > 1;
}

std::size_t RasterCells::count() const {
    return static_cast<std::size_t>(block->width()) * static_cast<std::size_t>(block->height());
}

CellBlock RasterCells::at(QPoint corner) const {
    return {{corner.x(), corner.y(), block->width(), block->height()},
            block->bits(),
            mask.empty() ? nullptr : mask.data()};
}

RasterCells readCells(QgsRasterInterface& input, int band, const ValueOptions& options,
                      const QgsRectangle& extent, QSize size, QgsRasterBlockFeedback* feedback) {
    RasterCells cells{.format = bandFormat(input, band, options)};
    CellFormat& format = cells.format;
    auto* const provider = dynamic_cast<QgsRasterDataProvider*>(input.sourceInput());
    const auto facts =
        provider != nullptr ? factsOf(*provider, band) : std::make_shared<BandFacts>();
    if (provider != nullptr && facts->losesCells) {
        return readCells(*withoutValidRange(*provider, band), band, options, extent, size,
                         feedback);
    }
    const auto maskBand = provider != nullptr ? maskBandOf(*provider, band) : std::nullopt;

    const bool takesOverNoData =
        provider != nullptr && misjudgesNoData(*provider, band, format.packing, *facts);
    // GDAL would mix cells that it does not know to be missing, or signed, into their neighbors.
    const bool stopsMixing =
        provider != nullptr && provider->isProviderResamplingEnabled() &&
        (facts->isMistaken() || facts->hasFalseNoData || facts->roundedNoData || maskBand ||
         !facts->cover.empty() || wouldSmoothWrongly(*provider, band, format, extent, size));
    const auto setProvider = [&](bool isAsItWas) {
        if (takesOverNoData) {
            provider->setUseSourceNoDataValue(band, isAsItWas);
        }
        if (stopsMixing) {
            provider->enableProviderResampling(isAsItWas);
        }
    };
    setProvider(false);
    const auto restore = qScopeGuard([&] { setProvider(true); });
    const auto read = [&](int number) {
        std::shared_ptr<QgsRasterBlock> block(
            input.block(number, extent, size.width(), size.height(), feedback));
        return block && block->isValid() && !block->isEmpty() ? block : nullptr;
    };
    const auto block = read(band);
    const auto alpha = maskBand ? read(*maskBand) : nullptr;
    if (!block || (maskBand && !alpha)) {
        return cells;
    }

    cells.given = block;
    cells.block = block;
    if (!facts->cover.empty()) {
        cells.mask = maskOfCover(facts->cover, *provider, extent, size);
    }
    if (alpha) {
        hideWhere(cells, [&](std::size_t i) { return alpha->value(i) == 0; });
    }
    if (block->hasNoData() && !block->hasNoDataValue()) {
        hideWhere(cells, [&](std::size_t i) { return block->isNoData(i); });
    }
    format.type = facts->isMistaken() ? format.type : cellTypeOf(block->dataType());
    format.noData = noDataOf(*block, format, *facts, provider, band, takesOverNoData);
    cells.block = facts->isMistaken() ? storedAgain(block, format, cells.count()) : block;
    return cells;
}

}  // namespace midtone

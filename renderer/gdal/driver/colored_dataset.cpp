#include "renderer/gdal/driver/colored_dataset.h"

#include <algorithm>
#include <utility>

#include "renderer/gdal/band_reader.h"
#include "renderer/gdal/compat.h"
#include "renderer/gdal/dataset.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

constexpr int kUsualBlockSide = 256;
constexpr int kCellsAtOnce = 1 << 17;
// With fewer, most of what shading reads would be the margin.
constexpr int kFewestRowsAtOnce = 8;
constexpr int kWidestBlock = 1 << 16;

/// The whole raster, or one of its overviews.
class ColoredDataset : public compat::PlacedDataset {
  public:
    ColoredDataset(std::shared_ptr<ColoredBands> colored, Labels labels, int columns, int rows);

    /// Makes this the whole raster.
    void takeOver(GDALDatasetUniquePtr owned, Labels labels) {
        mOwned = std::move(owned);
        mPlaced = frameOf(mColored->source(), mColored->bands().front().assignedCrs);
        for (const char* const domain : {"RPC", "GEOLOCATION"}) {
            if (auto* const items = mPlaced->GetMetadata(domain)) {
                SetMetadata(items, domain);
            }
        }
        const auto addOverview = [&](int columns, int rows) {
            mOverviews.push_back(std::make_unique<ColoredDataset>(mColored, labels, columns, rows));
        };
        for (const CellWindow& size : overviewSizesOf(*mColored->bands().front().cells)) {
            addOverview(size.width, size.height);
        }
        // A few pixels picked from the shaded whole would be noise.
        const bool needsOwn = mColored->isShaded() && mOverviews.empty();
        for (int columns = nRasterXSize, rows = nRasterYSize;
             needsOwn && std::max(columns, rows) > kUsualBlockSide;) {
            addOverview(columns -= columns / 2, rows -= rows / 2);
        }
    }

    const OGRSpatialReference* GetSpatialRef() const override {
        return mPlaced ? mPlaced->GetSpatialRef() : nullptr;
    }
    const OGRSpatialReference* GetGCPSpatialRef() const override {
        return mPlaced ? mPlaced->GetGCPSpatialRef() : nullptr;
    }
    int GetGCPCount() override { return mPlaced ? mPlaced->GetGCPCount() : 0; }
    const GDAL_GCP* GetGCPs() override { return mPlaced ? mPlaced->GetGCPs() : nullptr; }
    char** GetFileList() override { return mColored->source().GetFileList(); }

    [[nodiscard]] ColoredBands& colored() const { return *mColored; }
    [[nodiscard]] const std::vector<std::unique_ptr<ColoredDataset>>& overviews() const {
        return mOverviews;
    }

    /// Where one band of a window is wanted.
    struct Target {
        int band;
        void* first;
        GDALDataType type;
        GSpacing pixelSpace;
        GSpacing lineSpace;
    };

    /// Reads the source once for all the targets.
    CPLErr fill(const CellWindow& window, const std::vector<Target>& targets) {
        return reportErrors([&] {
            CellWindow size{0, 0, kWidestBlock,
                            std::max(kFewestRowsAtOnce, kCellsAtOnce / window.width)};
            if (mPassesCache) {
                mColored->bands().front().cells->GetBlockSize(&size.width, &size.height);
            }
            for (const CellWindow& part : partsOf(window, size.width, size.height)) {
                paint(part);
                for (int y = part.y; y < part.y + part.height; ++y) {
                    handOver(&mPixels[part.placeOf(part.x, y) *
                                      static_cast<std::size_t>(mColored->depth())],
                             {part.x - window.x, y - window.y, part.width, 1}, targets);
                }
            }
        });
    }

  protected:
    // At its end, GDAL deletes every dataset that is still open, and these two must not go twice.
    int CloseDependentDatasets() override {
        const bool hasAny = mOwned || mPlaced;
        mOwned.reset();
        mPlaced.reset();
        return GDALDataset::CloseDependentDatasets() != 0 || hasAny ? TRUE : FALSE;
    }

    // What is read whole need not wait in GDAL's cache, where it would push out the source's
    // blocks.
    CPLErr IRasterIO(GDALRWFlag way, int x, int y, int width, int height, void* data, int columns,
                     int rows, GDALDataType type, int count, compat::BandMap bands,
                     GSpacing pixelSpace, GSpacing lineSpace, GSpacing bandSpace,
                     GDALRasterIOExtraArg* extra) override {
        const bool isShifted =
            extra->bFloatingPointWindowValidity != 0 && (extra->dfXOff != x || extra->dfYOff != y);
        if (way != GF_Read || columns != width || rows != height || isShifted ||
            count < std::min(nBands, 3)) {
            return GDALDataset::IRasterIO(way, x, y, width, height, data, columns, rows, type,
                                          count, bands, pixelSpace, lineSpace, bandSpace, extra);
        }
        std::vector<Target> targets;
        targets.reserve(static_cast<std::size_t>(count));
        for (int i = 0; i < count; ++i) {
            targets.push_back({bands[i], static_cast<std::byte*>(data) + i * bandSpace, type,
                               pixelSpace, lineSpace});
        }
        return fill({x, y, width, height}, targets);
    }

  private:
    /// Copies pixels to their row of the targets.
    void handOver(const std::uint8_t* pixels, const CellWindow& row,
                  const std::vector<Target>& targets) const {
        const auto placeIn = [&row](const Target& target) -> void* {
            return static_cast<std::byte*>(target.first) + row.y * target.lineSpace +
                   row.x * target.pixelSpace;
        };
        std::array<void*, 4> planes{};
        for (const Target& target : targets) {
            planes.at(static_cast<std::size_t>(target.band - 1)) =
                target.type == GDT_Byte && target.pixelSpace == 1 ? placeIn(target) : nullptr;
        }
        if (targets.size() == planes.size() && std::ranges::count(planes, nullptr) == 0) {
            GDALDeinterleave(pixels, GDT_Byte, planes.size(), planes.data(), GDT_Byte,
                             row.cellCount());
            return;
        }
        for (const Target& target : targets) {
            GDALCopyWords(pixels + target.band - 1, GDT_Byte, mColored->depth(), placeIn(target),
                          target.type, static_cast<int>(target.pixelSpace), row.width);
        }
    }

    void paint(const CellWindow& part) {
        const CellWindow read =
            part.widened(mColored->painter().margin(), nRasterXSize, nRasterYSize);
        std::vector<CellBlock> blocks;
        for (const Band& band : mColored->bands()) {
            blocks.push_back(
                mPassesCache
                    ? mBuffers.at(blocks.size()).readOnce(band, read)
                    : mBuffers.at(blocks.size()).read(band, read, nRasterXSize, nRasterYSize));
        }
        GDALDataset& source = mColored->source();
        mPixels.resize(part.cellCount() * static_cast<std::size_t>(mColored->depth()));
        mColored->paint(blocks, part,
                        {1.0 * source.GetRasterXSize() / nRasterXSize,
                         1.0 * source.GetRasterYSize() / nRasterYSize},
                        mPixels.data(), static_cast<std::size_t>(part.width));
    }

    GDALDatasetUniquePtr mOwned;
    std::shared_ptr<ColoredBands> mColored;
    std::vector<std::unique_ptr<ColoredDataset>> mOverviews;
    bool mPassesCache;
    std::array<CellBuffer, 3> mBuffers;
    std::vector<std::uint8_t> mPixels;
};

class ColoredBand : public GDALRasterBand {
  public:
    ColoredBand(ColoredDataset& dataset, Labels labels) : mDataset(&dataset), mLabels(labels) {
        eDataType = GDT_Byte;
        GDALRasterBand& source = *dataset.colored().bands().front().cells;
        source.GetBlockSize(&nBlockXSize, &nBlockYSize);
        const bool isInStrips = nBlockXSize >= source.GetXSize();
        nBlockXSize =
            std::min(dataset.GetRasterXSize(), isInStrips ? kWidestBlock : kUsualBlockSide);
        nBlockYSize = std::min(
            dataset.GetRasterYSize(),
            isInStrips ? std::max(kFewestRowsAtOnce, kCellsAtOnce / nBlockXSize) : kUsualBlockSide);
    }

    GDALColorInterp GetColorInterpretation() override {
        return isPaletted() ? GCI_PaletteIndex
                            : static_cast<GDALColorInterp>(GCI_RedBand + nBand - 1);
    }

    // Programs hide no-data cells, whatever their color.
    double GetNoDataValue(int* hasOne) override {
        if (hasOne != nullptr) {
            *hasOne = isPaletted() && mDataset->colored().hidesMissing() ? TRUE : FALSE;
        }
        return kMissingIndex;
    }

    GDALColorTable* GetColorTable() override { return readPalette() ? &mColors : nullptr; }
    char** GetCategoryNames() override {
        return mLabels == Labels::Kept && readPalette() ? mNames.List() : nullptr;
    }

    int GetOverviewCount() override { return static_cast<int>(mDataset->overviews().size()); }
    GDALRasterBand* GetOverview(int index) override {
        return index >= 0 && index < GetOverviewCount()
                   ? mDataset->overviews()[static_cast<std::size_t>(index)]->GetRasterBand(nBand)
                   : nullptr;
    }

  protected:
    // The other bands' blocks are filled on the way.
    CPLErr IReadBlock(int column, int row, void* data) override {
        CellWindow window{column * nBlockXSize, row * nBlockYSize, 0, 0};
        GetActualBlockSize(column, row, &window.width, &window.height);
        std::vector<ColoredDataset::Target> targets{{nBand, data, GDT_Byte, 1, nBlockXSize}};
        std::vector<GDALRasterBlock*> others;
        for (int number = 1; number <= poDS->GetRasterCount(); ++number) {
            GDALRasterBand& other = *poDS->GetRasterBand(number);
            if (GDALRasterBlock* const block =
                    number != nBand ? other.GetLockedBlockRef(column, row, TRUE) : nullptr) {
                others.push_back(block);
                targets.push_back({number, block->GetDataRef(), GDT_Byte, 1, nBlockXSize});
            }
        }
        const CPLErr result = mDataset->fill(window, targets);
        for (GDALRasterBlock* const block : others) {
            GDALRasterBand& other = *block->GetBand();
            block->DropLock();
            if (result != CE_None) {
                other.FlushBlock(column, row, FALSE);
            }
        }
        return result;
    }

    CPLErr IRasterIO(GDALRWFlag way, int x, int y, int width, int height, void* data, int columns,
                     int rows, GDALDataType type, GSpacing pixelSpace, GSpacing lineSpace,
                     GDALRasterIOExtraArg* extra) override {
        if (way == GF_Read && isPaletted() && columns == width && rows == height &&
            extra->bFloatingPointWindowValidity == 0) {
            return mDataset->fill({x, y, width, height}, {{1, data, type, pixelSpace, lineSpace}});
        }
        return GDALRasterBand::IRasterIO(way, x, y, width, height, data, columns, rows, type,
                                         pixelSpace, lineSpace, extra);
    }

  private:
    [[nodiscard]] bool isPaletted() const { return mDataset->colored().depth() == 1; }

    bool readPalette() {
        if (isPaletted() && mNames.empty()) {
            reportErrors([this] {
                const Scale& scale = mDataset->colored().coloring().scale();
                addPalette(mColors, scale);
                for (std::size_t index = 0; index < scale.entries().size(); ++index) {
                    mNames.AddString(scale.labelOf(static_cast<std::uint8_t>(index)).c_str());
                }
            });
        }
        return !mNames.empty();
    }

    ColoredDataset* mDataset;
    Labels mLabels;
    GDALColorTable mColors;
    CPLStringList mNames;
};

ColoredDataset::ColoredDataset(std::shared_ptr<ColoredBands> colored, Labels labels, int columns,
                               int rows)
    : mColored(std::move(colored)),
      mPassesCache(!mColored->isShaded() && columns == mColored->source().GetRasterXSize() &&
                   rows == mColored->source().GetRasterYSize() &&
                   gainsNothingFromCache(mColored->bands().front())) {
    nRasterXSize = columns;
    nRasterYSize = rows;
    for (int number = 1; number <= mColored->depth(); ++number) {
        SetBand(number, new ColoredBand(*this, labels));
    }
    GDALDataset::SetMetadataItem("INTERLEAVE", nBands > 1 ? "PIXEL" : "BAND", "IMAGE_STRUCTURE");
}

}  // namespace

GDALDatasetUniquePtr coloredDataset(std::shared_ptr<ColoredBands> colored, Labels labels,
                                    GDALDatasetUniquePtr owned) {
    GDALDataset& source = colored->source();
    auto dataset = std::make_unique<ColoredDataset>(
        std::move(colored), labels, source.GetRasterXSize(), source.GetRasterYSize());
    dataset->takeOver(std::move(owned), labels);
    return GDALDatasetUniquePtr(dataset.release());
}

void addPalette(GDALColorTable& table, const Scale& scale) {
    for (const auto [red, green, blue, alpha] : scale.palette()) {
        const GDALColorEntry entry{red, green, blue, alpha};
        table.SetColorEntry(table.GetColorEntryCount(), &entry);
    }
}

}  // namespace midtone

#include "renderer/gdal/table_file.h"

#include <fmt/format.h>

#include <atomic>
#include <utility>

#include "engine/base/text.h"
#include "engine/base/text_encoding.h"
#include "engine/base/text_file.h"
#include "engine/tables/table_text.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

constexpr const char* kDomain = "midtone";
constexpr const char* kDoubtsPoints = "DOUBTS_POINTS";
constexpr const char* kTidySeparator = "TIDY_SEPARATOR";
constexpr const char* kSecondHeader = "SECOND_HEADER";

std::string withoutGz(const std::string& name) {
    return name.starts_with("/vsigzip/") && lowerCase(name).ends_with(".gz")
               ? name.substr(0, name.size() - 3)
               : name;
}

class PieceReader {
  public:
    explicit PieceReader(const std::string& name)
        : mFile(VSIFOpenL(name.c_str(), "rb"), VSIFCloseL) {
        if (!mFile) {
            throw BadData("It cannot be opened.");
        }
    }

    std::string_view operator()() {
        const FailureTrap trap;
        const std::size_t size = VSIFReadL(mPiece.data(), 1, mPiece.size(), mFile.get());
        // A gzipped file knows of its end only once a read has found nothing more.
        trap.check(size > 0 || VSIFEofL(mFile.get()) != 0, "It cannot be read to its end");
        return {mPiece.data(), size};
    }

  private:
    std::unique_ptr<VSILFILE, int (*)(VSILFILE*)> mFile;
    std::string mPiece = std::string(1 << 20, '\0');
};

std::string wholeText(const std::string& name, const std::optional<std::string>& encoding) {
    std::string bytes;
    PieceReader reader(name);
    for (std::string_view piece = reader(); !piece.empty(); piece = reader()) {
        bytes += piece;
    }
    if (isUnicode(bytes)) {
        return decodedText(bytes);
    }
    if (!encoding) {
        CPLError(CE_Warning, CPLE_AppDefined,
                 "%s is not Unicode, and is read as CP1252. If its letters come out wrong, set "
                 "encoding.",
                 name.c_str());
        return decodedText(bytes);
    }
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    CPLErrorReset();
    const std::unique_ptr<char, decltype(&VSIFree)> text(
        CPLRecode(bytes.c_str(), encoding->c_str(), CPL_ENC_UTF8), VSIFree);
    if (CPLGetLastErrorType() != CE_None || bytes.find('\0') != std::string::npos) {
        throw BadOption("It cannot be read as \"{}\". Set encoding to a code page such as CP1250.",
                        *encoding);
    }
    return text.get();
}

/// Nothing unless GDAL can read the file itself, which then takes no memory.
std::optional<TableLayout> layoutIfTidy(const std::string& name, const std::string& field) {
    PieceReader reader(name);
    std::string start(reader());
    const std::string_view lines = std::string_view(start).substr(0, start.rfind('\n'));
    if (!isUtf8(lines) || lines.find('\0') != std::string_view::npos) {
        return std::nullopt;
    }
    start.erase(0, start.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
    const TableLayout layout = layoutOf(start, field);
    const auto pieces = [&reader, first = piecesOf(start)] {
        const std::string_view piece = first();
        return piece.empty() ? reader() : piece;
    };
    return isTidy(pieces, layout) ? std::optional(layout) : std::nullopt;
}

class TidyRows : public FieldRows {
  public:
    TidyRows(const std::string& name, char separator)
        : mName(name), mPieces(name), mReader(std::ref(mPieces), separator) {
        mReader.read(mRecord);
    }

    bool next() override {
        return namingFile(mName, [this] {
            while (mReader.read(mRecord)) {
                // Like GDAL, this skips empty lines, and the marks of files that were joined.
                std::string& first = mRecord.fields[0];
                if (first.starts_with(kByteOrderMark)) {
                    first.erase(0, kByteOrderMark.size());
                }
                if (mRecord.fields.size() > 1 || !first.empty() || mRecord.hasQuotes) {
                    ++mId;
                    return true;
                }
            }
            return false;
        });
    }

    std::string_view text(int field) override {
        const auto place = static_cast<std::size_t>(field);
        return place < mRecord.fields.size() ? mRecord.fields[place] : std::string_view();
    }

    [[nodiscard]] std::int64_t featureId() const override { return mId; }

  private:
    std::string mName;
    PieceReader mPieces;
    RecordReader mReader;
    Record mRecord;
    std::int64_t mId = 0;
};

/// A folder in memory. Files that are open outlive it.
class MemoryFolder {
  public:
    MemoryFolder() {
        static std::atomic<int> made = 0;
        mPath = fmt::format("/vsimem/midtone-table-{}", ++made);
    }
    ~MemoryFolder() { VSIRmdirRecursive(mPath.c_str()); }
    MemoryFolder(const MemoryFolder&) = delete;
    MemoryFolder& operator=(const MemoryFolder&) = delete;

    /// Adds a stand-in for the file, with copies of its types and CRS. Returns its path.
    [[nodiscard]] std::string addTable(const std::string& name, const std::string& layer,
                                       std::string_view text) const {
        std::string path = fmt::format("{}/{}.csv", mPath, replaced(layer, "/", "_"));
        VSILFILE* const file = VSIFOpenL(path.c_str(), "wb");
        const bool isWritten = VSIFWriteL(text.data(), 1, text.size(), file) == text.size();
        VSIFCloseL(file);
        if (!isWritten) {
            throw BadData("There is no memory for a tidied copy. Save it as plain CSV in UTF-8.");
        }
        for (const char* const ending : {"csvt", "prj"}) {
            const std::string sidecar = CPLResetExtension(name.c_str(), ending);
            if (VSIStatBufL status; VSIStatL(sidecar.c_str(), &status) == 0) {
                CPLCopyFile(std::string(CPLResetExtension(path.c_str(), ending)).c_str(),
                            sidecar.c_str());
            }
        }
        return path;
    }

  private:
    std::string mPath;
};

GDALDatasetUniquePtr openAsCsv(const std::string& path) {
    const std::array<const char*, 2> driver{"CSV", nullptr};
    const std::array<const char*, 2> options{"HEADERS=YES", nullptr};
    const FailureTrap trap;
    GDALDatasetUniquePtr dataset(
        GDALDataset::Open(("CSV:" + path).c_str(), GDAL_OF_VECTOR, driver.data(), options.data()));
    if (!dataset || dataset->GetLayerCount() == 0) {
        trap.fail("It holds no table with a header");
    }
    return dataset;
}

// GDAL 3.6 drops quotes and backslashes from the header.
void restoreNames(OGRFeatureDefn& fields, const std::vector<std::string>& names) {
    for (int i = 0;
         std::cmp_equal(names.size(), fields.GetFieldCount()) && i < fields.GetFieldCount(); ++i) {
        const std::string& name = names[static_cast<std::size_t>(i)];
        OGRFieldDefn& field = *fields.GetFieldDefn(i);
        if (name.find_first_of("\"\\") != std::string::npos && name != field.GetNameRef()) {
            field.SetName(name.c_str());
        }
    }
}

GDALDatasetUniquePtr described(GDALDatasetUniquePtr dataset, const std::string& name,
                               const TableLayout& layout) {
    OGRLayer& layer = *dataset->GetLayer(0);
    restoreNames(*layer.GetLayerDefn(), layout.names);
    dataset->SetDescription(name.c_str());
    layer.SetMetadataItem(kDoubtsPoints, layout.trustsPoints() ? nullptr : "YES", kDomain);
    layer.SetMetadataItem(kSecondHeader, layout.secondHeaderLine > 0 ? "YES" : nullptr, kDomain);
    return dataset;
}

}  // namespace

bool isTableFile(const std::string& name, bool areFeaturesWanted) {
    const std::string ending = lowerCase(CPLGetExtension(withoutGz(name).c_str()));
    const bool mayBeOne = ending == "txt" || ending == "prn";
    // Asking for the size of a gzipped file would unpack all of it.
    VSIStatBufL status;
    return (ending == "csv" || ending == "tsv" || ending == "psv" ||
            (mayBeOne && areFeaturesWanted)) &&
           VSIStatExL(name.c_str(), &status, VSI_STAT_EXISTS_FLAG | VSI_STAT_NATURE_FLAG) == 0 &&
           VSI_ISREG(status.st_mode);
}

GDALDatasetUniquePtr openTable(const std::string& name, const ValueOptions& valueOptions) {
    return namingFile(name, [&] {
        const std::string field = valueOptions.field.value_or(valueOptions.x.value_or(""));
        if (const auto layout = layoutIfTidy(name, field)) {
            auto dataset = described(openAsCsv(name), name, *layout);
            if (OGRLayer& layer = *dataset->GetLayer(0);
                isUntyped(*dataset) &&
                std::cmp_equal(layout->names.size(), layer.GetLayerDefn()->GetFieldCount())) {
                layer.SetMetadataItem(kTidySeparator, std::string(1, layout->separator).c_str(),
                                      kDomain);
            }
            return dataset;
        }
        const std::string text = wholeText(name, valueOptions.encoding);
        return openTableText(name, CPLGetBasename(withoutGz(name).c_str()), text,
                             layoutOf(text, field));
    });
}

GDALDatasetUniquePtr openTableText(const std::string& name, const std::string& layer,
                                   std::string_view text, const TableLayout& layout) {
    const MemoryFolder folder;
    return described(openAsCsv(folder.addTable(name, layer, tidied(text, layout))), name, layout);
}

std::unique_ptr<FieldRows> tidyRows(GDALDataset& dataset, OGRLayer& layer) {
    const char* const separator = layer.GetMetadataItem(kTidySeparator, kDomain);
    const std::string name = dataset.GetDescription();
    return separator == nullptr
               ? nullptr
               : namingFile(name, [&] { return std::make_unique<TidyRows>(name, *separator); });
}

Notes tidyingNotes(OGRLayer& layer) {
    if (layer.GetMetadataItem(kSecondHeader, kDomain) == nullptr) {
        return {};
    }
    return {{"The row below the names is a second header, and is left out."}};
}

bool isUntyped(GDALDataset& dataset) {
    VSIStatBufL status;
    return dataset.GetDriverName() == std::string_view("CSV") &&
           VSIStatL(CPLResetExtension(dataset.GetDescription(), "csvt"), &status) != 0;
}

bool trustsPoints(OGRLayer& layer) {
    return layer.GetMetadataItem(kDoubtsPoints, kDomain) == nullptr;
}

}  // namespace midtone

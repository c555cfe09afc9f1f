#include "renderer/gdal/arrow_rows.h"

#include <ogr_recordbatch.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "renderer/gdal/compat.h"
#include "renderer/gdal/gdal_errors.h"

namespace midtone {
namespace {

/// A struct of Arrow's C interface, which is released in the end.
template <typename Struct>
struct Released : Struct {
    Released() : Struct{} { this->release = nullptr; }
    Released(const Released&) = delete;
    Released& operator=(const Released&) = delete;
    ~Released() { clear(); }

    void clear() {
        if (this->release != nullptr) {
            this->release(this);
        }
        static_cast<Struct&>(*this) = {};
    }
};

class ArrowRows : public FieldRows {
  public:
    explicit ArrowRows(std::string failure) : mFailure(std::move(failure)) {}

    /// Returns whether the ids and all the fields come as numbers that have lost nothing.
    bool open(OGRLayer& layer, const std::vector<int>& fields) {
        const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
        Released<ArrowSchema> schema;
        if (!layer.GetArrowStream(&mStream) || mStream.get_schema(&mStream, &schema) != 0) {
            return false;
        }
        const std::span children(schema.children, static_cast<std::size_t>(schema.n_children));
        const auto columnNamed = [children](std::string_view name) {
            const auto found = std::ranges::find(children, name, &ArrowSchema::name);
            const std::string_view format =
                found != children.end() && (*found)->dictionary == nullptr ? (*found)->format : "";
            return Column{found - children.begin(),
                          format == "g" || format == "l" || format == "i" ? format[0] : kUnfit};
        };
        mIds = columnNamed(layer.GetFIDColumn());
        mColumns.resize(static_cast<std::size_t>(layer.GetLayerDefn()->GetFieldCount()));
        return mIds.format == 'l' && std::ranges::all_of(fields, [&](int field) {
                   Column& column = mColumns[static_cast<std::size_t>(field)];
                   column = columnNamed(layer.GetLayerDefn()->GetFieldDefn(field)->GetNameRef());
                   return column.format != kUnfit;
               });
    }

    bool next() override {
        for (++mRow; mRow >= mBatch.length; mRow = 0) {
            const FailureTrap trap;
            mBatch.clear();
            trap.check(mStream.get_next(&mStream, &mBatch) == 0, mFailure);
            if (mBatch.release == nullptr) {
                return false;
            }
        }
        return true;
    }

    std::optional<double> number(int field) override {
        const Column column = mColumns[static_cast<std::size_t>(field)];
        const ArrowArray& array = *mBatch.children[column.place];
        const auto* const present = static_cast<const std::uint8_t*>(array.buffers[0]);
        if (const std::int64_t row = mBatch.offset + array.offset + mRow;
            present != nullptr && (present[row / 8] >> row % 8 & 1) == 0) {
            return NAN;
        }
        if (column.format == 'g') {
            return at<double>(column);
        }
        if (column.format == 'i') {
            return at<std::int32_t>(column);
        }
        return static_cast<double>(at<std::int64_t>(column));
    }

    [[nodiscard]] std::int64_t featureId() const override { return at<std::int64_t>(mIds); }

  private:
    static constexpr char kUnfit = '?';

    struct Column {
        std::ptrdiff_t place = 0;
        /// Arrow's letter for its type.
        char format = kUnfit;
    };

    template <typename Number>
    [[nodiscard]] Number at(Column column) const {
        const ArrowArray& array = *mBatch.children[column.place];
        return static_cast<const Number*>(array.buffers[1])[mBatch.offset + array.offset + mRow];
    }

    std::string mFailure;
    Released<ArrowArrayStream> mStream;
    Released<ArrowArray> mBatch;
    std::int64_t mRow = 0;
    Column mIds;
    std::vector<Column> mColumns;
};

}  // namespace

std::unique_ptr<FieldRows> arrowRows(GDALDataset& dataset, OGRLayer& layer,
                                     const std::vector<int>& fields, const std::string& failure) {
    if (!compat::hasSoundArrowStreams() || dataset.GetDriverName() != std::string_view("GPKG")) {
        return nullptr;
    }
    auto rows = std::make_unique<ArrowRows>(failure);
    return rows->open(layer, fields) ? std::move(rows) : nullptr;
}

}  // namespace midtone

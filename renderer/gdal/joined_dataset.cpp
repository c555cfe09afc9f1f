#include "renderer/gdal/joined_dataset.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <set>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"

namespace midtone {
namespace {

class JoinedLayer : public OGRLayer {
  public:
    explicit JoinedLayer(JoinParts& parts)
        : mParts(&parts), mFields(parts.layer->GetLayerDefn()->Clone()) {
        mFields->Reference();
        SetDescription(parts.layer->GetName());
        SetMetadata(parts.layer->GetMetadata());
        mOwnPlaces.resize(static_cast<std::size_t>(mFields->GetFieldCount()));
        std::iota(mOwnPlaces.begin(), mOwnPlaces.end(), 0);
        std::set<std::string> ofTable;
        for (const OGRFieldDefn* const field : parts.fields) {
            ofTable.insert(lowerCase(field->GetNameRef()));
            OGRFieldDefn copy(field);
            copy.SetNullable(TRUE);
            copy.SetUnique(FALSE);
            mFields->AddFieldDefn(&copy);
        }
        const auto isTaken = [this](const std::string& name) {
            return mFields->GetFieldIndex(name.c_str()) >= 0;
        };
        const auto givingWay = [&](const std::string& name) {
            return ofTable.contains(lowerCase(name)) ? freeName(name, isTaken) : name;
        };
        mIdColumn = givingWay(parts.layer->GetFIDColumn());
        for (const int place : mOwnPlaces) {
            OGRFieldDefn& field = *mFields->GetFieldDefn(place);
            field.SetName(givingWay(field.GetNameRef()).c_str());
        }
    }
    JoinedLayer(const JoinedLayer&) = delete;
    JoinedLayer& operator=(const JoinedLayer&) = delete;
    ~JoinedLayer() override { mFields->Release(); }

    MIDTONE_CONST_SINCE_GDAL_3_12 OGRFeatureDefn* GetLayerDefn()
        MIDTONE_CONST_SINCE_GDAL_3_12 override {
        return mFields;
    }
    const char* GetFIDColumn() MIDTONE_CONST_SINCE_GDAL_3_12 override { return mIdColumn.c_str(); }
    int TestCapability(const char* name) MIDTONE_CONST_SINCE_GDAL_3_12 override {
        return EQUAL(name, OLCIgnoreFields) ? TRUE : FALSE;
    }

    void ResetReading() override {
        OGRLayer& source = *mParts->layer;
        CPLStringList ignored;
        if (mFields->IsGeometryIgnored() != 0) {
            ignored.AddString("OGR_GEOMETRY");
        }
        if (source.TestCapability(OLCIgnoreFields) != 0) {
            source.SetIgnoredFields(const_cast<const char**>(ignored.List()));
        }
        source.ResetReading();
        mRowsLeft.clear();
        mNext = 0;
    }

    OGRFeature* GetNextFeature() override {
        OGRFeatureUniquePtr feature = nextPair();
        while (feature && m_poAttrQuery != nullptr && m_poAttrQuery->Evaluate(feature.get()) == 0) {
            feature = nextPair();
        }
        return feature.release();
    }

  private:
    OGRFeatureUniquePtr nextPair() {
        while (mRowsLeft.empty()) {
            mSource.reset(mParts->layer->GetNextFeature());
            if (!mSource) {
                return nullptr;
            }
            mRowsLeft = mParts->rowsOf(mParts->feature = mNext++);
        }
        const std::size_t row = mParts->row = mRowsLeft.back();
        mRowsLeft.pop_back();
        OGRFeatureUniquePtr feature(OGRFeature::CreateFeature(mFields));
        feature->SetFieldsFrom(mSource.get(), mOwnPlaces.data());
        feature->SetFID(mSource->GetFID());
        feature->SetStyleString(mSource->GetStyleString());
        if (!mRowsLeft.empty()) {
            feature->SetGeometry(mSource->GetGeometryRef());
        } else if (mFields->GetGeomFieldCount() > 0) {
            feature->SetGeometryDirectly(mSource->StealGeometry());
        }
        const std::size_t count = mParts->fields.size();
        for (std::size_t i = 0; i < count; ++i) {
            const auto place = static_cast<int>(mOwnPlaces.size() + i);
            const char* const text = row == kNoRow ? "" : mParts->texts.at(row * count + i);
            if (*text == '\0' || mFields->GetFieldDefn(place)->IsIgnored() != 0) {
                feature->SetFieldNull(place);
            } else {
                feature->SetField(place, text);
            }
        }
        return feature;
    }

    JoinParts* mParts;
    OGRFeatureDefn* mFields;
    std::string mIdColumn;
    std::vector<int> mOwnPlaces;
    OGRFeatureUniquePtr mSource;
    std::vector<std::size_t> mRowsLeft;
    std::size_t mNext = 0;
};

}  // namespace

void RowTexts::add(std::string_view text) {
    mStarts.push_back(mBytes.size());
    mBytes.append(text).push_back('\0');
}

std::string exactText(const OGRFeature& feature, int field) {
    if (feature.GetFieldDefnRef(field)->GetType() != OFTReal ||
        !feature.IsFieldSetAndNotNull(field)) {
        return feature.GetFieldAsString(field);
    }
    const double number = feature.GetFieldAsDouble(field);
    return number == std::trunc(number) ? fmt::format("{:.0f}", number) : shortestText(number);
}

JoinedDataset::JoinedDataset(JoinParts joined)
    : parts(std::move(joined)), mLayer(std::make_unique<JoinedLayer>(parts)) {
    GDALDataset::SetDescription(parts.shapes->GetDescription());
}

}  // namespace midtone

#include "renderer/gdal/output/copied_fields.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/base/text.h"

namespace midtone {

CopiedFields::CopiedFields(OgrTable& table, VectorFile& file,
                           const std::vector<std::string>& reserved)
    : mTable(&table), mTypes(table.numberTypes()) {
    const OGRFeatureDefn& source = *table.layer().GetLayerDefn();
    std::set<std::string> taken;
    for (int i = 0; const auto& type : mTypes) {
        OGRFieldDefn field(source.GetFieldDefn(i++));
        const std::string name = field.GetNameRef();
        const auto isNew = [&](const std::string& text) {
            return taken.insert(file.mindsCase() ? text : lowerCase(text)).second;
        };
        if (std::ranges::find(reserved, lowerCase(name)) != reserved.end() || !isNew(name)) {
            for (int number = 1;
                 source.GetFieldIndex(field.GetNameRef()) >= 0 || !isNew(field.GetNameRef());
                 ++number) {
                field.SetName(fmt::format("{}_{}", name, number).c_str());
            }
            mNotes.push_back(
                {fmt::format("The field {} is called {} in the copy.", name, field.GetNameRef())});
        }
        if (type) {
            field.SetType(type->isWhole ? OFTInteger64 : OFTReal);
        }
        mPlaces.push_back(file.addField(field));
        mPlacesAsTheyAre.push_back(type ? -1 : mPlaces.back());
    }
}

void CopiedFields::fill(OGRFeature& feature) const {
    if (!mPlaces.empty()) {
        feature.SetFieldsFrom(&mTable->feature(), mPlacesAsTheyAre.data());
    }
    for (std::size_t i = 0; i < mTypes.size(); ++i) {
        if (const auto& type = mTypes[i]) {
            const double number =
                numberInText(mTable->text(static_cast<int>(i)), type->mark).value_or(NAN);
            if (std::isnan(number)) {
                feature.SetFieldNull(mPlaces[i]);
            } else {
                feature.SetField(mPlaces[i], number);
            }
        }
    }
}

}  // namespace midtone

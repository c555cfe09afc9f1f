#include "renderer/gdal/output/copied_fields.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/base/number_text.h"
#include "engine/base/text.h"
#include "engine/tables/field_names.h"
#include "renderer/gdal/output/field_storage.h"

namespace midtone {
namespace {

std::string_view withoutLastCodePoint(std::string_view text) {
    while (text.size() > 1 && (text.back() & 0xc0) == 0x80) {
        text.remove_suffix(1);
    }
    return text.substr(0, text.size() - 1);
}

/// Programs cut a text at its field's width, even within a letter.
bool isShapefileInUtf8(OGRLayer& layer) {
    const char* const encoding = layer.GetMetadataItem("SOURCE_ENCODING", "SHAPEFILE");
    return encoding != nullptr && EQUAL(encoding, "UTF-8");
}

}  // namespace

CopiedFields::CopiedFields(OgrTable& table, VectorFile& file,
                           const std::map<int, DecimalMark>& marks)
    : mTable(&table),
      mFile(&file),
      mTypes(table.numberTypes(marks)),
      mDigits(mTypes.size()),
      mMayCutCodePoints(isShapefileInUtf8(table.layer())) {
    checkNamesAreUtf8(table);
    if (holdsAnyNumber(file.format())) {
        return;
    }
    mDigits = digitsOf(table, mTypes);
    for (int i = 0; auto& digits : mDigits) {
        const OGRFieldDefn& field = *table.layer().GetLayerDefn()->GetFieldDefn(i++);
        if (digits && field.GetSubType() == OFSTFloat32) {
            // GDAL writes the few digits that it has, and not those of the double that holds it.
            digits->significant = 1;
            digits->looksNoisy = false;
        } else if (digits && (field.GetType() == OFTInteger || field.GetType() == OFTInteger64)) {
            digits->isWhole = true;
        }
    }
}

CreationOptions CopiedFields::layerOptions() const {
    return layerOptionsFor(mFile->format(), mDigits);
}

bool CopiedFields::declare(OGRFieldDefn& field, std::size_t index) {
    const auto& type = mTypes[index];
    const auto& digits = mDigits[index];
    const NumberStorage storage = digits ? storageFor(mFile->format(), *digits) : NumberStorage();
    const bool isAsText = storage.isText || (type && !mFile->hasTypes());
    if (storage.isText && mFile->hasTypes()) {
        mNotes.push_back(
            {fmt::format("The field {} is text in the copy, since this format's numbers "
                         "would lose something. A .gpkg keeps them.",
                         field.GetNameRef())});
    }
    const bool lacksDecimals = digits && digits->afterPoint > field.GetPrecision();
    if (isAsText || !mFile->holds(field.GetType())) {
        field.SetSubType(OFSTNone);
        field.SetType(OFTString);
        field.SetWidth(0);
        field.SetPrecision(0);
    } else if (type) {
        field.SetType(type->isWhole ? OFTInteger64 : OFTReal);
    }
    const bool lacksWidth =
        digits && digits->beforePoint + field.GetPrecision() + 1 > field.GetWidth();
    if (field.GetType() == OFTReal && (lacksDecimals || lacksWidth)) {
        field.SetWidth(storage.width);
        field.SetPrecision(storage.decimals);
    }
    return isAsText;
}

void CopiedFields::add(const std::vector<std::string>& reserved) {
    checkFieldCount(mFile->format(), mTypes.size() + reserved.size());
    const OGRFeatureDefn& source = *mTable->layer().GetLayerDefn();
    std::set<std::string> taken;
    // That is the name of the column of shapes.
    if (mFile->format() == "CSV" && mFile->hasShapes()) {
        taken.insert("WKT");
    }
    for (std::size_t i = 0; i < mTypes.size(); ++i) {
        OGRFieldDefn field(source.GetFieldDefn(static_cast<int>(i)));
        const std::string name = field.GetNameRef();
        const auto isNew = [&](const std::string& text) {
            return taken.insert(mFile->mindsCase() ? text : lowerCase(text)).second;
        };
        if (std::ranges::find(reserved, lowerCase(name)) != reserved.end() || !isNew(name)) {
            const auto isTaken = [&](const std::string& text) {
                return source.GetFieldIndex(text.c_str()) >= 0 || !isNew(text);
            };
            field.SetName(freeName(name, isTaken).c_str());
            mNotes.push_back(
                {fmt::format("The field {} is called {} in the copy.", name, field.GetNameRef())});
        }
        mHasNumbersAsText.push_back(declare(field, i));
        mPlaces.push_back(mFile->addField(field));
        mPlacesAsTheyAre.push_back(mTypes[i] || mHasNumbersAsText[i] ? -1 : mPlaces.back());
    }
}

/// As it was typed, unless other programs would misread that, as they would 12.500 for 12500.
std::string CopiedFields::numberAsText(std::size_t index) const {
    const int field = static_cast<int>(index);
    std::string text(mTable->text(field));
    double number = NAN;
    if (const auto& type = mTypes[index]; type && !type->isPlain) {
        number = numberInText(text, type->mark).value_or(NAN);
    } else if (mTable->feature().GetFieldDefnRef(field)->GetType() == OFTReal) {
        number = mTable->number(field).value_or(NAN);
    }
    return std::isnan(number) ? text : shortestText(number);
}

void CopiedFields::fill(OGRFeature& feature) const {
    if (!mPlaces.empty()) {
        feature.SetFieldsFrom(&mTable->feature(), mPlacesAsTheyAre.data());
    }
    for (std::size_t i = 0; i < mTypes.size(); ++i) {
        const int field = static_cast<int>(i);
        if (mHasNumbersAsText[i]) {
            const std::string text = numberAsText(i);
            if (text.empty()) {
                feature.SetFieldNull(mPlaces[i]);
            } else {
                feature.SetField(mPlaces[i], text.c_str());
            }
        } else if (const auto& type = mTypes[i]) {
            const double number = numberInText(mTable->text(field), type->mark).value_or(NAN);
            if (std::isnan(number)) {
                feature.SetFieldNull(mPlaces[i]);
            } else {
                feature.SetField(mPlaces[i], number);
            }
        } else if (mTable->fields[i].mayHoldText) {
            fillText(feature, i);
        }
    }
}

/// GDAL has copied it already, unless it is a list in a format without lists, or lacks a byte.
void CopiedFields::fillText(OGRFeature& feature, std::size_t index) const {
    const int field = static_cast<int>(index);
    std::string_view text = mTable->text(field);
    std::string mended;
    const std::unique_ptr<char, decltype(&VSIFree)> list(
        feature.GetFieldDefnRef(mPlaces[index])->GetType() == OFTString &&
                mTable->feature().GetFieldDefnRef(field)->GetType() != OFTString
            ? mTable->feature().GetFieldAsSerializedJSon(field)
            : nullptr,
        VSIFree);
    if (list) {
        mended = list.get();
    } else if (mMayCutCodePoints && !isUtf8(text) && isUtf8(withoutLastCodePoint(text))) {
        mended = std::string(withoutLastCodePoint(text)) + "\uFFFD";
    }
    if (!mended.empty()) {
        text = mended;
        feature.SetField(mPlaces[index], mended.c_str());
    }
    checkIsUtf8(*mTable, field, text);
    checkTextFits(mFile->format(), mTable->fields[index].name, text);
}

}  // namespace midtone

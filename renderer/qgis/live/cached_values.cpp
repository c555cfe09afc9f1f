#include "renderer/qgis/live/cached_values.h"

#include <qgsmaplayer.h>

#include "engine/formats/summary.h"

Q_DECLARE_METATYPE(std::shared_ptr<midtone::CachedValues>)

namespace midtone {
namespace {

constexpr const char* kCachedValues = "midtoneCachedValues";

void cacheWith(const QgsMapLayer& layer, const QVariant& cached) {
    // The cache is no part of the layer's state, so a const layer may take it.
    const_cast<QgsMapLayer&>(layer).setProperty(kCachedValues, cached);
}

}  // namespace

std::shared_ptr<CachedValues> CachedValues::of(const QgsMapLayer& layer,
                                               const std::optional<QString>& trace) {
    auto cached = layer.property(kCachedValues).value<std::shared_ptr<CachedValues>>();
    if (!cached || !trace || cached->mTrace != trace) {
        cached = std::make_shared<CachedValues>();
        cached->mTrace = trace;
        cacheWith(layer, QVariant::fromValue(cached));
    }
    return cached;
}

std::shared_ptr<CachedValues> CachedValues::of(CachedValues& one, CachedValues& other) {
    if (!one.mWhole || one.mWhole != other.mWhole) {
        one.mWhole = other.mWhole = std::make_shared<CachedValues>();
    }
    return one.mWhole;
}

void CachedValues::forget(const QgsMapLayer& layer) {
    cacheWith(layer, {});
}

bool CachedValues::isFilled() const {
    const std::lock_guard lock(mFilling);
    return !mSummary.empty();
}

void CachedValues::fill(const Variables& values, bool hasWeights, Notes notes) {
    Options readWith;
    readWith.recipe.weight = hasWeights ? std::optional("weights") : std::nullopt;
    std::string summary = summaryBytes(readWith, values);
    const std::lock_guard lock(mFilling);
    if (mSummary.empty()) {
        mSummary = std::move(summary);
        mNotes = std::move(notes);
    }
}

Variables CachedValues::values() const {
    return summaryFromBytes(mSummary).values;
}

}  // namespace midtone

#include "renderer/qgis/live/cached_values.h"

#include <qgsmaplayer.h>

#include "engine/formats/summary.h"

Q_DECLARE_METATYPE(std::shared_ptr<midtone::KeptValues>)

namespace midtone {
namespace {

constexpr const char* kKeptValues = "midtoneKeptValues";

void keepWith(const QgsMapLayer& layer, const QVariant& kept) {
    // The layer is no different for it.
    const_cast<QgsMapLayer&>(layer).setProperty(kKeptValues, kept);
}

}  // namespace

std::shared_ptr<KeptValues> KeptValues::of(const QgsMapLayer& layer,
                                           const std::optional<QString>& trace) {
    auto kept = layer.property(kKeptValues).value<std::shared_ptr<KeptValues>>();
    if (!kept || !trace || kept->mTrace != trace) {
        kept = std::make_shared<KeptValues>();
        kept->mTrace = trace;
        keepWith(layer, QVariant::fromValue(kept));
    }
    return kept;
}

std::shared_ptr<KeptValues> KeptValues::of(KeptValues& one, KeptValues& other) {
    if (!one.mWhole || one.mWhole != other.mWhole) {
        one.mWhole = other.mWhole = std::make_shared<KeptValues>();
    }
    return one.mWhole;
}

void KeptValues::forget(const QgsMapLayer& layer) {
    keepWith(layer, {});
}

bool KeptValues::isFilled() const {
    const std::lock_guard lock(mFilling);
    return !mSummary.empty();
}

void KeptValues::fill(const Distribution& values, bool hasWeights, Notes notes) {
    Options readWith;
    readWith.recipe.weight = hasWeights ? std::optional("weights") : std::nullopt;
    std::string summary = summaryBytes(readWith, values);
    const std::lock_guard lock(mFilling);
    if (mSummary.empty()) {
        mSummary = std::move(summary);
        mNotes = std::move(notes);
    }
}

Distribution KeptValues::distribution() const {
    return summaryFromBytes(mSummary).distribution;
}

}  // namespace midtone

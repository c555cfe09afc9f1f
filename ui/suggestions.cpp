#include "ui/suggestions.h"

#include <qgsvectorlayer.h>

#include <cmath>
#include <utility>

#include "engine/fit/fit.h"

namespace midtone {

void Suggestions::owe(const QgsMapLayer& layer, const Options& options) {
    mOwesCenter = mOwnsCenter;
    mOwesMissingColor = qobject_cast<const QgsVectorLayer*>(&layer) != nullptr &&
                        !options.hexagons.radius &&
                        options.recipe.missing.value_or(kMissingGray) == kMissingGray;
}

bool Suggestions::make(const QgsMapLayer& layer, const DistributionLoader& loader, Recipe& recipe) {
    const Recipe before = recipe;
    if (loader.values() && std::exchange(mOwesCenter, false)) {
        recipe.center = suggestedCenter(*loader.values());
    }
    // A legend with a row for missing values that no feature has would not be fit to print.
    if (loader.isComplete() && loader.cumulative() && std::exchange(mOwesMissingColor, false)) {
        const bool hasAll =
            std::cmp_equal(loader.cumulative()->total(),
                           dynamic_cast<const QgsVectorLayer&>(layer).featureCount());
        recipe.missing = hasAll ? std::nullopt : std::optional(kMissingGray);
    }
    if (const auto drawn = loader.isComplete() ? std::exchange(mDrawn, std::nullopt) : std::nullopt;
        drawn && recipe.breaks && loader.values() && !loader.values()->isEmpty()) {
        // QGIS rounds the limits that it takes from the data.
        const auto isBeyond = [](double nearer, double farther) {
            return farther - nearer > 1e-6 * std::abs(nearer) + 1e-14;
        };
        if (isBeyond(-drawn->low, -loader.values()->min()) && drawn->low < recipe.breaks->front()) {
            recipe.min = drawn->low;
            recipe.hideBeyond = true;
        }
        if (isBeyond(drawn->high, loader.values()->max())) {
            recipe.max = drawn->high;
            recipe.hideBeyond = true;
        }
    }
    return recipe != before;
}

}  // namespace midtone

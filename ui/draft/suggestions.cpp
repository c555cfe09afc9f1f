#include "ui/draft/suggestions.h"

#include <cmath>
#include <utility>

#include "engine/fit/fit.h"

namespace midtone {

bool Suggestions::make(const DistributionLoader& loader, Recipe& recipe) {
    const Recipe before = recipe;
    if (loader.values() && std::exchange(mOwesCenter, false)) {
        recipe.center = suggestedCenter(*loader.values());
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

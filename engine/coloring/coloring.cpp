#include "engine/coloring/coloring.h"

#include "engine/base/errors.h"
#include "engine/options/options.h"

namespace midtone {

Coloring::Coloring(Scale scale, std::vector<Scale> ownScales)
    : mScale(std::move(scale)), mOwnScales(std::move(ownScales)) {
    if (!mOwnScales.empty() &&
        mOwnScales.size() != bandsNamedBy(recipe()).value_or(std::vector<int>()).size()) {
        throw BadData("A scale's channels are one for each band that its options name.");
    }
}

}  // namespace midtone

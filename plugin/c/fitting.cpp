// From cells or values to a scale.

#include <utility>

#include "engine/gather/array.h"
#include "engine/tables/number_column.h"
#include "plugin/c/boundary.h"
#include "plugin/c/fit_request.h"

using namespace midtone;

char* midtoneNewTally(MidtoneTally** tally) {
    return errorOf([=] {
        needed(tally, "tally");
        *tally = new MidtoneTally();
    });
}

void midtoneFreeTally(MidtoneTally* tally) {
    delete tally;
}

char* midtoneCount(MidtoneTally* tally, const char* format, const void* cells, size_t count,
                   const uint8_t* mask, const double* weights) {
    return errorOf([=] {
        const std::lock_guard lock(needed(tally, "tally")->mutex);
        const Cells stored = cellsIn(objectIn(format));
        tally->blocks.add(
            {stored.format, count > 0 ? needed(cells, "cells") : cells, count, mask, weights},
            stored.origin());
        tally->hasWeights |= weights != nullptr;
    });
}

char* midtoneFit(MidtoneTally* tally, const char* options, MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        const std::lock_guard lock(needed(tally, "tally")->mutex);
        handOverScale(FitRequest(options, tally->hasWeights).fit([tally] {
            return Gathered{tally->blocks.values()};
        }),
                      scale, warnings);
    });
}

char* midtoneFitCells(const char* format, const void* cells, size_t count, const uint8_t* mask,
                      const double* weights, const char* options, MidtoneScale** scale,
                      char** warnings) {
    return errorOf([=] {
        const Cells stored = cellsIn(objectIn(format));
        const FitRequest request(options, weights != nullptr);
        const auto gather = [&] {
            const CellArray array{stored.format, count > 0 ? needed(cells, "cells") : cells, count,
                                  mask, weights};
            return Gathered{
                gatherArray(array, request.described(stored.origin()), request.recipe())};
        };
        handOverScale(request.fit(gather), scale, warnings);
    });
}

char* midtoneFitValues(const double* values, size_t count, const double* weights,
                       const char* options, MidtoneScale** scale, char** warnings) {
    return errorOf([=] {
        Json recipe = objectIn(options);
        const Cells stored = cellsIn({{"nodata", takeFrom(recipe, "nodata")}});
        const auto gather = [&] {
            MissingCount missing;
            for (const double value :
                 std::span(count > 0 ? needed(values, "values") : values, count)) {
                missing.add(value);
            }
            ArrayTally tally;
            tally.add({stored.format, values, count, nullptr, weights}, stored.origin());
            return Gathered{ofFeatures(std::move(tally).values()), missing.notes()};
        };
        handOverScale(FitRequest(recipe.dump().c_str(), weights != nullptr).fit(gather), scale,
                      warnings);
    });
}

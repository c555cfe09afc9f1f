#include "engine/auto/trial.h"

#include "engine/base/errors.h"
#include "engine/methods/method_table.h"
#include "engine/options/options.h"

namespace midtone {

Recipe withMethod(Recipe recipe, std::string_view method) {
    recipe.method = methodNamed(method);
    return withoutUnusedOptions(recipe);
}

std::optional<Trial> tried(const Distribution& values, Recipe recipe, std::string_view method) {
    recipe = withMethod(recipe, method);
    try {
        return Trial{recipe, classesFor(fitInputOf(values, recipe, true), recipe)};
    } catch (const BadData&) {
        return std::nullopt;
    }
}

}  // namespace midtone

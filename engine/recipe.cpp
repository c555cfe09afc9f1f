#include "engine/recipe.h"

#include <algorithm>

#include "engine/color/palettes.h"

namespace midtone {

bool isContinuous(Method method) {
    return method == Method::Linear || method == Method::Equalize;
}

bool needsDistribution(Method method) {
    return method == Method::Equalize;
}

Method methodOf(const Recipe& recipe) {
    return recipe.method.value_or(recipe.center ? Method::Linear : Method::Equalize);
}

int classesOf(const Recipe& recipe) {
    return recipe.classes.value_or(recipe.center ? 9 : 7);
}

std::vector<Color> colorsOf(const Recipe& recipe) {
    std::vector<Color> colors;
    if (recipe.colors) {
        colors = *recipe.colors;
    } else if (recipe.center) {
        colors = {parseColor("#b2182b"), parseColor("white"), parseColor("#2166ac")};
    } else {
        colors = viridis();
    }
    if (recipe.reverse.value_or(false)) {
        std::reverse(colors.begin(), colors.end());
    }
    return colors;
}

}  // namespace midtone

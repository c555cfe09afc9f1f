// Prints the seconds that one move of the panel's slider takes to refit the summary's values.

#include <chrono>
#include <iostream>

#include "engine/formats/summary.h"
#include "engine/style/style.h"

int main(int argc, char** argv) try {
    using namespace midtone;
    const Variables held = thinnedForDragging(readSummaryFile(argc == 2 ? argv[1] : "").values);
    Style style{{{.method = methodNamed("equalize")}, {}}, nullptr};
    constexpr int kMoves = 100;
    const auto start = std::chrono::steady_clock::now();
    for (int move = 0; move < kMoves; ++move) {
        style.options.recipe.center = 100.0 + move;
        style = refitted(style, held, {});
    }
    const std::chrono::duration<double> all = std::chrono::steady_clock::now() - start;
    std::cout << all.count() / kMoves << '\n';
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

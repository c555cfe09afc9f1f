// Prints a color for each number on standard input, on a scale about zero.
#include <engine/midtone.h>

#include <iostream>
#include <iterator>
#include <vector>

int main() {
    try {
        const std::vector<double> values(std::istream_iterator<double>(std::cin), {});
        const midtone::Options options = midtone::optionsFromText(R"({"center": 0})");
        const midtone::Scale scale = fit(midtone::Distribution::of(values), options.recipe);
        for (const double value : values) {
            std::cout << value << ' ' << hexText(scale.colorOf(value)) << '\n';
        }
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

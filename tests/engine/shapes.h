#pragma once

#include <cmath>
#include <functional>
#include <map>
#include <random>

#include "engine/base/number_text.h"
#include "tests/engine/support.h"

namespace midtone {

/// Seeded data of many shapes, as short decimals. By arithmetic alone, since each standard library
/// has distributions of its own.
inline std::map<std::string, std::vector<double>> dataOfManyShapes(std::size_t count) {
    std::mt19937_64 random(count);
    const auto even = [&] { return (static_cast<double>(random() >> 12) + 0.5) / 0x1p52; };
    const auto bell = [&] {
        const double radius = std::sqrt(-2 * std::log(even()));
        return radius * std::cos(6.283185307179586 * even());
    };
    const std::map<std::string, std::function<double()>> shapes{
        {"even", [&] { return 100 * even(); }},
        {"bell", [&] { return 3 * bell() + 1; }},
        {"heavy tail", [&] { return std::exp(2 * bell()); }},
        {"two heavy tails", [&] { return std::tan(3.14159 * (even() - 0.5)); }},
        {"negative", [&] { return -5 - std::exp(bell()); }},
        {"dry", [&] { return even() < 0.6 ? 0 : std::exp(bell()); }},
        {"tie within", [&] { return even() < 0.3 ? 2.5 : 4 * bell(); }},
        {"counts", [&] { return std::floor(1 / std::pow(even(), 0.7)); }},
        {"grades", [&] { return std::floor(1 + 5 * even()); }},
        {"two humps", [&] { return even() < 0.7 ? bell() : 40 + bell(); }},
        {"one outlier in a hundred", [&] { return even() < 0.01 ? 1e6 * even() : bell(); }},
        {"far from zero", [&] { return 1000 + std::round(300 * bell()) / 100; }},
        {"tiny", [&] { return 1e-17 * std::exp(bell()); }},
        {"huge", [&] { return 1e21 * bell(); }}};
    std::map<std::string, std::vector<double>> all;
    for (const auto& [name, draw] : shapes) {
        for (std::size_t i = 0; i < count; ++i) {
            all[name].push_back(roundToDigits(draw(), 6));
        }
    }
    return all;
}

}  // namespace midtone

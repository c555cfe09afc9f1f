#pragma once

#include <optional>
#include <string>
#include <vector>

namespace midtone {

/// Which values of a dataset to color. The options are described in options.cpp.
struct Selection {
    std::optional<int> band{};
    std::optional<std::string> layer{};
    std::optional<std::string> field{};
    std::optional<std::string> where{};
    std::optional<std::string> divideBy{};
    std::optional<double> times{};
    std::optional<std::vector<double>> nodata{};

    [[nodiscard]] bool asksForFeatures() const noexcept {
        return layer || field || where || divideBy;
    }

    friend bool operator==(const Selection&, const Selection&) = default;
};

}  // namespace midtone

#include "engine/survey/collar.h"

#include <algorithm>
#include <cmath>

#include "engine/survey/stored_numbers.h"

namespace midtone {

bool mayHaveCollar(const Distribution& values, const CellFormat& format) {
    const std::uint64_t zeros = values.countOf(unpacked(0, format) * format.times);
    return values.size() >= 16 && zeros > 0 && 50 * zeros >= countOfAll(values);
}

std::set<Sign> collarSigns(const CellFormat& format, const RowReader& rowAt) {
    const auto isData = [](double size) { return size > 0; };
    std::vector<double> inner;
    std::vector<double> edges;
    int rowsWithGaps = 0;
    for (const double share : kCollarRows) {
        std::vector<double> row = rowAt(share);
        std::ranges::transform(row, row.begin(),
                               [&](double value) { return std::abs(storedOf(value, format)); });
        const auto first = std::find_if(row.begin(), row.end(), isData);
        const auto end = std::find_if(row.rbegin(), row.rend(), isData).base();
        if (end - first < 4) {
            continue;
        }
        // A row or two may cross a bay, as the fan of a reprojected grid has on its polar side.
        if (std::count(first, end, 0.0) * 20 > end - first && ++rowsWithGaps > 2) {
            return {};
        }
        // One cell in, since resampling blurs the outermost.
        if (first != row.begin() && row.front() == 0) {
            edges.push_back(first[1]);
        }
        if (end != row.end() && row.back() == 0) {
            edges.push_back(end[-2]);
        }
        std::copy_if(first, end, std::back_inserter(inner), isData);
    }
    if (edges.size() < 4) {
        return {};
    }
    std::ranges::sort(inner);
    // Data that fade out, as rain does, have only their smallest values at the edge. Data that
    // slope across the scene have them along half of it.
    const double small = std::min(inner[inner.size() / 4], inner[inner.size() / 2] / 3);
    const double median = inner[inner.size() / 2];
    const auto shareAbove = [&edges](double limit) {
        return static_cast<double>(
                   std::ranges::count_if(edges, [limit](double size) { return size > limit; })) /
               static_cast<double>(edges.size());
    };
    if (3 * shareAbove(small) <= 1 || inner.front() >= median) {
        return {};
    }
    return 4 * shareAbove(median) >= 1 ? std::set{Sign::Collar, Sign::CutEdge}
                                       : std::set{Sign::Collar};
}

}  // namespace midtone

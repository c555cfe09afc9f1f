#include "engine/hexagons/lattice.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "engine/base/errors.h"
#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr double kRoot3 = std::numbers::sqrt3;
constexpr double kFarthestStep = 1e14;

}  // namespace

Lattice::Lattice(double radius, Top top) : mRadius(radius), mTop(top) {
    if (!std::isnormal(radius) || radius < 0) {
        throw BadOption("radius must be greater than 0, not {}.", radius);
    }
}

Node Lattice::centerNear(Point point) const {
    const double along = (mTop == Top::Pointy ? point.y : point.x) / (mRadius / 2);
    const double across = (mTop == Top::Pointy ? point.x : point.y) / (mRadius * kRoot3 / 2);
    if (!(std::abs(along) < kFarthestStep && std::abs(across) < kFarthestStep)) {
        throw BadData("A radius of {} is too small for a point at {}, {}. Use a larger one.",
                      mRadius, point.x, point.y);
    }
    // The nearest center is in one of the two rows that the point lies between.
    const auto nearestInRow = [across](std::int64_t row) {
        const std::int64_t shift = row & 1;
        return Node{3 * row, 2 * static_cast<std::int64_t>(
                                     std::floor((across - static_cast<double>(shift)) / 2 + 0.5)) +
                                 shift};
    };
    const auto squaredDistance = [&](Node node) {
        const double a = along - static_cast<double>(node.along);
        const double b = across - static_cast<double>(node.across);
        return a * a + 3 * b * b;
    };
    const auto row = static_cast<std::int64_t>(std::floor(along / 3));
    const Node first = nearestInRow(row);
    const Node second = nearestInRow(row + 1);
    return squaredDistance(first) <= squaredDistance(second) ? first : second;
}

Point Lattice::pointOf(Node node) const noexcept {
    const double along = static_cast<double>(node.along) * (mRadius / 2);
    const double across = static_cast<double>(node.across) * (mRadius * kRoot3 / 2);
    return mTop == Top::Pointy ? Point{across, along} : Point{along, across};
}

std::array<Point, 6> Lattice::cornersOf(Node center) const noexcept {
    constexpr std::array<Node, 6> kSteps{{{2, 0}, {1, -1}, {-1, -1}, {-2, 0}, {-1, 1}, {1, 1}}};
    std::array<Point, 6> corners{};
    std::ranges::transform(kSteps, corners.begin(), [&](Node step) {
        return pointOf({center.along + step.along, center.across + step.across});
    });
    if (mTop == Top::Flat) {
        std::ranges::reverse(corners);
    }
    return corners;
}

void Lattice::refuseMoreThan(double most, double width, double height) const {
    const double count = (width / (kRoot3 * mRadius) + 1) * (height / (1.5 * mRadius) + 1);
    if (count > most) {
        const double least = std::max(std::sqrt(width * height / (1.5 * kRoot3 * most)),
                                      std::max(width, height) / most);
        throw BadData(
            "A radius of {:g} would cut an area of {:g} by {:g} into {:.0e} hexagons. "
            "Use one of {:g} or more.",
            mRadius, width, height, count, roundToDigits(2 * least, 1));
    }
}

}  // namespace midtone

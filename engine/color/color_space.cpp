#include "engine/color/color_space.h"

#include <algorithm>
#include <cmath>

namespace midtone {
namespace {

using Triple = std::array<double, 3>;
using Matrix = std::array<Triple, 3>;

constexpr Triple product(const Matrix& matrix, const Triple& column) {
    Triple result{};
    for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t i = 0; i < 3; ++i) {
            result[row] += matrix[row][i] * column[i];
        }
    }
    return result;
}

// Inverting here, not quoting a rounded inverse, lets every color survive the round trip.
constexpr Matrix inverse(const Matrix& m) {
    Matrix cofactors{};
    for (std::size_t r = 0; r < 3; ++r) {
        for (std::size_t c = 0; c < 3; ++c) {
            cofactors[c][r] = m[(r + 1) % 3][(c + 1) % 3] * m[(r + 2) % 3][(c + 2) % 3] -
                              m[(r + 1) % 3][(c + 2) % 3] * m[(r + 2) % 3][(c + 1) % 3];
        }
    }
    const double determinant = product(cofactors, {m[0][0], m[1][0], m[2][0]})[0];
    for (auto& row : cofactors) {
        for (double& entry : row) {
            entry /= determinant;
        }
    }
    return cofactors;
}

template <typename Function>
Triple each(const Triple& triple, Function function) {
    return {function(triple[0]), function(triple[1]), function(triple[2])};
}

double toLinear(double channel) {
    const double unit = channel / 255;
    return unit <= 0.04045 ? unit / 12.92 : std::pow((unit + 0.055) / 1.055, 2.4);
}

double fromLinear(double light) {
    return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055);
}

// CIE 1976 L*a*b*, with the white that R takes for D65 (x is 0.3137, not 0.3127). White stays
// neutral either way, but a spline that leaves the gamut would stray from R's by several levels.
constexpr Triple kWhite{0.3137 / 0.3291, 1, (1 - 0.3137 - 0.3291) / 0.3291};

constexpr Matrix linearToXyz() {
    Matrix primaries{{{0.64, 0.30, 0.15}, {0.33, 0.60, 0.06}, {0.03, 0.10, 0.79}}};
    const Triple strengths = product(inverse(primaries), kWhite);
    for (Triple& row : primaries) {
        row = {row[0] * strengths[0], row[1] * strengths[1], row[2] * strengths[2]};
    }
    return primaries;
}

constexpr Matrix kLinearToXyz = linearToXyz();
constexpr Matrix kXyzToLinear = inverse(kLinearToXyz);
constexpr double kKnee = 6.0 / 29;

Triple toLab(const Triple& linear) {
    const auto [x, y, z] = product(kLinearToXyz, linear);
    const auto f = each({x / kWhite[0], y / kWhite[1], z / kWhite[2]}, [](double t) {
        return t > kKnee * kKnee * kKnee ? std::cbrt(t) : t / (3 * kKnee * kKnee) + 4.0 / 29;
    });
    return {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
}

Triple fromLab(const Triple& lab) {
    const double fy = (lab[0] + 16) / 116;
    const auto [x, y, z] = each({fy + lab[1] / 500, fy, fy - lab[2] / 200}, [](double f) {
        return f > kKnee ? f * f * f : 3 * kKnee * kKnee * (f - 4.0 / 29);
    });
    return product(kXyzToLinear, {x * kWhite[0], y * kWhite[1], z * kWhite[2]});
}

// Björn Ottosson's Oklab.
constexpr Matrix kLinearToCones{{{0.4122214708, 0.5363325363, 0.0514459929},
                                 {0.2119034982, 0.6806995451, 0.1073969566},
                                 {0.0883024619, 0.2817188376, 0.6299787005}}};
constexpr Matrix kRootsToOklab{{{0.2104542553, 0.7936177850, -0.0040720468},
                                {1.9779984951, -2.4285922050, 0.4505937099},
                                {0.0259040371, 0.7827717662, -0.8086757660}}};
constexpr Matrix kConesToLinear = inverse(kLinearToCones);
constexpr Matrix kOklabToRoots = inverse(kRootsToOklab);

Triple toOklab(const Triple& linear) {
    const Triple cones = product(kLinearToCones, linear);
    return product(kRootsToOklab, each(cones, [](double cone) { return std::cbrt(cone); }));
}

Triple fromOklab(const Triple& oklab) {
    const Triple roots = product(kOklabToRoots, oklab);
    return product(kConesToLinear, each(roots, [](double root) { return root * root * root; }));
}

std::uint8_t toByte(double channel) {
    return static_cast<std::uint8_t>(std::lround(std::clamp(channel, 0.0, 255.0)));
}

}  // namespace

Coordinates coordinatesOf(Color color, ColorSpace space) {
    Triple triple{1.0 * color.red, 1.0 * color.green, 1.0 * color.blue};
    if (space != ColorSpace::Rgb) {
        triple = (space == ColorSpace::Lab ? toLab : toOklab)(each(triple, toLinear));
    }
    return {triple[0], triple[1], triple[2], 1.0 * color.alpha};
}

Color colorAt(const Coordinates& coordinates, ColorSpace space) {
    Triple triple{coordinates[0], coordinates[1], coordinates[2]};
    if (space != ColorSpace::Rgb) {
        triple = each((space == ColorSpace::Lab ? fromLab : fromOklab)(triple), fromLinear);
    }
    return {toByte(triple[0]), toByte(triple[1]), toByte(triple[2]), toByte(coordinates[3])};
}

Color colorWithinGamut(const Coordinates& oklab) {
    const auto [lightness, a, b, alpha] = oklab;
    const auto fits = [&oklab](double share) {
        constexpr double kSlack = 1e-5;
        const auto [least, most] =
            std::ranges::minmax(fromOklab({oklab[0], oklab[1] * share, oklab[2] * share}));
        return least >= -kSlack && most <= 1 + kSlack;
    };
    double share = fits(1) ? 1 : 0;
    constexpr int kHalvings = 8;
    for (int i = 1; i <= kHalvings && share < 1; ++i) {
        const double more = share + 1.0 / (1 << i);
        share = fits(more) ? more : share;
    }
    return colorAt({lightness, a * share, b * share, alpha}, ColorSpace::Oklab);
}

Color seenWith(Deficiency deficiency, Color color) {
    // Machado, Oliveira and Fernandes (2009), at full severity.
    constexpr Matrix kProtan{{{0.152286, 1.052583, -0.204868},
                              {0.114503, 0.786281, 0.099216},
                              {-0.003882, -0.048116, 1.051998}}};
    constexpr Matrix kDeutan{{{0.367322, 0.860646, -0.227968},
                              {0.280085, 0.672501, 0.047413},
                              {-0.011820, 0.042940, 0.968881}}};
    const Triple linear = each({1.0 * color.red, 1.0 * color.green, 1.0 * color.blue}, toLinear);
    const auto [red, green, blue] =
        each(product(deficiency == Deficiency::Protanopia ? kProtan : kDeutan, linear), fromLinear);
    return {toByte(red), toByte(green), toByte(blue), color.alpha};
}

}  // namespace midtone

#include "engine/maps/insets.h"

#include <fmt/format.h>

#include "engine/base/number_text.h"

namespace midtone {
namespace {

constexpr std::size_t kMostInsets = 6;
constexpr double kMostRemoteShare = 0.2;
/// Insets must enlarge the rest by this much, or else leave that much less of the sheet empty.
constexpr double kLeastGain = 1.4;
constexpr double kLeastGainInArea = 2.5;
/// Beyond this, a rock would look like a province.
constexpr double kMostEnlargement = 4;
/// That of the longest label, in units of its size.
constexpr double kLabelWidth = 7;
constexpr std::size_t kNoGroup = SIZE_MAX;

double gapBetween(const Bounds& a, const Bounds& b) {
    return std::hypot(std::max({0.0, a.low.x - b.high.x, b.low.x - a.high.x}),
                      std::max({0.0, a.low.y - b.high.y, b.low.y - a.high.y}));
}

/// Gives the rectangle that holds the middles of most of the parts.
Bounds coreOf(std::vector<MapPart> parts, double total) {
    Bounds core;
    for (const auto axis : {&Point::x, &Point::y}) {
        std::ranges::sort(parts, {},
                          [&](const MapPart& part) { return part.bounds.middle().*axis; });
        double seen = 0;
        for (const MapPart& part : parts) {
            const double place = part.bounds.middle().*axis;
            core.low.*axis = seen <= kMostRemoteShare * total ? place : core.low.*axis;
            core.high.*axis = seen < (1 - kMostRemoteShare) * total ? place : core.high.*axis;
            seen += part.weight;
        }
    }
    return core;
}

/// Gives a group every free part within reach, as far as that grows with it.
Bounds grown(Bounds bounds, std::size_t group, const std::function<double(const Bounds&)>& reach,
             const std::vector<MapPart>& parts, std::vector<std::size_t>& groups) {
    for (bool hasGrown = true; hasGrown;) {
        const Bounds before = bounds;
        const double widestGap = reach(before);
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (groups[i] == kNoGroup && gapBetween(parts[i].bounds, before) <= widestGap) {
                groups[i] = group;
                bounds.add(parts[i].bounds);
            }
        }
        hasGrown = bounds.low != before.low || bounds.high != before.high;
    }
    return bounds;
}

/// Gives the bounds of each group, and stops at one more than there is room for.
std::vector<Bounds> grouped(const std::vector<MapPart>& parts, const Bounds& core, double gapShare,
                            std::vector<std::size_t>& groups) {
    groups.assign(parts.size(), kNoGroup);
    std::vector<Bounds> all{grown(
        core, 0, [=](const Bounds& own) { return gapShare * own.longerSide(); }, parts, groups)};
    // From afar, the islands of an archipelago are neighbors.
    const auto reach = [main = all[0], gapShare](const Bounds& own) {
        const double side = main.longerSide();
        return std::max(1.5 * gapShare * side, std::min(gapBetween(own, main) / 5, side / 2));
    };
    while (all.size() <= kMostInsets + 1) {
        const MapPart* westmost = nullptr;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (groups[i] == kNoGroup &&
                (westmost == nullptr || parts[i].bounds.low.x < westmost->bounds.low.x)) {
                westmost = &parts[i];
            }
        }
        if (westmost == nullptr) {
            break;
        }
        all.push_back(grown(westmost->bounds, all.size(), reach, parts, groups));
    }
    return all;
}

/// Rounds down to one digit, or to 1.5 of it.
double roundFactor(double factor) {
    const int exponent = decimalExponent(factor);
    const double digits = factor / timesPowerOfTen(1, exponent) + 1e-9;
    return timesPowerOfTen(digits >= 1.5 && digits < 2 ? 1.5 : std::floor(digits), exponent);
}

/// What is measured in the main panel's pixels.
struct InsetRules {
    double side;
    bool isInARow;

    [[nodiscard]] double padding() const { return side / 80; }
    [[nodiscard]] double labelSize() const { return std::max(9.0, side / 85); }
    [[nodiscard]] double smallest() const { return side / 14; }
    [[nodiscard]] double thickest() const { return side / 6; }
};

/// Sizes an inset, given how many pixels a unit of its plane has at the main panel's scale.
Panel sizedInset(Panel inset, double pixelsAUnit, double longest, const InsetRules& rules) {
    const double width = inset.shown.width() * pixelsAUnit;
    const double height = inset.shown.height() * pixelsAUnit;
    const auto [along, across] =
        rules.isInARow ? std::pair(width, height) : std::pair(height, width);
    double factor = 1;
    if (std::max(width, height) > 0) {
        const double enlarged =
            std::clamp(rules.smallest() / std::max(width, height), 1.0, kMostEnlargement);
        factor = roundFactor(std::min({enlarged, longest / along, rules.thickest() / across}));
    }
    if (factor != 1) {
        inset.labels.push_back(fmt::format("scale × {}", shortestText(factor)));
    }
    const double room = static_cast<double>(inset.labels.size()) * kLineHeight * rules.labelSize();
    const double ofLabels = inset.labels.empty() ? 0 : kLabelWidth * rules.labelSize();
    inset.box.width = std::ceil(
        std::max(std::max(width * factor, rules.smallest()) + 2 * rules.padding(), ofLabels));
    inset.box.height =
        std::ceil(std::max(height * factor, rules.smallest()) + 2 * rules.padding() + room);
    const double unit = 1 / (pixelsAUnit * factor);
    const Point middle{inset.shown.middle().x, inset.shown.middle().y - room * unit / 2};
    const Point half{inset.box.width * unit / 2, inset.box.height * unit / 2};
    inset.shown = {{middle.x - half.x, middle.y - half.y}, {middle.x + half.x, middle.y + half.y}};
    return inset;
}

/// Makes the insets of a row equally high, or those of a column equally wide.
void evenOut(std::vector<Panel>& insets, bool isInARow) {
    const auto across = isInARow ? &Box::height : &Box::width;
    const auto axis = isInARow ? &Point::y : &Point::x;
    double thickest = 0;
    for (const Panel& inset : insets) {
        thickest = std::max(thickest, inset.box.*across);
    }
    for (Panel& inset : insets) {
        Bounds& shown = inset.shown;
        const double more =
            (shown.high.*axis - shown.low.*axis) * (thickest / inset.box.*across - 1);
        shown.low.*axis -= more / 2;
        shown.high.*axis += more / 2;
        inset.box.*across = thickest;
    }
}

/// Gives the panel its box, and widens what it shows if that has no width or no height.
void sizeMainPanel(Panel& main, int longerSide) {
    Bounds& shown = main.shown;
    const double side = shown.longerSide() > 0
                            ? shown.longerSide()
                            : 1 + std::max(std::abs(shown.low.x), std::abs(shown.low.y));
    const Point middle = shown.middle();
    const double half = shown.longerSide() > 0 ? side / longerSide / 2 : side / 2;
    shown.add(Bounds{{middle.x - half, middle.y - half}, {middle.x + half, middle.y + half}});
    main.box = {0, 0, std::max(1.0, std::round(shown.width() / side * longerSide)),
                std::max(1.0, std::round(shown.height() / side * longerSide))};
}

}  // namespace

std::vector<std::size_t> remoteGroups(const std::vector<MapPart>& parts) {
    Bounds whole;
    double total = 0;
    for (const MapPart& part : parts) {
        whole.add(part.bounds);
        total += part.weight;
    }
    const Bounds core = coreOf(parts, total);
    std::vector<std::size_t> groups;
    for (const double gapShare : {0.1, 0.2, 0.4, 0.8}) {
        const std::vector<Bounds> all = grouped(parts, core, gapShare, groups);
        double remote = 0;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            remote += groups[i] > 0 ? parts[i].weight : 0;
        }
        const double side = all[0].longerSide();
        const auto isSmaller = [side](const Bounds& own) { return own.longerSide() <= side; };
        // Among a few scattered points, a gap as wide as their spacing means nothing.
        const double spacing = side / std::sqrt(total);
        const auto isRemote = [&](const Bounds& own) { return gapBetween(own, all[0]) > spacing; };
        const bool isWorthIt =
            kLeastGain * side <= whole.longerSide() ||
            kLeastGainInArea * all[0].width() * all[0].height() <= whole.width() * whole.height();
        if (all.size() > 1 && all.size() <= kMostInsets + 1 && remote <= kMostRemoteShare * total &&
            side > 0 && isWorthIt && std::ranges::all_of(all, isSmaller) &&
            std::all_of(all.begin() + 1, all.end(), isRemote)) {
            return groups;
        }
    }
    return std::vector<std::size_t>(parts.size());
}

void layOutPanels(MapPicture& map, int longerSide, const std::vector<double>& stretches) {
    sizeMainPanel(map.panels[0], longerSide);
    const Box main = map.panels[0].box;
    const double pixelsOnGround = longerSide / map.panels[0].shown.longerSide() * stretches[0];
    const InsetRules rules{static_cast<double>(longerSide), main.width >= main.height};
    const double gap = std::round(rules.padding());
    std::vector<Panel> insets;
    double end = HUGE_VAL;
    for (double longest = rules.side / 3; end > rules.side + gap && longest > rules.side / 50;
         longest *= 0.9) {
        insets.clear();
        end = 0;
        for (std::size_t i = 1; i < map.panels.size(); ++i) {
            Box& box = insets
                           .emplace_back(sizedInset(map.panels[i], pixelsOnGround / stretches[i],
                                                    longest, rules))
                           .box;
            box.left = rules.isInARow ? end : main.width + gap;
            box.top = rules.isInARow ? main.height + gap : end;
            end += (rules.isInARow ? box.width : box.height) + gap;
        }
    }
    evenOut(insets, rules.isInARow);
    std::ranges::move(insets, map.panels.begin() + 1);
    map.size = {};
    for (const Panel& panel : map.panels) {
        map.size = {std::max(map.size.width, static_cast<int>(panel.box.left + panel.box.width)),
                    std::max(map.size.height, static_cast<int>(panel.box.top + panel.box.height))};
    }
}

std::string placeLabel(Point degrees) {
    const auto named = [](double angle, const char* negative, const char* positive) {
        const long whole = std::lround(angle);
        const char* const side = whole < 0 ? negative : positive;
        return fmt::format("{}°{}", std::abs(whole), whole % 180 == 0 ? "" : side);
    };
    return named(degrees.y, "S", "N") + " " + named(std::remainder(degrees.x, 360), "W", "E");
}

std::vector<Box> framesOf(const MapPicture& map) {
    std::vector<Box> frames(map.frame ? 1 : 0, map.frame.value_or(Box()));
    for (const Panel& inset : map.insets()) {
        const auto [left, top, width, height] = inset.box;
        frames.push_back({left + 0.5, top + 0.5, width - 1, height - 1});
    }
    return frames;
}

std::vector<MapText> labelsOf(const MapPicture& map) {
    std::vector<MapText> texts;
    for (const Panel& inset : map.insets()) {
        const Box& main = map.panels[0].box;
        const double size = InsetRules{std::max(main.width, main.height), true}.labelSize();
        Point start{inset.box.left + size / 3, inset.box.top + inset.box.height - size / 2};
        for (auto line = inset.labels.rbegin(); line != inset.labels.rend(); ++line) {
            texts.push_back({*line, start, size, kQuietText});
            start.y -= kLineHeight * size;
        }
    }
    return texts;
}

}  // namespace midtone

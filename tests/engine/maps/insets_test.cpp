#include "engine/maps/insets.h"

#include <random>

#include "tests/engine/support.h"

namespace midtone {
namespace {

using testing::Each;
using testing::ElementsAre;

std::vector<MapPart> mainlandWith(const std::vector<Point>& islands) {
    std::vector<MapPart> parts;
    for (int i = 0; i < 100; ++i) {
        const Point corner{i % 10 * 1.0, std::floor(i / 10.0)};
        parts.push_back({{corner, {corner.x + 1, corner.y + 1}}, 1});
    }
    for (const Point island : islands) {
        parts.push_back({{island, {island.x + 0.5, island.y + 0.5}}, 1});
    }
    return parts;
}

std::vector<std::size_t> groupsOf(const std::vector<Point>& islands) {
    const auto groups = remoteGroups(mainlandWith(islands));
    EXPECT_THAT(std::span(groups).first(100), Each(0));
    return {groups.begin() + 100, groups.end()};
}

}  // namespace

TEST(Insets, NeighborsShareOneAndTheWestmostComesFirst) {
    EXPECT_THAT(groupsOf({{50, 0}, {-30, 5}, {51, 1}, {10.5, 3}}), ElementsAre(2, 1, 2, 0));
}

TEST(Insets, IslandsThatTakeLittleRoomStay) {
    EXPECT_THAT(groupsOf({{13, 5}}), ElementsAre(0));
}

TEST(Insets, ManyRemotePartsAreNoIslands) {
    EXPECT_THAT(groupsOf(std::vector(30, Point{50, 0})), Each(0));
    std::vector<Point> scattered;
    for (int i = 1; i <= 8; ++i) {
        scattered.push_back({100.0 * i, 0});
    }
    EXPECT_THAT(groupsOf(scattered), Each(0));
}

TEST(Insets, EvenlyScatteredPointsHaveNone) {
    std::mt19937 random(1);  // NOLINT(*-msc51-cpp,*-msc32-c)
    std::uniform_real_distribution<double> anywhere;
    int withInsets = 0;
    for (std::size_t count = 10; count < 210; ++count) {
        std::vector<MapPart> parts;
        while (parts.size() < count) {
            const Point point{anywhere(random), anywhere(random)};
            parts.push_back({{point, point}, 1});
        }
        withInsets += std::ranges::max(remoteGroups(parts)) > 0 ? 1 : 0;
    }
    EXPECT_EQ(withInsets, 0);
}

TEST(Insets, EachShowsItsPartsAtTheScaleThatItNames) {
    MapPicture map{{},
                   {{nullptr, {{0, 0}, {50, 100}}},
                    {nullptr, {{0, 0}, {80, 20}}},
                    {nullptr, {{5, 5}, {15, 15}}}}};

    layOutPanels(map, 1000, {1, 1, 1});

    const Panel& large = map.panels[1];
    EXPECT_THAT(large.labels, ElementsAre("scale × 0.2"));
    EXPECT_NEAR(large.pixelOf({80, 0}).x - large.pixelOf({0, 0}).x, 160, 1e-9);
    EXPECT_GT(large.box.left, 500);
    const Panel& small = map.panels[2];
    EXPECT_THAT(small.labels, ElementsAre());
    EXPECT_NEAR(small.pixelOf({15, 5}).x - small.pixelOf({5, 5}).x, 100, 1e-9);
    EXPECT_GT(small.box.top, large.box.top + large.box.height);
    EXPECT_EQ(map.size.height, 1000);
}

TEST(Insets, TheEquatorAndTheDateLineHaveNoSide) {
    EXPECT_EQ(placeLabel({269.2, -0.4}), "0° 91°W");
    EXPECT_EQ(placeLabel({179.7, -16.6}), "17°S 180°");
}

TEST(Insets, OnASmallMapTheirLabelsCanStillBeRead) {
    MapPicture map{{}, {{nullptr, {{0, 0}, {100, 50}}}, {nullptr, {{0, 0}, {1, 1}}}}};

    layOutPanels(map, 300, {1, 1});

    const MapText label = labelsOf(map).at(0);
    EXPECT_GE(label.size, 9);
    EXPECT_GT(map.panels[1].box.width, 0.6 * label.size * static_cast<double>(label.text.size()));
}

}  // namespace midtone

#include "engine/base/parallel.h"

#include <numeric>
#include <thread>

#include "engine/base/errors.h"
#include "tests/engine/support.h"

namespace midtone {

TEST(InParallel, TakesEachItemOnceAndItsTurnInOrderOnTheSameThread) {
    std::vector<std::size_t> held(8);
    std::vector<std::size_t> order;
    const auto caller = std::this_thread::get_id();
    inParallel(
        500, held.size(), [&](std::size_t item, std::size_t thread) { held[thread] = item; },
        [&](std::size_t, std::size_t thread) { order.push_back(held[thread]); },
        [&](double) { EXPECT_EQ(std::this_thread::get_id(), caller); });
    std::vector<std::size_t> expected(500);
    std::iota(expected.begin(), expected.end(), 0);
    EXPECT_EQ(order, expected);
}

TEST(InParallel, ReportsTheShareThatIsDone) {
    std::vector<double> shares;
    inParallel(
        4, 1, [](std::size_t, std::size_t) {}, nullptr,
        [&](double share) { shares.push_back(share); });
    EXPECT_THAT(shares, testing::ElementsAre(0.25, 0.5, 0.75, 1));
}

TEST(InParallel, StopsAtAnExceptionAndGivesNoLaterItemItsTurn) {
    std::size_t turns = 0;
    const auto failAt40 = [](std::size_t item, std::size_t) {
        if (item == 40) {
            throw BadData("forty");
        }
    };
    EXPECT_THROW(inParallel(
                     500, 8, failAt40, [&](std::size_t, std::size_t) { ++turns; }, ignoreProgress),
                 BadData);
    EXPECT_LE(turns, 40);
}

}  // namespace midtone

#include <gtest/gtest.h>

#include <filesystem>
#include <set>

#include "engine/base/text_file.h"
#include "tests/fuzz/targets.h"

namespace midtone {

TEST(Fuzzing, SeedsAreReadAndOnlyFindsNamedSoAreRefused) {
    std::set<std::string> targets;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(MIDTONE_FUZZ_INPUTS)) {
        if (entry.is_regular_file()) {
            const std::string target = entry.path().parent_path().filename().string();
            const bool isSound = !entry.path().filename().string().starts_with("refused");
            EXPECT_EQ(runFuzzTarget(target, readFile(entry.path(), 1, "input")), isSound) << entry;
            targets.insert(target);
        }
    }
    EXPECT_EQ(targets.size(), 6U);
}

}  // namespace midtone

#include <gtest/gtest.h>

#include <filesystem>

#include "engine/base/text_file.h"
#include "tests/fuzz/targets.h"

namespace midtone {

TEST(Fuzzing, SeedsAndEarlierFindsAreReadOrRefused) {
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(MIDTONE_FUZZ_INPUTS)) {
        if (entry.is_regular_file()) {
            const std::string target = entry.path().parent_path().filename().string();
            EXPECT_NO_THROW(runFuzzTarget(target, readFile(entry.path(), 1, "input"))) << entry;
            ++count;
        }
    }
    EXPECT_GT(count, 10);
}

}  // namespace midtone

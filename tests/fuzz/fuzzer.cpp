#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer looks for this name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const kName = std::getenv("MIDTONE_FUZZ_TARGET");  // NOLINT(*-mt-unsafe)
    midtone::runFuzzTarget(kName != nullptr ? kName : "",
                           {reinterpret_cast<const char*>(data), size});
    return 0;
}

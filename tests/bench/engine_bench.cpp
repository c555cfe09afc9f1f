// The engine beside its C++ peers, on a file of raw cells. engine.py makes that file, checks the
// breaks that come back as labels, and prints the ratios.

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <span>

#include "engine/cells/painter.h"
#include "engine/cells/tally.h"
#include "engine/fit/fit.h"
#include "engine/style/style.h"

namespace midtone {
namespace {

constexpr int kNoData = -9999;

template <typename Work>
void measure(const char* name, Work work, const std::string& label = {}) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it
    benchmark::RegisterBenchmark(name, [=](benchmark::State& state) {
        for ([[maybe_unused]] auto pass : state) {
            work();
            benchmark::ClobberMemory();
        }
        state.SetLabel(label);
    })->UseRealTime();
}

template <typename Cell>
class Benchmarks {
  public:
    Benchmarks(const std::filesystem::path& file, CellType type)
        : mFormat{.type = type, .noData = keyOfNumber(type, kNoData)},
          mCells(std::filesystem::file_size(file) / sizeof(Cell)) {
        const auto bytes = std::as_writable_bytes(std::span(mCells));
        std::ifstream(file, std::ios::binary)
            .read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
    }

    void run() {
        measureFit("equalize", mCells, {.method = methodNamed("equalize")});
        measurePainter();
        measureNatural("natural_1m", 1'000'000);
        measureNatural("natural_100k", 100'000);
        measure("sort_1m", [values = firstValues(1'000'000)] {
            auto copy = values;
            std::sort(copy.begin(), copy.end());
            benchmark::DoNotOptimize(copy.data());
        });
        measureSlider();
        benchmark::RunSpecifiedBenchmarks();
    }

  private:
    [[nodiscard]] Distribution gathered(const std::vector<Cell>& cells) const {
        Tally tally(mFormat);
        tally.add(cells.data(), cells.size());
        return tally.distribution();
    }

    [[nodiscard]] std::vector<Cell> firstValues(std::size_t count) const {
        std::vector<Cell> values;
        std::remove_copy(mCells.begin(), mCells.end(), std::back_inserter(values), Cell{kNoData});
        values.resize(count);
        return values;
    }

    void measureFit(const char* name, const std::vector<Cell>& cells, const Recipe& recipe) {
        const auto work = [=, this] { return fit(gathered(cells), recipe); };
        measure(name, work, fmt::format("[{}]", fmt::join(work().table().breaks, ",")));
    }

    void measureNatural(const char* name, std::size_t count) {
        measureFit(name, firstValues(count), {.method = methodNamed("natural"), .classes = 7});
    }

    void measurePainter() {
        const Scale scale = fit(gathered(mCells), {.method = methodNamed("equalize")});
        const CellDecoder decoder(mFormat);
        std::vector<Cell> limits;
        for (const Scale::Entry& entry : scale.entries()) {
            const auto isWithin = [&](CellKey key) {
                return decoder.valueOf(key) <= entry.highest;
            };
            limits.push_back(cellOfKey<Cell>(*lastKeyThat(numberKeys(mFormat.type), isWithin)));
        }
        const auto search = [=, this] {
            std::transform(mCells.begin(), mCells.end(), mIndexes.begin(), [&](Cell cell) {
                const auto found = std::lower_bound(limits.begin(), limits.end(), cell);
                return cell == kNoData ? kMissingIndex
                                       : static_cast<std::uint8_t>(found - limits.begin());
            });
        };
        const auto paint = [=, this] {
            Painter(scale, mFormat).paint(mCells.data(), mCells.size(), mIndexes.data());
        };
        search();
        const auto expected = std::exchange(mIndexes, std::vector<std::uint8_t>(mCells.size()));
        paint();
        if (mIndexes != expected) {
            throw std::runtime_error("The painter and the plain search disagree.");
        }
        measure("paint", paint);
        measure("lower_bound", search);
        measure("memcpy",
                [this] { std::memcpy(mCopy.data(), mCells.data(), mCells.size() * sizeof(Cell)); });
    }

    void measureSlider() {
        const Distribution all = gathered(mCells);
        const Style style{{{.center = 100.0, .method = methodNamed("equalize")}, {}}, nullptr};
        measure("drag",
                [style, held = thinnedForDragging(all)] { return refitted(style, held, {}); });
        measure("drop", [style, all] { return refitted(style, all, {}); });
    }

    CellFormat mFormat;
    std::vector<Cell> mCells;
    std::vector<Cell> mCopy = mCells;
    std::vector<std::uint8_t> mIndexes = std::vector<std::uint8_t>(mCells.size());
};

}  // namespace
}  // namespace midtone

int main(int argc, char** argv) try {
    using midtone::Benchmarks;
    using midtone::CellType;
    benchmark::Initialize(&argc, argv);
    const std::filesystem::path file = argc == 2 ? argv[1] : "";
    if (file.extension() == ".float32") {
        Benchmarks<float>(file, CellType::Float32).run();
    } else if (file.extension() == ".float64") {
        Benchmarks<double>(file, CellType::Float64).run();
    } else if (file.extension() == ".int16") {
        Benchmarks<std::int16_t>(file, CellType::Int16).run();
    } else {
        throw std::runtime_error("Name a file of raw cells: .float32, .float64 or .int16.");
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <vector>

#include "renderer/gdal/band.h"

namespace midtone {

/// The number of threads that stands for one on each core.
inline constexpr int kAllCores = 0;

/// Cuts the window into parts of this size, or smaller at its edges, row by row.
[[nodiscard]] std::vector<CellWindow> partsOf(const CellWindow& window, int width, int height);

/// Reads a band along its own blocks, in swaths that several threads can take at once.
class BandReader {
  public:
    /// Receives the cells of one part of a swath. The mask is null unless the band has one.
    using Consumer =
        std::function<void(const CellWindow&, const void* cells, const std::uint8_t* mask)>;

    /// Plans the swaths. They start on multiples of the alignment, whatever the number of threads.
    BandReader(const Band& band, int threads, int alignment = 1);

    [[nodiscard]] const std::vector<CellWindow>& swaths() const noexcept { return mSwaths; }
    [[nodiscard]] std::size_t threads() const noexcept { return mLanes.size(); }

    /// Hands a swath over in parts that fit a processor's cache. Throws BadData.
    void read(std::size_t swath, std::size_t thread, const Consumer& consume);

  private:
    /// What one thread has to itself. Without a dataset it takes turns on the band's own.
    struct Lane {
        GDALDatasetUniquePtr dataset;
        bool hasTriedToOpen = false;
        std::vector<std::byte> cells;
        std::vector<std::uint8_t> mask;
    };

    void read(const CellWindow& part, Lane& lane);

    Band mBand;
    int mPartWidth;
    int mPartHeight;
    bool mOpensAgain;
    std::vector<CellWindow> mSwaths;
    std::vector<Lane> mLanes;
    std::mutex mTurn;
};

}  // namespace midtone

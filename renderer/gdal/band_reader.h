#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <span>
#include <vector>

#include "renderer/gdal/cell_buffer.h"

namespace midtone {

/// The number of threads that stands for one on each core.
inline constexpr int kAllCores = 0;

/// Cuts the window into parts of this size, or smaller at its edges, row by row.
[[nodiscard]] std::vector<CellWindow> partsOf(const CellWindow& window, int width, int height);

/// What a reader's swaths are wanted for.
struct SwathUse {
    /// Swaths start on multiples of this, whatever the number of threads.
    int alignment = 1;
    /// How many cells around each part are read with it.
    int margin = 0;
    /// How much the caller keeps for each cell of a swath.
    std::size_t bytesACell = 1;
};

/// Reads bands of one dataset along its own blocks, in swaths that several threads can take at
/// once.
class BandReader {
  public:
    /// Receives one part of a swath, with a block for each band.
    using Consumer = std::function<void(const CellWindow&, std::span<const CellBlock>)>;

    BandReader(const std::vector<Band>& bands, int threads, const SwathUse& use = {});

    [[nodiscard]] const std::vector<CellWindow>& swaths() const noexcept { return mSwaths; }
    [[nodiscard]] std::size_t threads() const noexcept { return mLanes.size(); }

    /// Hands a swath over in parts that fit a processor's cache. Throws BadData.
    void read(std::size_t swath, std::size_t thread, const Consumer& consume);

  private:
    /// What one thread has to itself. Without a dataset it takes turns on the band's own.
    struct Lane {
        GDALDatasetUniquePtr dataset;
        bool hasTriedToOpen = false;
        std::vector<Band> bands;
        std::vector<CellBuffer> buffers;
    };

    int mMargin;
    bool mPassesCache;
    int mPartWidth;
    int mPartHeight;
    bool mOpensAgain;
    std::vector<CellWindow> mSwaths;
    std::vector<Lane> mLanes;
    std::mutex mTurn;
};

}  // namespace midtone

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

/// What a reader's chunks are wanted for.
struct ChunkUse {
    /// Chunks start on multiples of this, whatever the number of threads.
    int alignment = 1;
    /// How many cells around each part are read with it.
    int margin = 0;
    /// How much the caller keeps for each cell of a chunk.
    std::size_t bytesACell = 1;
};

/// Reads bands of one dataset along its own blocks, in chunks that several threads can take at
/// once.
class BandReader {
  public:
    /// Receives one part of a chunk, with a block for each band.
    using Consumer = std::function<void(const CellWindow&, std::span<const CellBlock>)>;

    BandReader(const std::vector<Band>& bands, int threads, const ChunkUse& use = {});

    [[nodiscard]] const std::vector<CellWindow>& chunks() const noexcept { return mChunks; }
    [[nodiscard]] std::size_t threads() const noexcept { return mLanes.size(); }

    /// Hands a chunk over in parts that fit a processor's cache. Throws BadData.
    void read(std::size_t chunk, std::size_t thread, const Consumer& consume);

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
    std::vector<CellWindow> mChunks;
    std::vector<Lane> mLanes;
    std::mutex mTurn;
};

}  // namespace midtone

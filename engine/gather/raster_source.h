#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/base/progress.h"
#include "engine/cells/cell_window.h"
#include "engine/distribution/distribution.h"
#include "engine/light/ground.h"
#include "engine/values/origin.h"

namespace midtone {

/// Some cells that a source has read, and how they stand for values.
struct SourceCells {
    CellBlock block;
    CellFormat format;
};

/// One band of a raster, as a host can read it. Its methods may throw BadData.
class RasterSource {
  public:
    /// Takes some cells, with a weight for each or null, and the number of the thread that calls.
    using Consumer =
        std::function<void(const SourceCells&, const double* weights, std::size_t thread)>;

    RasterSource() = default;
    RasterSource(const RasterSource&) = delete;
    RasterSource& operator=(const RasterSource&) = delete;
    virtual ~RasterSource() = default;

    /// Gives the cells that are to be fitted.
    [[nodiscard]] virtual CellWindow window() const = 0;
    /// Tells what the file says of the band, before any cell is read.
    [[nodiscard]] virtual Origin origin() const = 0;
    [[nodiscard]] virtual CellFormat format() const = 0;

    /// Reads a block that holds at least this window, and lasts until the next is read.
    [[nodiscard]] virtual SourceCells read(const CellWindow& window) = 0;

    /// Is told which windows will be read next, for a host that reads many faster than one by one.
    virtual void expect(const std::vector<CellWindow>& /*windows*/) {}

    /// Gives the values with their origin, if the host has counted them itself. There is then no
    /// scan.
    [[nodiscard]] virtual std::optional<Distribution> counted() { return std::nullopt; }

    /// Hands over each cell to be fitted once, in the blocks and on the threads that suit the host.
    virtual void scan(const Consumer& consume, const Progress& progress) = 0;
    [[nodiscard]] virtual std::size_t threads() const { return 1; }

    /// Tells whether its first row is the southmost. ground() is then that of the raster turned
    /// over, as QGIS shows it, so that all hosts measure the slopes of the same cells.
    [[nodiscard]] virtual bool isSouthUp() const { return false; }
    [[nodiscard]] virtual Ground ground() const = 0;

    /// Tells whether some rows should be read again, to look for a collar of zeros.
    [[nodiscard]] virtual bool seeksCollar() const { return true; }
    /// Tells whether scan() hands over only some of the cells, for a first picture.
    [[nodiscard]] virtual bool isSample() const { return false; }
};

}  // namespace midtone

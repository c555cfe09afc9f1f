#pragma once

#include <cstddef>
#include <memory>

#include "engine/distribution/distribution.h"
#include "engine/values/cell_format.h"

namespace midtone {

/// Counts cells of one format, each in the way that is fastest for its type.
class CellCounter {
  public:
    CellCounter() = default;
    CellCounter(const CellCounter&) = delete;
    CellCounter& operator=(const CellCounter&) = delete;
    virtual ~CellCounter() = default;

    virtual void add(const void* cells, std::size_t count) = 0;

    /// Takes over what it cheaply can of the counts of another that has the same format.
    virtual void takeFrom(CellCounter& /*other*/) {}

    /// Gives the distribution of the cells that were added. Nothing may be added afterwards.
    [[nodiscard]] virtual Distribution finish() = 0;
};

[[nodiscard]] std::unique_ptr<CellCounter> cellCounterFor(const CellDecoder& decoder);

}  // namespace midtone

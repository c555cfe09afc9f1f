#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace midtone {

/// Lists of whole numbers as bytes that compress well: each list's length, and then the steps from
/// one number to the next, as zigzag varints.
class NumberLists {
  public:
    /// Adds a list, and gives its number.
    int add(std::span<const std::int32_t> numbers) {
        addVarint(numbers.size());
        for (std::int64_t last = 0; const std::int32_t number : numbers) {
            const std::int64_t step = number - last;
            addVarint(static_cast<std::uint64_t>(step < 0 ? -2 * step - 1 : 2 * step));
            last = number;
        }
        return mCount++;
    }

    [[nodiscard]] const std::string& bytes() const noexcept { return mBytes; }

  private:
    void addVarint(std::uint64_t number) {
        for (; number >= 0x80; number >>= 7U) {
            mBytes.push_back(static_cast<char>(number | 0x80U));
        }
        mBytes.push_back(static_cast<char>(number));
    }

    std::string mBytes;
    int mCount = 0;
};

}  // namespace midtone

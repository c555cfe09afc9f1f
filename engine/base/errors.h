#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <string>
#include <utility>

// With more than one argument, both errors format their message as fmt::format does.
namespace midtone {

/// The caller asked for something that is wrong whatever the data hold.
class BadOption : public std::invalid_argument {
  public:
    using std::invalid_argument::invalid_argument;
    template <typename First, typename... Rest>
    BadOption(fmt::format_string<First, Rest...> text, First&& first, Rest&&... rest)
        : invalid_argument(
              fmt::format(text, std::forward<First>(first), std::forward<Rest>(rest)...)) {}
};

/// The request is sound, but these data or this file cannot serve it.
class BadData : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
    template <typename First, typename... Rest>
    BadData(fmt::format_string<First, Rest...> text, First&& first, Rest&&... rest)
        : runtime_error(
              fmt::format(text, std::forward<First>(first), std::forward<Rest>(rest)...)) {}
};

/// A fault in one line of a text. The message may quote the text, and the line's number does not.
class BadLine : public BadData {
  public:
    BadLine(std::size_t line, const std::string& message) : BadData(message), mLine(line) {}

    [[nodiscard]] std::size_t line() const noexcept { return mLine; }

  private:
    std::size_t mLine;
};

}  // namespace midtone

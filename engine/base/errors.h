#pragma once

#include <stdexcept>

namespace midtone {

/// The caller asked for something that is wrong whatever the data hold.
class BadOption : public std::invalid_argument {
  public:
    using std::invalid_argument::invalid_argument;
};

/// The request is sound, but these data or this file cannot serve it.
class BadData : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

}  // namespace midtone

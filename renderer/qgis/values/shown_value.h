#pragma once

#include <QString>
#include <variant>

namespace midtone {

/// What a layer's renderer colors: a raster's band or a mesh's dataset group by its number, or else
/// a field, an expression or a point cloud's attribute.
class ShownValue {
  public:
    ShownValue() = default;
    explicit ShownValue(int number) : mValue(number) {}
    // NOLINTNEXTLINE(*-explicit-*): the text is all there is to such a value
    ShownValue(QString text) : mValue(std::move(text)) {}

    /// Gives 0 for a value that has no number.
    [[nodiscard]] int number() const {
        const int* const own = std::get_if<int>(&mValue);
        return own != nullptr ? *own : 0;
    }

    /// Gives the text, or the number's digits, as styles store them.
    [[nodiscard]] QString text() const {
        const QString* const own = std::get_if<QString>(&mValue);
        return own != nullptr ? *own : QString::number(number());
    }

    friend bool operator==(const ShownValue&, const ShownValue&) = default;

  private:
    std::variant<QString, int> mValue;
};

}  // namespace midtone

#pragma once

#include <QFileDialog>
#include <filesystem>

namespace midtone {

/// Asks for a file, in the folder of the last one, and gives an empty path if the user cancels.
/// Each filter names one extension, as in "Pictures (*.png)".
[[nodiscard]] std::filesystem::path askForFile(QWidget* parent, const QString& title,
                                               QFileDialog::AcceptMode mode,
                                               const QStringList& filters);

}  // namespace midtone

#include "ui/controls/file_choice.h"

#include <qgssettings.h>

#include "renderer/qgis/qt_values.h"

namespace midtone {

std::filesystem::path askForFile(QWidget* parent, const QString& title,
                                 QFileDialog::AcceptMode mode, const QStringList& filters) {
    constexpr const char* kFolderSetting = "Midtone/lastScaleFolder";
    QFileDialog dialog(parent, title,
                       QgsSettings().value(kFolderSetting, QDir::homePath()).toString(),
                       filters.join(";;"));
    dialog.setAcceptMode(mode);
    dialog.setFileMode(mode == QFileDialog::AcceptOpen ? QFileDialog::ExistingFile
                                                       : QFileDialog::AnyFile);
    const auto takeExtension = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section('.', -1).chopped(1));
    };
    takeExtension(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, takeExtension);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    const QString file = dialog.selectedFiles().value(0);
    QgsSettings().setValue(kFolderSetting, QFileInfo(file).path());
    return pathOf(file);
}

}  // namespace midtone

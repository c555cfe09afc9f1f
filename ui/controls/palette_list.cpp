#include "ui/controls/palette_list.h"

#include <qgsapplication.h>
#include <qgssettings.h>

#include <QFileDialog>
#include <QListWidget>
#include <QPainter>
#include <QWidgetAction>
#include <array>

#include "engine/color/palettes.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/option_rows.h"

namespace midtone {
namespace {

constexpr int kRowsInView = 22;

QPixmap pictureOf(const Palette& palette, QSize size) {
    const Ramp ramp(palette.stops(), ColorSpace::Lab);
    QPixmap picture(size);
    QPainter painter(&picture);
    for (int x = 0; x < size.width(); ++x) {
        painter.fillRect(x, 0, 1, size.height(), qtColor(ramp.at(x / (size.width() - 1.0))));
    }
    painter.setPen(QColor(128, 128, 128, 128));
    painter.drawRect(picture.rect().adjusted(0, 0, -1, -1));
    return picture;
}

void addGroup(QListWidget& list, PaletteKind kind, const Palette* present) {
    // In the order of PaletteKind.
    const std::array titles{tr("Sequential: from low to high"), tr("Diverging: about a center"),
                            tr("Land and sea: hinged on the center"),
                            tr("Cyclic: for directions and phases")};
    auto* const heading = new QListWidgetItem(titles.at(static_cast<std::size_t>(kind)), &list);
    QFont bold = list.font();
    bold.setBold(true);
    heading->setFont(bold);
    heading->setFlags(Qt::ItemIsEnabled);
    for (const Palette& palette : builtInPalettes()) {
        if (palette.kind == kind) {
            const QPixmap picture = pictureOf(palette, list.iconSize());
            QIcon icon(picture);
            // Qt would tint the icon of a selected row, unless it has one for that state.
            icon.addPixmap(picture, QIcon::Selected);
            auto* const item = new QListWidgetItem(icon, qtText(palette.name), &list);
            item->setToolTip(qtText(palette.credit));
            if (&palette == present) {
                list.setCurrentItem(item);
            }
        }
    }
}

}  // namespace

QString askForPaletteFile(QWidget* parent) {
    constexpr const char* kLastFolder = "midtone/paletteFolder";
    QString file = QFileDialog::getOpenFileName(parent, tr("Open Palette"),
                                                QgsSettings().value(kLastFolder).toString(),
                                                tr("Palettes (*.cpt *.gpl *.txt *.clr *.csv *.rgb "
                                                   "*.tbl *.svg *.xml *.qml);;All files (*)"));
    if (!file.isEmpty()) {
        QgsSettings().setValue(kLastFolder, QFileInfo(file).path());
    }
    return file;
}

QToolButton* paletteButton(const std::function<void(QMenu&)>& fill) {
    auto* const button = new QToolButton();
    button->setObjectName("palettes");
    button->setIcon(QgsApplication::getThemeIcon("/mIconColorSwatches.svg"));
    button->setPopupMode(QToolButton::InstantPopup);
    auto* const menu = new QMenu(button);
    button->setMenu(menu);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill] {
        menu->clear();
        fill(*menu);
    });
    return button;
}

void addPaletteList(QMenu& menu, const Recipe& recipe,
                    const std::function<void(const std::string&)>& choose) {
    auto* const list = new QListWidget();
    list->setObjectName("paletteList");
    const int line = list->fontMetrics().height();
    list->setIconSize({10 * line, line});
    list->setSpacing(1);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    using enum PaletteKind;
    for (const PaletteKind kind : recipe.center
                                      ? std::array{Diverging, LandAndSea, Sequential, Cyclic}
                                      : std::array{Sequential, Cyclic, Diverging, LandAndSea}) {
        addGroup(*list, kind, recipe.palette ? findPalette(*recipe.palette) : nullptr);
    }
    list->setFixedSize(list->sizeHintForColumn(0) + 2 * line,
                       kRowsInView * (list->sizeHintForRow(1) + 2));
    const auto take = [&menu, choose](const QListWidgetItem* item) {
        if (item->flags().testFlag(Qt::ItemIsSelectable)) {
            menu.close();
            choose(item->text().toStdString());
        }
    };
    QObject::connect(list, &QListWidget::itemClicked, list, take);
    QObject::connect(list, &QListWidget::itemActivated, list, take);
    auto* const action = new QWidgetAction(&menu);
    action->setDefaultWidget(list);
    menu.addAction(action);
}

}  // namespace midtone

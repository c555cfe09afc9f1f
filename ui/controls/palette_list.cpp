#include "ui/controls/palette_list.h"

#include <qgsapplication.h>
#include <qgssettings.h>

#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QPainter>
#include <QTimer>
#include <QVBoxLayout>
#include <QWidgetAction>
#include <array>

#include "engine/color/palettes.h"
#include "engine/recipe/defaults.h"
#include "renderer/qgis/qt_values.h"
#include "ui/controls/option_rows.h"

namespace midtone {
namespace {

constexpr int kRowsInView = 20;
constexpr int kWordsRole = Qt::UserRole;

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
                            tr("Cyclic: for directions, aspect and phases")};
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
            item->setData(kWordsRole,
                          QStringList{item->text(), item->toolTip(), heading->text()}.join(' '));
            if (&palette == present) {
                item->setFont(bold);
                item->setCheckState(Qt::Checked);
                item->setFlags(item->flags().setFlag(Qt::ItemIsUserCheckable, false));
                list.setCurrentItem(item);
            }
        }
    }
}

/// Finds the built-in palette that a recipe names or has by default, or gives null.
const Palette* paletteOf(const Recipe& recipe) {
    if (recipe.palette || recipe.colors) {
        return recipe.palette ? findPalette(*recipe.palette) : nullptr;
    }
    const auto all = builtInPalettes();
    const auto found = std::ranges::find(all, defaultStops(recipe), &Palette::stops);
    return found != all.end() ? &*found : nullptr;
}

/// Leaves the palettes whose name, credit or heading has the text, and chooses the first.
void showOnly(QListWidget& list, const QString& text) {
    bool hasMatch = false;
    QListWidgetItem* best = nullptr;
    for (int row = list.count() - 1; row >= 0; --row) {
        QListWidgetItem* const item = list.item(row);
        if (!item->data(kWordsRole).isValid()) {
            item->setHidden(!std::exchange(hasMatch, false));
            continue;
        }
        item->setHidden(!item->data(kWordsRole).toString().contains(text, Qt::CaseInsensitive));
        hasMatch |= !item->isHidden();
        const bool isNamed =
            best != nullptr && best->text().compare(text, Qt::CaseInsensitive) == 0;
        best = item->isHidden() || isNamed ? best : item;
    }
    list.setCurrentItem(best);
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
        addGroup(*list, kind, paletteOf(recipe));
    }
    list->setFixedSize(list->sizeHintForColumn(0) + 2 * line,
                       kRowsInView * (list->sizeHintForRow(1) + 2));
    const auto take = [&menu, choose](const QListWidgetItem* item) {
        if (item != nullptr && item->flags().testFlag(Qt::ItemIsSelectable)) {
            menu.close();
            choose(item->text().toStdString());
        }
    };
    QObject::connect(list, &QListWidget::itemClicked, list, take);
    QObject::connect(list, &QListWidget::itemActivated, list, take);

    auto* const search = new QLineEdit();
    search->setObjectName("paletteSearch");
    search->setPlaceholderText(tr("Search by name or kind"));
    QObject::connect(search, &QLineEdit::textEdited, list,
                     [list](const QString& text) { showOnly(*list, text.trimmed()); });
    QObject::connect(search, &QLineEdit::returnPressed, list,
                     [list, take] { take(list->currentItem()); });
    auto* const both = new QWidget();
    auto* const column = new QVBoxLayout(both);
    column->setContentsMargins(2, 2, 2, 2);
    column->addWidget(search);
    column->addWidget(list);
    // Later, once the menu shows.
    QTimer::singleShot(0, search, [search, list] {
        search->setFocus();
        list->scrollToItem(list->currentItem());
    });
    auto* const action = new QWidgetAction(&menu);
    action->setDefaultWidget(both);
    menu.addAction(action);
}

}  // namespace midtone

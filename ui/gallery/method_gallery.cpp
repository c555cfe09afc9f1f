#include "ui/gallery/method_gallery.h"

#include <qgsmapcanvas.h>

#include <QGridLayout>
#include <QResizeEvent>
#include <QToolButton>
#include <cmath>

#include "renderer/qgis/live/joined_source.h"
#include "renderer/qgis/qt_values.h"
#include "ui/gallery/view_thumbnail.h"
#include "ui/rows/method_rows.h"

namespace midtone {
namespace {

// In lines of text.
constexpr int kLeastMapWidth = 10;
constexpr PictureSize kLargestMap{560, 420};
constexpr int kMillisecondsAfterPan = 300;

QImage mapOf(const Thumbnail& grid, const Scale& scale) {
    QImage image(grid.width, grid.height, QImage::Format_ARGB32);
    // A white center must not look like a hole.
    constexpr QRgb kNothing = qRgba(128, 128, 128, 70);
    for (int i = 0; i < image.width() * image.height(); ++i) {
        const Color color = scale.colorOf(grid.values[static_cast<std::size_t>(i)]);
        image.setPixel(i % image.width(), i / image.width(),
                       color.alpha > 0 ? qtColor(color).rgba() : kNothing);
    }
    return image;
}

}  // namespace

MethodGallery::MethodGallery(StyleDraft& draft) : mDraft(&draft) {
    auto* const grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(2);
    // Two captions must fit side by side in a narrow panel.
    QFont smaller = font();
    smaller.setPointSizeF(0.8 * QFontInfo(smaller).pointSizeF());
    for (const Method& method : allMethods()) {
        if (method.isManual()) {
            continue;
        }
        auto* const button = mButtons[method.name] = new QToolButton();
        button->setObjectName("try-" + qtText(method.name));
        button->setAccessibleName(OptionRows::tr(method.title));
        button->setText(button->accessibleName() + "\n…");
        button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        button->setFont(smaller);
        button->setCheckable(true);
        button->setAutoExclusive(true);
        connect(button, &QToolButton::clicked, this,
                [this, &method] { chooseMethod(*mDraft, method); });
        mOrder.push_back(button);
    }
    arrange();
    mViewChange.setSingleShot(true);
    mViewChange.setInterval(kMillisecondsAfterPan);
    connect(&mViewChange, &QTimer::timeout, this, [this] {
        mValues.reset();
        refresh();
    });
    draft.onChange.add(this, [this] { refresh(); });
}

void MethodGallery::arrange() {
    const int line = fontMetrics().height();
    const int columns = std::max(2, width() / (kLeastMapWidth * line));
    const int room = std::clamp(width() / columns - line / 2, line, kLargestMap.width);
    const QSize map = mGrid ? QSize(mGrid->width, mGrid->height) : QSize(4, 3);
    const QSize size =
        map.scaled(room, room * kLargestMap.height / kLargestMap.width, Qt::KeepAspectRatio)
            .expandedTo({1, 1});
    auto* const grid = qobject_cast<QGridLayout*>(layout());
    for (int i = 0; QToolButton* const button : mOrder) {
        button->setIconSize(size);
        // Mixed colors would be in no class, so each pixel of the screen takes one of the map.
        QPixmap sharp = QPixmap::fromImage(
            mMaps[button].isNull() ? QImage() : mMaps[button].scaled(size * devicePixelRatioF()));
        sharp.setDevicePixelRatio(devicePixelRatioF());
        button->setIcon(sharp);
        grid->removeWidget(button);
        grid->addWidget(button, i / columns, i % columns);
        ++i;
    }
}

void MethodGallery::resizeEvent(QResizeEvent* event) {
    if (event->size().width() != event->oldSize().width()) {
        arrange();
    }
}

void MethodGallery::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void MethodGallery::refresh() {
    const DistributionLoader* const loader = mDraft->loader();
    if (!isVisible() || mDraft->isDragging() || loader == nullptr || !loader->cumulative()) {
        return;
    }
    if (QgsMapCanvas* const canvas = mDraft->canvas(); canvas != nullptr && !mWatchesCanvas) {
        mWatchesCanvas = true;
        connect(canvas, &QgsMapCanvas::extentsChanged, &mViewChange, qOverload<>(&QTimer::start));
    }
    Recipe recipe = mDraft->wanted().recipe;
    for (const auto& [name, button] : mButtons) {
        button->setAutoExclusive(false);
        button->setChecked(name == methodOf(recipe).name);
        button->setAutoExclusive(true);
    }
    recipe.weight = mDraft->style().options.recipe.weight;
    recipe.method.reset();
    recipe.breaks.reset();
    if (mValues != loader->variables()) {
        mGrid.reset();
    } else if (mRecipe == recipe) {
        return;
    }
    mRecipe = recipe;
    mValues = loader->variables();
    try {
        checkOptions({withoutUnusedOptions(recipe), {}});
        compare(recipe, mValues);
    } catch (const std::exception&) {
        // The panel's message names the fault.
    }
}

void MethodGallery::compare(const Recipe& recipe, const std::shared_ptr<const Variables>& values) {
    const ThumbnailJob draw = mGrid ? nullptr : thumbnailOfView(*mDraft, kLargestMap);
    const auto work = [this, recipe, values, draw,
                       held = mGrid](const BackgroundTask::Worker& worker) {
        const auto grid = held ? held : std::make_shared<const Thumbnail>(draw(worker.progress));
        Recipe slowest = recipe;
        slowest.method = std::ranges::max(allMethods(), {}, &Method::takesAPassAClass);
        auto results = compareMethods(thinnedForQuickFit(*values, slowest).all(), recipe).results;
        std::ranges::stable_sort(results, std::greater(), [](const MethodResult& result) {
            return result.scale ? std::round(100 * result.figures.readability) : -1;
        });
        worker.report([this, grid, results] {
            mGrid = grid;
            mOrder.clear();
            for (const MethodResult& result : results) {
                showResult(result, *grid);
                mOrder.push_back(mButtons.at(result.method.name));
            }
            arrange();
        });
    };
    mTask = std::make_unique<BackgroundTask>(tr("Comparing methods"), work,
                                             [this](const QString&) { mValues.reset(); });
}

void MethodGallery::showResult(const MethodResult& result, const Thumbnail& grid) {
    QToolButton& button = *mButtons.at(result.method.name);
    button.setEnabled(result.scale.has_value());
    if (!result.scale) {
        mMaps.erase(&button);
        button.setText(tr("%1\nunsuited").arg(button.accessibleName()));
        button.setToolTip("<p>" + qtText(result.refusal).toHtmlEscaped() + "</p>");
        return;
    }
    const QString variance = locale().toString(result.figures.varianceFit, 'f', 2);
    const QString accuracy = locale().toString(result.figures.tabularAccuracy, 'f', 2);
    const QString fullest = locale().toString(100 * result.figures.fullestShare, 'f', 0);
    mMaps[&button] = mapOf(grid, *result.scale);
    const QString readability = locale().toString(100 * result.figures.readability, 'f', 0);
    button.setText(tr("%1\n%2% readable").arg(button.accessibleName(), readability));
    button.setToolTip(
        tr("Readability is how evenly the map uses its colors.\n"
           "In the fullest class: %1%\nGoodness of variance fit: %2\nTabular accuracy: %3")
            .arg(fullest, variance, accuracy));
}

}  // namespace midtone

#include "ui/method_gallery.h"

#include <QGridLayout>
#include <QLabel>
#include <QToolButton>

#include "renderer/qgis/live/joined_source.h"
#include "renderer/qgis/qt_values.h"
#include "ui/option_groups.h"

namespace midtone {
namespace {

constexpr int kColumns = 2;

QPixmap mapOf(const Thumbnail& grid, const Scale& scale) {
    QImage image(grid.width, grid.height, QImage::Format_ARGB32);
    // A white center must not look like a hole.
    constexpr QRgb kNothing = qRgba(128, 128, 128, 70);
    for (int i = 0; i < image.width() * image.height(); ++i) {
        const Color color = scale.colorOf(grid.values[static_cast<std::size_t>(i)]);
        image.setPixel(i % image.width(), i / image.width(),
                       color.alpha > 0 ? qtColor(color).rgba() : kNothing);
    }
    return QPixmap::fromImage(image);
}

}  // namespace

MethodGallery::MethodGallery(StyleDraft& draft, QWidget* parent) : QWidget(parent), mDraft(&draft) {
    auto* const grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(2);
    auto* const key = new QLabel(tr("Variance fit · fullest class"));
    key->setAlignment(Qt::AlignCenter);
    key->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    grid->addWidget(key, 0, 0, 1, kColumns);
    for (const Method& method : allMethods()) {
        if (method.isManual()) {
            continue;
        }
        const auto i = static_cast<int>(mButtons.size());
        auto* const button = mButtons[method.name] = new QToolButton();
        button->setObjectName("try-" + qtText(method.name));
        button->setAccessibleName(OptionRows::tr(method.title));
        button->setText(button->accessibleName() + "\n…");
        button->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        button->setIconSize(mapSize());
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        button->setCheckable(true);
        button->setAutoExclusive(true);
        connect(button, &QToolButton::clicked, this,
                [this, &method] { chooseMethod(*mDraft, method); });
        grid->addWidget(button, 1 + i / kColumns, i % kColumns);
    }
    draft.onChange.add(this, [this] { refresh(); });
}

QSize MethodGallery::mapSize() const {
    return QSize(12, 8) * fontMetrics().height() / 2;
}

void MethodGallery::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void MethodGallery::refresh() {
    const DistributionLoader* const loader = mDraft->loader();
    if (!isVisible() || mDraft->isDragging() || loader == nullptr || !loader->cumulative()) {
        return;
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
    if (mValues != loader->values()) {
        mGrid.reset();
    } else if (mRecipe == recipe) {
        return;
    }
    mRecipe = recipe;
    mValues = loader->values();
    try {
        checkOptions({withoutUnusedOptions(recipe), {}});
        compare(recipe, mValues);
    } catch (const std::exception&) {
        // The panel's message names the fault.
    }
}

void MethodGallery::compare(const Recipe& recipe,
                            const std::shared_ptr<const Distribution>& values) {
    const std::shared_ptr<LayerSource> source =
        mGrid ? nullptr
              : sourceOf(valuesToFit({mDraft->layer(), mDraft->value(), mDraft->style().options}));
    const auto work = [this, recipe, values, source, held = mGrid,
                       size =
                           mapSize() * devicePixelRatioF()](const BackgroundTask::Worker& worker) {
        const auto grid = held ? held
                               : std::make_shared<const Thumbnail>(source->thumbnail(
                                     {size.width(), size.height()}, worker.progress));
        Recipe slowest = recipe;
        slowest.method = std::ranges::max(allMethods(), {}, &Method::takesAPassAClass);
        worker.report(
            [this, grid,
             results = compareMethods(thinnedForQuickFit(*values, slowest), recipe).results] {
                mGrid = grid;
                for (const MethodResult& result : results) {
                    showResult(result, *grid);
                }
            });
    };
    mTask = std::make_unique<BackgroundTask>(tr("Comparing methods"), work,
                                             [this](const QString&) { mValues.reset(); });
}

void MethodGallery::showResult(const MethodResult& result, const Thumbnail& grid) {
    QToolButton& button = *mButtons.at(result.method.name);
    button.setEnabled(result.scale.has_value());
    if (!result.scale) {
        button.setIcon({});
        button.setText(tr("%1\nunsuited").arg(button.accessibleName()));
        button.setToolTip("<p>" + qtText(result.refusal).toHtmlEscaped() + "</p>");
        return;
    }
    const QString variance = locale().toString(result.figures.varianceFit, 'f', 2);
    const QString accuracy = locale().toString(result.figures.tabularAccuracy, 'f', 2);
    const QString fullest = locale().toString(100 * result.figures.fullestShare, 'f', 0);
    button.setIcon(mapOf(grid, *result.scale));
    button.setText(tr("%1\n%2 · %3%").arg(button.accessibleName(), variance, fullest));
    button.setToolTip(
        tr("Goodness of variance fit: %1\nTabular accuracy: %2\nIn the fullest class: %3%")
            .arg(variance, accuracy, fullest));
}

}  // namespace midtone

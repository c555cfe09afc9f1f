#pragma once

#include <QCoreApplication>
#include <QImage>
#include <QTimer>
#include <QWidget>
#include <map>
#include <memory>
#include <vector>

#include "engine/compare/comparison.h"
#include "renderer/qgis/sources/layer_source.h"
#include "ui/draft/style_draft.h"

class QToolButton;

namespace midtone {

/// Shows the canvas's view under each method, the most readable first. A click applies the method.
/// It does its work in the background, and only while it can be seen.
class MethodGallery : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(MethodGallery)

  public:
    explicit MethodGallery(StyleDraft& draft);

  protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

  private:
    void refresh();
    void compare(const Recipe& recipe, const std::shared_ptr<const Variables>& values);
    void showResult(const MethodResult& result, const Thumbnail& grid);
    void arrange();

    StyleDraft* mDraft;
    /// The button of each method, by the method's name.
    std::map<std::string_view, QToolButton*> mButtons;
    /// The same buttons, in the order in which they are shown.
    std::vector<QToolButton*> mOrder;
    std::map<const QToolButton*, QImage> mMaps;
    /// Waits until the canvas has come to rest.
    QTimer mViewChange;
    bool mWatchesCanvas = false;
    std::unique_ptr<BackgroundTask> mTask;
    /// The recipe, the values and the map of the comparison that is shown or on its way.
    Recipe mRecipe;
    std::shared_ptr<const Variables> mValues;
    std::shared_ptr<const Thumbnail> mGrid;
};

}  // namespace midtone

#pragma once

#include <QCoreApplication>
#include <QWidget>
#include <map>
#include <memory>

#include "engine/compare/comparison.h"
#include "renderer/qgis/sources/layer_source.h"
#include "ui/style_draft.h"

class QToolButton;

namespace midtone {

/// A small map of the layer under each method, with its fit figures. A click applies the method.
/// It does its work in the background, and only while it can be seen.
class MethodGallery : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(MethodGallery)

  public:
    explicit MethodGallery(StyleDraft& draft, QWidget* parent = nullptr);

  protected:
    void showEvent(QShowEvent* event) override;

  private:
    void refresh();
    void compare(const Recipe& recipe, const std::shared_ptr<const Distribution>& values);
    void showResult(const MethodResult& result, const Thumbnail& grid);
    [[nodiscard]] QSize mapSize() const;

    StyleDraft* mDraft;
    /// The button of each method, by the method's name.
    std::map<std::string_view, QToolButton*> mButtons;
    std::unique_ptr<BackgroundTask> mTask;
    /// The recipe, the values and the map of the comparison that is shown or on its way.
    Recipe mRecipe;
    std::shared_ptr<const Distribution> mValues;
    std::shared_ptr<const Thumbnail> mGrid;
};

}  // namespace midtone

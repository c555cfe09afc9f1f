#pragma once

#include <QCoreApplication>
#include <QTimer>
#include <QWidget>

#include "ui/classes/class_table.h"
#include "ui/controls/option_rows.h"

class QProgressBar;
class QVBoxLayout;

namespace midtone {

/// The part of the panel that all kinds of layers share. It fills its parent.
class StyleEditor : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(StyleEditor)

  public:
    /// Describes a collapsible group of controls. One without a function is left out.
    struct Group {
        const char* name;
        QString title;
        std::function<void(OptionRows&, StyleDraft&)> addRows;
    };

    /// Builds the panel with the layer's rows first: what is colored, and with which symbol.
    StyleEditor(StyleDraft& draft, const std::function<void(OptionRows&)>& addLayerRows,
                QWidget* parent, const Group& ownGroup = {}, RowSymbols* symbols = nullptr);

  protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

  private:
    QWidget* addGroup(const char* name, const QString& title,
                      const std::function<QWidget*()>& createContent);
    QWidget* addGroup(const Group& group);
    QWidget* createStatusLine();
    void refresh();
    void refreshStatus();
    void previewDrag();

    StyleDraft* mDraft;
    QVBoxLayout* mColumn;

    QProgressBar* mProgress;
    QWidget* mStatusLine = nullptr;
    /// The controls that are disabled while the scale is locked.
    std::vector<QWidget*> mFitControls;
    /// The groups that have nothing for some maps.
    QWidget* mLabelsGroup = nullptr;
    QWidget* mCompareGroup = nullptr;
    QTimer mTicker;
    std::shared_ptr<const Coloring> mPreviewed;
};

}  // namespace midtone

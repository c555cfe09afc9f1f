#include "renderer/qgis/live/published_scales.h"

#include <qgsproject.h>
#include <qgsrasterlayer.h>

#include <map>
#include <mutex>

#include "engine/base/errors.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/live/layer_kinds.h"

namespace midtone {
namespace {

struct Entry {
    QString id;
    /// Only of a layer in the open project.
    QString name;
    std::optional<PublishedScale> published;
    QSet<QString> users;
};

struct Entries {
    std::mutex mutex;
    std::map<const QObject*, Entry> byLayer;
};

// Never destroyed: layers can outlive static objects.
Entries& entries() {
    static auto* const kEntries = new Entries();
    return *kEntries;
}

std::optional<PublishedScale> presentScale(const QgsMapLayer& layer) {
    const auto present = styleOf(layer);
    if (!present) {
        return std::nullopt;
    }
    const auto* const raster = qobject_cast<const QgsRasterLayer*>(&layer);
    const int band = present->value.number();
    return PublishedScale{present->style.coloring,
                          raster != nullptr && raster->isValid() && band >= 1 &&
                              band <= raster->bandCount() &&
                              raster->dataProvider()->dataType(band) == Qgis::DataType::Float32};
}

/// Nothing for a layer that is not published.
std::optional<Entry> entryFor(const QObject* layer, const QString& text, const QString& user) {
    const std::lock_guard lock(entries().mutex);
    auto& all = entries().byLayer;
    auto found = all.find(layer);
    for (const auto key : {&Entry::id, &Entry::name}) {
        if (found == all.end() && !text.isEmpty()) {
            found = std::ranges::find_if(
                all, [&](const auto& entry) { return entry.second.*key == text; });
        }
    }
    if (found == all.end()) {
        return std::nullopt;
    }
    if (!found->second.users.contains(user)) {
        found->second.users.insert(user);
    }
    return found->second;
}

}  // namespace

void publishScale(const QgsMapLayer& layer) {
    const auto present = presentScale(layer);
    QSet<QString> users;
    {
        const std::lock_guard lock(entries().mutex);
        Entry& entry = entries().byLayer[&layer];
        if (entry.published.value_or(PublishedScale()).coloring !=
            present.value_or(PublishedScale()).coloring) {
            std::swap(users, entry.users);
        }
        entry = {layer.id(), layer.project() == QgsProject::instance() ? layer.name() : QString(),
                 present, entry.users};
    }
    for (const QString& id : std::as_const(users)) {
        QgsMapLayer* const user = QgsProject::instance()->mapLayer(id);
        const auto theirs = user != nullptr ? styleOf(*user) : std::nullopt;
        // Two layers that change their scales with every drawing would never rest.
        if (user != nullptr && !(theirs && kindOf(*user, theirs->style.options).fitsAsItDraws())) {
            user->triggerRepaint();
        }
    }
}

void withdrawScale(const QgsMapLayer* layer) {
    const std::lock_guard lock(entries().mutex);
    entries().byLayer.erase(layer);
}

PublishedScale scaleOf(const QVariant& layer, const QString& user) {
    const QgsMapLayer* found = layer.value<QgsWeakMapLayerPointer>().data();
    found = found != nullptr ? found : layer.value<QgsMapLayer*>();
    const QString text = found != nullptr ? QString() : layer.toString();
    std::optional<PublishedScale> published;
    if (const auto entry = entryFor(found, text, user)) {
        published = entry->published;
    } else {
        // A server's layers are not watched, and nobody restyles them during a drawing.
        const QgsProject& project = *QgsProject::instance();
        found = found != nullptr ? found : project.mapLayer(text);
        found = found != nullptr ? found : project.mapLayersByName(text).value(0);
        if (found == nullptr) {
            throw BadOption("There is no layer \"{}\". Give a layer, its id or its name.",
                            text.toStdString());
        }
        published = presentScale(*found);
    }
    if (!published) {
        throw BadOption(
            "The layer has no Midtone style. Choose Centered diverging or Equalized for it.");
    }
    return *published;
}

}  // namespace midtone

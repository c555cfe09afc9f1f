#include "renderer/qgis/live/joined_source.h"

#include <fmt/format.h>
#include <qgsmaplayer.h>

#include "engine/base/errors.h"
#include "engine/base/text_file.h"
#include "renderer/qgis/live/layer_kinds.h"

namespace midtone {

namespace {

template <typename Function>
auto naming(const std::string& name, Function function) {
    return name.empty() ? function() : namingFile(name, function);
}

class JoinedSource : public LayerSource {
  public:
    explicit JoinedSource(const std::vector<LayerValues>& parts) {
        for (const LayerValues& part : parts) {
            if (!part.layer->isValid()) {
                throw BadData("The layer \"{}\" cannot be read. Repair its data source.",
                              part.layer->name().toStdString());
            }
            const std::string name = parts.size() > 1 ? part.layer->name().toStdString() : "";
            mParts.emplace_back(
                name, naming(name, [&] { return kindOf(*part.layer, part.options).source(part); }));
        }
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        Gathered all;
        const Estimate estimateAll = [&](const Distribution& part) {
            estimate(all.distribution.mergedWith(part));
        };
        for (std::size_t i = 0; i < mParts.size(); ++i) {
            const std::string& name = mParts[i].first;
            Gathered part = naming(name, [&] {
                return mParts[i].second->gather(partOf(progress, i, mParts.size()),
                                                estimate ? estimateAll : nullptr);
            });
            all.distribution.merge(std::move(part.distribution));
            for (const std::string& note : part.notes) {
                all.notes.push_back(name.empty() ? note : fmt::format("{}: {}", name, note));
            }
        }
        return all;
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        return mParts.front().second->thumbnail(largest, progress);
    }

  private:
    /// Each with the name that its errors get.
    std::vector<std::pair<std::string, std::unique_ptr<LayerSource>>> mParts;
};

}  // namespace

std::vector<LayerValues> valuesToFit(const LayerValues& own) {
    std::vector<LayerValues> parts{own};
    for (const QgsMapLayer* const partner : partnersOf(*own.layer, own.options.refit.shared)) {
        if (const auto theirs = styleOf(*partner)) {
            parts.push_back({partner, theirs->value,
                             withSharedScale(theirs->style, {own.options, nullptr}).options});
        }
    }
    return parts;
}

std::unique_ptr<LayerSource> sourceOf(const std::vector<LayerValues>& parts) {
    return std::make_unique<JoinedSource>(parts);
}

}  // namespace midtone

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
            if (!part.layer->inherits("QgsRasterLayer")) {
                naming(name, [&] { refuseComposite(part.options.recipe); });
            }
            mParts.push_back(
                {name, naming(name, [&] { return kindOf(*part.layer, part.options).source(part); }),
                 part.notes});
        }
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        Gathered all;
        JoinedNotes notes;
        const Estimate estimateAll = [&](const Distribution& part) {
            estimate(all.distribution.mergedWith(part));
        };
        for (std::size_t i = 0; i < mParts.size(); ++i) {
            const std::string& name = mParts[i].name;
            Gathered part = naming(name, [&] {
                return mParts[i].source->gather(partOf(progress, i, mParts.size()),
                                                estimate ? estimateAll : nullptr);
            });
            all.distribution.merge(std::move(part.distribution));
            append(part.notes, mParts[i].notes);
            notes.add(name, part.notes);
        }
        all.notes = notes.notes();
        return all;
    }

    Thumbnail thumbnail(PictureSize largest, const Progress& progress) override {
        return mParts.front().source->thumbnail(largest, progress);
    }

  private:
    struct Part {
        /// The name that its errors and notes get.
        std::string name;
        std::unique_ptr<LayerSource> source;
        Notes notes;
    };

    std::vector<Part> mParts;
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

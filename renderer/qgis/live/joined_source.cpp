#include "renderer/qgis/live/joined_source.h"

#include <fmt/format.h>
#include <qgsmaplayer.h>

#include <QElapsedTimer>
#include <future>
#include <numeric>
#include <span>

#include "engine/base/errors.h"
#include "engine/base/text_file.h"
#include "renderer/qgis/live/cached_values.h"
#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/layer_kinds.h"

namespace midtone {

namespace {

template <typename Function>
auto naming(const std::string& name, Function function) {
    return name.empty() ? function() : namingFile(name, function);
}

/// Layers of one file may show the same values, which must count only once.
std::vector<LayerValues> withoutRepeats(std::vector<LayerValues> parts) {
    for (std::size_t i = parts.size(); i-- > 0;) {
        const LayerValues& part = parts[i];
        const auto covers = [&part](const LayerValues& other) {
            return &other != &part && other.layer->type() == part.layer->type() &&
                   other.layer->source() == part.layer->source() && other.layer->isValid() &&
                   part.layer->isValid() && traceOf(other) && traceOf(part) &&
                   kindOf(*part.layer, part.options).covers(other, part);
        };
        if (std::ranges::any_of(parts, covers)) {
            parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(i));
        }
    }
    return parts;
}

class JoinedSource : public LayerSource {
  public:
    JoinedSource(const std::vector<LayerValues>& parts, bool cachesValues)
        : mHasWeights(weightToRead(parts.front().options.recipe).has_value()) {
        for (const LayerValues& part : parts) {
            if (!part.layer->isValid()) {
                throw BadData("The layer \"{}\" cannot be read. Repair its data source.",
                              part.layer->name().toStdString());
            }
            const std::string name = parts.size() > 1 ? part.layer->name().toStdString() : "";
            if (!part.layer->inherits("QgsRasterLayer")) {
                naming(name, [&] { checkHasOneInput(part.options.recipe); });
            }
            mParts.push_back(
                {name, naming(name, [&] { return kindOf(*part.layer, part.options).source(part); }),
                 part.notes});
        }
        std::vector<std::size_t> order(parts.size());
        std::iota(order.begin(), order.end(), 0);
        if (cachesValues) {
            // The layers are sorted, so that the cached halves are the same whichever layer asks.
            std::ranges::sort(order, {}, [&](std::size_t i) { return parts[i].layer->id(); });
        }
        mAll = groupOf(order, cachesValues ? &parts : nullptr);
    }

    Gathered gather(const Progress& progress, const Estimate& estimate) override {
        const auto unread = static_cast<std::size_t>(
            std::ranges::count_if(mParts, [](const Part& part) { return !part.isCached(); }));
        std::size_t done = 0;
        const auto nextProgress = [&] { return partOf(progress, done++, unread); };
        // An estimate would lack the cached parts, and be worse than the last scale.
        Gathered all{gatherGroup(mAll, nextProgress, unread == mParts.size() ? estimate : nullptr)};
        for (const Part& part : mParts) {
            appendNamed(all.notes, part.name, part.notes);
            appendNamed(all.notes, part.name, part.cached ? part.cached->notes() : part.notesRead);
        }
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
        Notes notesRead{};
        std::shared_ptr<CachedValues> cached{};

        [[nodiscard]] bool isCached() const { return cached && cached->isFilled(); }
    };

    /// One of the parts, or two halves.
    struct Group {
        std::size_t part = 0;
        std::vector<Group> halves{};
        /// It is null if nothing is to be cached.
        std::shared_ptr<CachedValues> cached{};

        [[nodiscard]] bool isCached() const { return cached && cached->isFilled(); }
    };

    Group groupOf(std::span<const std::size_t> places, const std::vector<LayerValues>* toCache) {
        Group group{places.front()};
        if (places.size() > 1) {
            group.halves = {groupOf(places.first(places.size() / 2), toCache),
                            groupOf(places.subspan(places.size() / 2), toCache)};
            group.cached = toCache != nullptr
                               ? CachedValues::of(*group.halves[0].cached, *group.halves[1].cached)
                               : nullptr;
        } else if (toCache != nullptr) {
            const LayerValues& values = (*toCache)[group.part];
            group.cached = mParts[group.part].cached =
                CachedValues::of(*values.layer, traceOf(values));
        }
        return group;
    }

    Variables gatherGroup(const Group& group, const std::function<Progress()>& nextProgress,
                          const Estimate& estimate) {
        if (group.isCached()) {
            return group.cached->values();
        }
        Gathered own;
        if (group.halves.empty()) {
            Part& part = mParts[group.part];
            // Each estimate draws all the layers anew.
            constexpr int kMillisecondsBetweenEstimates = 1000;
            const bool isDue =
                !mLastEstimate.isValid() || mLastEstimate.hasExpired(kMillisecondsBetweenEstimates);
            const Estimate timed = [&](Variables rough) {
                mLastEstimate.start();
                estimate(std::move(rough));
            };
            own = naming(part.name, [&] {
                return part.source->gather(nextProgress(), estimate && isDue ? timed : nullptr);
            });
            part.notesRead = own.notes;
        }
        const Estimate estimateAll = [&](const Variables& more) {
            estimate(own.values.mergedWith(more));
        };
        // What was cached is unpacked while the rest is read.
        std::vector<std::future<Variables>> unpacked;
        std::vector<const Group*> unread;
        for (const Group& half : group.halves) {
            if (half.isCached()) {
                unpacked.push_back(std::async(&CachedValues::values, half.cached));
            } else {
                unread.push_back(&half);
            }
        }
        for (const Group* const half : unread) {
            own.values.merge(gatherGroup(*half, nextProgress, estimate ? estimateAll : nullptr));
        }
        for (auto& half : unpacked) {
            own.values.merge(half.get());
        }
        if (group.cached) {
            group.cached->fill(own.values, mHasWeights, std::move(own.notes));
        }
        return std::move(own.values);
    }

    bool mHasWeights;
    std::vector<Part> mParts;
    Group mAll;
    QElapsedTimer mLastEstimate;
};

}  // namespace

std::unique_ptr<LayerSource> sourceOf(const std::vector<LayerValues>& parts) {
    return std::make_unique<JoinedSource>(parts, false);
}

std::unique_ptr<LayerSource> sourceToFit(const LayerValues& own) {
    const std::vector<LayerValues> parts = withoutRepeats(valuesToFit(own));
    if (parts.size() == 1) {
        CachedValues::forget(*own.layer);
    }
    return std::make_unique<JoinedSource>(parts, parts.size() > 1);
}

}  // namespace midtone

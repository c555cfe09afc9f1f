#include <qgsmaplayer.h>

#include <algorithm>

#include "renderer/qgis/live/fingerprint.h"
#include "renderer/qgis/live/live_layer.h"

namespace midtone {
namespace {

std::function<void(QgsMapLayer&)>& joinListener() {
    static std::function<void(QgsMapLayer&)> listener;
    return listener;
}

}  // namespace

void LiveLayer::watchJoining(std::function<void(QgsMapLayer&)> onJoined) {
    joinListener() = std::move(onJoined);
}

std::vector<LiveLayer*> LiveLayer::group() {
    std::vector<LiveLayer*> members{this};
    for (QgsMapLayer* const partner :
         partnersOf(*mLayer, styleOrNone(*mLayer).options.refit.shared)) {
        members.push_back(&of(*partner));
    }
    return members;
}

void LiveLayer::show(const Style& style) {
    const Style before = styleOrNone(*mLayer);
    for (LiveLayer* const member : group()) {
        // A layer whose style differs has just been changed, and will hand that change to the
        // others at its next check.
        if (const Style theirs = styleOrNone(*member->mLayer); haveSameRequest(theirs, before)) {
            member->showAlone(member == this ? style : withSharedScale(theirs, style));
        }
    }
}

void LiveLayer::leadPartners() {
    const Style own = styleOrNone(*mLayer);
    for (LiveLayer* const member : group()) {
        const Style theirs = styleOrNone(*member->mLayer);
        const bool isOtherwise = !haveSameRequest(theirs, own);
        // A script may have changed the data, and styled them again, under the same fingerprint.
        const bool isOfOtherData = theirs.scale() && own.scale() &&
                                   (theirs.scale()->table().breaks != own.scale()->table().breaks ||
                                    theirs.scale()->table().counts != own.scale()->table().counts);
        if (isOtherwise || isOfOtherData || theirs.fittedTo != own.fittedTo) {
            member->showAlone(withSharedScale(theirs, own));
        }
        member->remember();
        // A panel that is open on that layer must start anew.
        if (isOtherwise) {
            member->mLayer->emitStyleChanged();
        }
    }
}

void LiveLayer::remember() {
    const auto left = mSeen ? mSeen->options.refit.shared : std::nullopt;
    mSeen = styleOrNone(*mLayer);
    for (QgsMapLayer* const partner :
         partnersOf(*mLayer, left != mSeen->options.refit.shared ? left : std::nullopt)) {
        of(*partner).check();
    }
}

// The layer that was changed leads. One that has just come into the project follows.
void LiveLayer::agreeWithPartners() {
    const auto members = group();
    for (const LiveLayer* const member : members) {
        // The panel fits to the whole group before it joins, and a pasted style has not been.
        if (const auto own = styleOf(*member->mLayer);
            joinListener() && members.size() > 1 && own && member->mSeen &&
            member->mSeen->options.refit.shared != own->style.options.refit.shared &&
            own->style.fittedTo !=
                fingerprintOf({member->mLayer, own->value, own->style.options})) {
            joinListener()(*member->mLayer);
        }
    }
    auto leader = std::ranges::find_if(members, [](const LiveLayer* member) {
        return member->mSeen && !haveSameRequest(*member->mSeen, styleOrNone(*member->mLayer));
    });
    if (leader == members.end()) {
        leader = std::ranges::find_if(
            members, [](const LiveLayer* member) { return member->mSeen.has_value(); });
    }
    (leader != members.end() ? *leader : this)->leadPartners();
}

}  // namespace midtone

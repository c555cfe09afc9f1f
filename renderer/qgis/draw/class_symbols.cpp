#include "renderer/qgis/draw/class_symbols.h"

#include <qgscategorizedsymbolrenderer.h>
#include <qgsdatadefinedsizelegend.h>
#include <qgslinesymbol.h>
#include <qgsmarkersymbol.h>
#include <qgssinglesymbolrenderer.h>
#include <qgssymbollayer.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/base/number_text.h"
#include "engine/methods/method_table.h"
#include "engine/style/sizes.h"
#include "renderer/qgis/draw/layer_style.h"
#include "renderer/qgis/draw/nesting.h"
#include "renderer/qgis/draw/symbols.h"
#include "renderer/qgis/qt_values.h"

namespace midtone {
namespace {

enum class Place { Under, Within, Over, Missing };

/// One range of a renderer. Those at the ends of the classes are open.
struct Member {
    int range;
    Place place;
    Interval values;
    Look look;
    /// A value well inside it.
    double middle = 0;

    [[nodiscard]] bool holds(double value) const {
        return values.low < value && value <= values.high;
    }
};

void resize(QgsSymbol& symbol, double size) {
    if (auto* const marker = dynamic_cast<QgsMarkerSymbol*>(&symbol)) {
        marker->setSize(size);
    } else if (auto* const line = dynamic_cast<QgsLineSymbol*>(&symbol)) {
        line->setWidth(size);
    }
}

std::vector<Member> membersOf(const Style& style) {
    const auto looks = looksOf(style);
    std::vector<Member> members;
    for (std::size_t i = 0; i < looks.size(); ++i) {
        const Scale& scale = *style.scale();
        const auto& entries = scale.entries();
        Member member{static_cast<int>(i), Place::Missing, {}, looks[i]};
        if (i < entries.size()) {
            const std::size_t index = entries[i].index;
            const Place outside = i == 0 ? Place::Under : Place::Over;
            member.place = index < scale.classCount() ? Place::Within : outside;
            if (const auto& breaks = scale.table().breaks; member.place == Place::Within) {
                member.middle = std::midpoint(breaks[index], breaks[index + 1]);
            }
            member.values = {index == 0 || i == 0 ? -HUGE_VAL : entries[i - 1].highest,
                             index + 1 == scale.classCount() ? HUGE_VAL : entries[i].highest};
        }
        if (!scale.hidesEntry(i)) {
            members.push_back(member);
        }
    }
    return members;
}

std::vector<Member> membersOf(const QgsRangeList& ranges) {
    std::vector<Member> members;
    for (int i = 0; i < ranges.size(); ++i) {
        if (const QgsSymbol* const symbol = ranges[i].symbol()) {
            members.push_back({i,
                               Place::Within,
                               {0, ranges[i].upperValue()},
                               {symbol->color()},
                               std::midpoint(ranges[i].lowerValue(), ranges[i].upperValue())});
        }
    }
    std::ranges::stable_sort(members, {}, [](const Member& member) { return member.values.high; });
    for (std::size_t i = members.size(); i-- > 0;) {
        members[i].values = {i == 0 ? -HUGE_VAL : members[i - 1].values.high,
                             i + 1 == members.size() ? HUGE_VAL : members[i].values.high};
    }
    return members;
}

std::vector<Member> inPlace(std::vector<Member> members, Place place) {
    std::erase_if(members, [place](const Member& member) { return member.place != place; });
    return members;
}

bool haveSameValues(const Member& a, const Member& b) {
    return a.values.low == b.values.low && a.values.high == b.values.high;
}

bool liesWithin(const Member& part, const Member& whole) {
    return whole.values.low <= part.values.low && part.values.high <= whole.values.high;
}

/// The former class with the same values; else, if they are as many, that in the same position;
/// else the one that held the middle value. There must be a former class.
const Member& forebearOf(std::size_t position, const std::vector<Member>& members,
                         const std::vector<Member>& former) {
    const Member& member = members[position];
    const Member& holder =
        *std::partition_point(former.begin(), former.end() - 1,
                              [&](const Member& each) { return each.values.high < member.middle; });
    return members.size() == former.size() && !haveSameValues(member, holder) ? former[position]
                                                                              : holder;
}

/// Whether the user would take the two for one class, which stays hidden if it was.
bool isSameClass(const Member& heir, const Member& forebear, const Style& style, bool areAsMany) {
    if (heir.place != Place::Within) {
        return true;
    }
    return methodOf(style.options.recipe).isManual()
               ? areAsMany || liesWithin(heir, forebear)
               : !style.scale()->table().isContinuous() && haveSameValues(heir, forebear);
}

/// As classes come and go, a symbol of the user's own goes with the middle of its class, and so
/// neither spreads nor gets lost. Null for the base symbol.
const Member* giverOf(const Member& heir, const Member& forebear, const std::vector<Member>& own) {
    const bool isOwn = std::ranges::count(own, forebear.range, &Member::range) > 0;
    if (isOwn && (heir.holds(forebear.middle) || liesWithin(heir, forebear))) {
        return &forebear;
    }
    const auto held =
        std::ranges::find_if(own, [&](const Member& each) { return heir.holds(each.middle); });
    if (held != own.end()) {
        return &*held;
    }
    return isOwn ? nullptr : &forebear;
}

/// What hides a color in a renderer of ours was put there on purpose.
void letColorsShow(const QgsRangeList& ranges, const QgsFeatureRenderer& former) {
    if (dynamic_cast<const StyledRenderer*>(&former) == nullptr) {
        for (const QgsRendererRange& range : ranges) {
            letColorShow(*range.symbol());
        }
    }
}

}  // namespace

std::vector<Look> looksOf(const Style& style) {
    if (!style.coloring) {
        return {};
    }
    const Scale& scale = *style.scale();
    std::vector<Look> looks;
    for (const auto [highest, index] : scale.entries()) {
        looks.push_back({qtColor(scale.palette()[index])});
    }
    if (const auto missing = scale.table().missing) {
        looks.push_back({qtColor(*missing)});
    }
    if (const auto& sizes = style.options.symbols.sizes) {
        auto shares = sizeSharesOf(scale);
        shares.resize(looks.size());
        for (std::size_t i = 0; i < looks.size(); ++i) {
            // As many digits as QGIS saves.
            looks[i].size = roundToDigits(std::lerp(sizes->front(), sizes->back(), shares[i]), 4);
        }
    }
    return looks;
}

std::unique_ptr<QgsSymbol> symbolWith(const QgsSymbol& base, const Look& look) {
    return changedSymbol(base, {}, look, base);
}

std::unique_ptr<QgsSymbol> changedSymbol(const QgsSymbol& symbol, const Look& from, const Look& to,
                                         const QgsSymbol& base) {
    std::unique_ptr<QgsSymbol> copy(symbol.clone());
    if (to.color != from.color) {
        copy->setColor(to.color);
    }
    if (const auto size = to.size ? to.size : sizeOf(base); size && to.size != from.size) {
        resize(*copy, *size);
    }
    return copy;
}

bool drawAlike(const QgsSymbol& a, const QgsSymbol& b) {
    bool areAlike = a.symbolLayerCount() == b.symbolLayerCount() && a.opacity() == b.opacity() &&
                    a.dataDefinedProperties() == b.dataDefinedProperties();
    for (int i = 0; areAlike && i < a.symbolLayerCount(); ++i) {
        // subSymbol changes nothing, but is not declared const.
        auto& one = *const_cast<QgsSymbolLayer*>(a.symbolLayer(i));
        auto& other = *const_cast<QgsSymbolLayer*>(b.symbolLayer(i));
        areAlike = one.layerType() == other.layerType() && one.enabled() == other.enabled() &&
                   one.properties() == other.properties() &&
                   one.dataDefinedProperties() == other.dataDefinedProperties() &&
                   (one.subSymbol() == nullptr || other.subSymbol() == nullptr ||
                    drawAlike(*one.subSymbol(), *other.subSymbol()));
    }
    return areAlike;
}

std::optional<double> sizeOf(const QgsSymbol& symbol) {
    if (const auto* const marker = dynamic_cast<const QgsMarkerSymbol*>(&symbol)) {
        return marker->size();
    }
    const auto* const line = dynamic_cast<const QgsLineSymbol*>(&symbol);
    return line != nullptr ? std::optional(line->width()) : std::nullopt;
}

void copyLevels(const QgsSymbol& from, QgsSymbol& to) {
    for (int i = 0; i < std::min(from.symbolLayerCount(), to.symbolLayerCount()); ++i) {
        to.symbolLayer(i)->setRenderingPass(from.symbolLayer(i)->renderingPass());
    }
}

void inheritClasses(QgsRangeList& ranges, const Style& style, const QgsSymbol& base,
                    const QgsGraduatedSymbolRenderer& former) {
    const auto* const ours = dynamic_cast<const StyledRenderer*>(&former);
    const auto members = membersOf(style);
    auto formerMembers = ours != nullptr ? membersOf(ours->style()) : membersOf(former.ranges());
    const auto symbolOf = [&former](const Member& member) {
        return former.ranges()[member.range].symbol();
    };
    std::erase_if(formerMembers, [&](const Member& member) {
        return symbolOf(member) == nullptr || symbolOf(member)->type() != base.type();
    });

    const QgsSymbol* const formerBase = former.sourceSymbol();
    const auto isUsersOwn = [&](const Member& member) {
        return formerBase == nullptr ||
               !drawAlike(*symbolOf(member), *symbolWith(*formerBase, member.look));
    };
    // The base symbol's own color shows in no class.
    const bool hasNewBase =
        formerBase != nullptr &&
        !drawAlike(*symbolWith(*formerBase, {Qt::gray}), *symbolWith(base, {Qt::gray}));
    // A new base symbol must change something.
    const bool replacesAll = hasNewBase && std::ranges::all_of(formerMembers, isUsersOwn);

    for (const Place place : {Place::Under, Place::Within, Place::Over, Place::Missing}) {
        const auto heirs = inPlace(members, place);
        const auto forebears = inPlace(formerMembers, place);
        if (heirs.empty() || forebears.empty()) {
            continue;
        }
        const bool areAsMany = heirs.size() == forebears.size();
        std::vector<Member> own;
        if (!areAsMany && !style.scale()->table().isContinuous()) {
            std::ranges::copy_if(forebears, std::back_inserter(own), isUsersOwn);
        }
        const bool areSame = std::ranges::equal(heirs, forebears, haveSameValues);
        for (std::size_t i = 0; i < heirs.size(); ++i) {
            const Member& heir = heirs[i];
            const Member& forebear = forebearOf(i, heirs, forebears);
            QgsRendererRange& range = ranges[heir.range];
            const bool keepsCheck = areSame || isSameClass(heir, forebear, style, areAsMany);
            range.setRenderState(!keepsCheck || former.ranges()[forebear.range].renderState());
            const Member* const giver =
                own.size() == forebears.size() ? &forebear : giverOf(heir, forebear, own);
            if (giver == nullptr || replacesAll || (hasNewBase && !isUsersOwn(*giver))) {
                copyLevels(*symbolOf(forebear), *range.symbol());
            } else {
                range.setSymbol(
                    changedSymbol(*symbolOf(*giver), giver->look, heir.look, base).release());
            }
        }
    }
    letColorsShow(ranges, former);
}

QgsDataDefinedSizeLegend* copyOfSizeLegend(const QgsFeatureRenderer* renderer) {
    const QgsDataDefinedSizeLegend* legend = nullptr;
    renderer = innermostOf(renderer);
    if (const auto* const graduated = dynamic_cast<const QgsGraduatedSymbolRenderer*>(renderer)) {
        legend = graduated->dataDefinedSizeLegend();
    } else if (const auto* const single = dynamic_cast<const QgsSingleSymbolRenderer*>(renderer)) {
        legend = single->dataDefinedSizeLegend();
    } else if (const auto* const categorized =
                   dynamic_cast<const QgsCategorizedSymbolRenderer*>(renderer)) {
        legend = categorized->dataDefinedSizeLegend();
    }
    return legend != nullptr ? new QgsDataDefinedSizeLegend(*legend) : nullptr;
}

}  // namespace midtone

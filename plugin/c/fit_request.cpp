#include "plugin/c/fit_request.h"

#include "engine/options/options_json.h"

namespace midtone {

FitRequest::FitRequest(const char* text, bool hasWeights) {
    Json json = objectIn(text);
    if (const Json own = takeFrom(json, "separators"); !own.is_null()) {
        mSeparators = {own.at("decimal"), own.at("group")};
    }
    mValues = takeFrom(json, "values");
    mAtDoubt = takeFrom(json, "asks") == true ? AtDoubt::Ask : AtDoubt::Stop;
    mOptions = optionsFromJson(json);
    Options others = mOptions;
    others.recipe = {};
    if (const Json given = toJson(others); !given.empty()) {
        throw BadOption(
            "{0} does not apply to values that are handed over. Only the options for breaks, "
            "labels and colors do. Leave {0} out.",
            given.begin().key());
    }
    if (const auto weight = weightToRead(recipe()); weight && !hasWeights) {
        throw BadOption(
            "weight is {}, but no weights came with the values. Give one for each value.", *weight);
    }
    if (hasWeights && !recipe().weight) {
        mOptions.recipe.weight = "weights";
    }
    checkOptions(mOptions);
}

Origin FitRequest::described(const Origin& seen) const {
    if (!mValues.is_object()) {
        return seen;
    }
    Json all = toJson(seen);
    all.update(mValues);
    const Json file = takeFrom(all, "file");
    Origin origin = originFromJson(all);
    origin.files =
        Origin::of(origin.kind, origin.options, file.is_string() ? file.get<std::string>() : "")
            .files;
    origin.signs.insert(seen.signs.begin(), seen.signs.end());
    return origin;
}

Styled FitRequest::fit(const std::function<Gathered()>& gather) const {
    const auto gatherDescribed = [&] {
        Gathered gathered = gather();
        gathered.values.setOrigin(described(gathered.values.all().origin()));
        return gathered;
    };
    return useOrFit({mOptions, nullptr}, std::nullopt, gatherDescribed, mSeparators, mAtDoubt);
}

void handOverScale(const Styled& styled, MidtoneScale** scale, char** warnings) {
    needed(scale, "scale");
    auto made = std::make_unique<MidtoneScale>();
    made->style = styled.style;
    made->notes = styled.notes;
    handOver(styled.notes, warnings);
    *scale = made.release();
}

}  // namespace midtone

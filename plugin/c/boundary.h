#pragma once

#include <algorithm>
#include <memory>
#include <mutex>
#include <nlohmann/json.hpp>
#include <string>

#include "engine/coloring/image_painter.h"
#include "engine/formats/origin_json.h"
#include "engine/gather/array.h"
#include "engine/options/options_json.h"
#include "engine/style/style.h"
#include "plugin/c/midtone.h"

// How objects, texts and errors cross between C and the engine.

struct MidtoneTally {
    std::mutex mutex;
    midtone::ArrayTally blocks;
    bool hasWeights = false;
};

struct MidtoneScale {
    /// Its scale is never null.
    midtone::Style style;
    /// What its fit had to say.
    midtone::Notes notes{};
    /// The last painter is kept, since an image is painted block by block in one format.
    mutable std::mutex mutex{};
    mutable midtone::CellFormat paintedFormat{};
    mutable std::shared_ptr<const midtone::ImagePainter> painter{};
};

namespace midtone {

/// Copies an error's message for midtoneFree. It gives a text even where memory has run out.
[[nodiscard]] char* messageOf(const char* text) noexcept;

/// Runs the body of a C function, and gives its error, or null.
template <typename Body>
char* errorOf(Body body) noexcept {
    try {
        body();
        return nullptr;
    } catch (const std::bad_alloc&) {
        return messageOf(nullptr);
    } catch (const std::exception& error) {
        return messageOf(error.what());
    } catch (...) {
        return messageOf("Midtone has met an unknown internal error.");
    }
}

/// Gives the pointer. Throws BadOption, naming the argument, if it is null.
template <typename Value>
Value* needed(Value* pointer, const char* name) {
    if (pointer == nullptr) {
        throw BadOption("The argument {} is NULL.", name);
    }
    return pointer;
}

/// A text for the caller, which is freed unless it is released.
using OwnedText = std::unique_ptr<char, decltype(&midtoneFree)>;

[[nodiscard]] OwnedText ownedText(std::string_view text);

/// Sets `warnings`, unless that is null, to the notes as lines.
void handOver(const Notes& notes, char** warnings);

/// Runs the body of a function that takes JSON and answers with JSON. It parses without parseJson's
/// limits, since a field may have any number of texts.
template <typename Body>
char* answerTo(const char* question, char** answer, Body body) {
    return errorOf([&] { *answer = ownedText(jsonText(body(Json::parse(question)))).release(); });
}

/// Reads a JSON object, for which null or no text stands as an empty one. Throws BadOption or
/// BadData.
[[nodiscard]] Json objectIn(const char* text);

/// Throws BadOption if the object still has a key. `what` names the argument.
void checkAllTaken(const Json& object, std::string_view what, std::string_view keys);

/// How cells are stored, and the options `nodata` and `times` that they are read with.
struct Cells {
    CellFormat format;
    ValueOptions options;

    [[nodiscard]] Origin origin() const { return Origin::ofBand(options, format); }
};

/// Reads a format of cells. For a scale to color, it takes what that remembers. Throws BadOption.
[[nodiscard]] Cells cellsIn(Json object, const Scale* scale = nullptr);

[[nodiscard]] Json notesJson(const Notes& notes);

}  // namespace midtone

#pragma once

#include <optional>
#include <string>
#include <vector>

namespace midtone {

/// The value of a remedy without an option, if the file's colors are a picture's and not
/// categories'.
inline constexpr const char* kPicture = "picture";

/// What a button beside a note does.
struct Remedy {
    std::string title;
    /// The option to set. Without one, the layer goes back to the colors that its file has.
    std::string option{};
    /// The option's new value, or empty to leave the option out.
    std::string value{};

    friend bool operator==(const Remedy&, const Remedy&) = default;
};

/// Tells the map's maker what was made of the data, or how they will mislead.
struct Note {
    std::string text;
    std::optional<Remedy> remedy{};
    /// Whether it is worth saying of several inputs only if it is said of each.
    bool needsEveryInput = false;

    friend bool operator==(const Note&, const Note&) = default;
};

using Notes = std::vector<Note>;

inline void append(Notes& notes, const Notes& more) {
    notes.insert(notes.end(), more.begin(), more.end());
}

[[nodiscard]] inline Notes notesOf(const std::vector<std::string>& texts) {
    Notes notes;
    notes.reserve(texts.size());
    for (const std::string& text : texts) {
        notes.push_back({text});
    }
    return notes;
}

}  // namespace midtone

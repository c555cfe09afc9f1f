#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "engine/base/errors.h"

namespace midtone {

/// What a button beside a note does.
struct Remedy {
    std::string title;
    /// The option to set. Without one, the layer goes back to the colors that its file has.
    std::string option{};
    /// The option's new value, or empty to leave the option out.
    std::string value{};

    friend bool operator==(const Remedy&, const Remedy&) = default;
};

/// How sure a finding is. docs/warnings.md lists each with its level.
enum class Level {
    /// Midtone has done what is right, and says so.
    Certain,
    /// The data can be read in two ways. Only a panel may go on, by the likelier one.
    Doubtful,
    /// The map is true, and might be better.
    Taste
};

/// Tells the map's maker what was made of the data, or asks what they mean.
struct Note {
    std::string text;
    /// The way to undo what is certain, or the answers to a doubt with the likelier one first.
    std::vector<Remedy> remedies{};
    Level level = Level::Certain;

    friend bool operator==(const Note&, const Note&) = default;
};

using Notes = std::vector<Note>;

/// Stops a host that cannot ask, and gives one that can its question.
class Doubt : public BadData {
  public:
    explicit Doubt(Note note) : BadData(note.text), mNote(std::move(note)) {}

    [[nodiscard]] const Note& note() const noexcept { return mNote; }

  private:
    Note mNote;
};

inline void append(Notes& notes, const Notes& more) {
    notes.insert(notes.end(), more.begin(), more.end());
}

[[nodiscard]] inline Notes notesOf(const std::vector<std::string>& texts, Level level) {
    Notes notes;
    notes.reserve(texts.size());
    for (const std::string& text : texts) {
        notes.push_back({text, {}, level});
    }
    return notes;
}

/// Throws the first of the notes that is doubtful.
inline void stopAtDoubt(const Notes& notes) {
    for (const Note& note : notes) {
        if (note.level == Level::Doubtful) {
            throw Doubt(note);
        }
    }
}

}  // namespace midtone

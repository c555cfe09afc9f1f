#include "engine/survey/gathered.h"

#include <utility>

namespace midtone {

void appendNamed(Notes& notes, const std::string& name, const Notes& own) {
    for (Note note : own) {
        note.text.insert(0, name.empty() ? "" : name + ": ");
        notes.push_back(std::move(note));
    }
}

}  // namespace midtone

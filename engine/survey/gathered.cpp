#include "engine/survey/gathered.h"

#include <algorithm>
#include <utility>

namespace midtone {

void JoinedNotes::add(const std::string& name, const Notes& own) {
    if (std::ranges::none_of(own, &Note::needsEveryInput)) {
        std::erase_if(mNotes, [](const Note& note) { return note.needsEveryInput; });
    }
    for (Note note : own) {
        if (!note.needsEveryInput && !name.empty()) {
            note.text.insert(0, name + ": ");
        }
        if (!note.needsEveryInput || mIsFirst) {
            mNotes.push_back(std::move(note));
        }
    }
    mIsFirst = false;
}

}  // namespace midtone

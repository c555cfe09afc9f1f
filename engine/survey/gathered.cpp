#include "engine/survey/gathered.h"

#include <algorithm>
#include <utility>

namespace midtone {

Distribution joinBands(std::size_t count, const Recipe& recipe,
                       const std::function<Distribution(std::size_t)>& read) {
    Distribution all;
    std::vector<Distribution> channels;
    for (std::size_t i = 0; i < count; ++i) {
        if (recipe.composite) {
            channels.push_back(read(i));
        } else {
            all.merge(read(i));
        }
    }
    return recipe.composite ? Distribution::ofChannels(std::move(channels)) : std::move(all);
}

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

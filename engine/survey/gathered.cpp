#include "engine/survey/gathered.h"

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

void appendNamed(Notes& notes, const std::string& name, const Notes& own) {
    for (Note note : own) {
        note.text.insert(0, name.empty() ? "" : name + ": ");
        notes.push_back(std::move(note));
    }
}

}  // namespace midtone

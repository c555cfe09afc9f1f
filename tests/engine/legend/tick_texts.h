#pragma once

#include "engine/legend/ticks.h"

namespace midtone {

inline std::vector<std::string> tickTexts(const Scale& scale, double room = 0.1) {
    std::vector<std::string> texts;
    for (const Tick& tick :
         ticksAlong(BarAxis(scale.table(), Spacing::ByColor), [=](const auto&) { return room; })) {
        texts.push_back(tick.text);
    }
    return texts;
}

}  // namespace midtone

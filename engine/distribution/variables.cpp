#include "engine/distribution/variables.h"

#include <algorithm>

namespace midtone {

Variables Variables::ofEach(std::vector<Distribution> each) {
    Variables variables;
    for (const Distribution& one : each) {
        variables.mAll = variables.mAll.mergedWith(one);
    }
    variables.mEach = std::move(each);
    return variables;
}

std::vector<Distribution> Variables::eachMergedWith(const Variables& other) const {
    if (mAll.isEmpty() || other.mAll.isEmpty()) {
        return other.mAll.isEmpty() ? mEach : other.mEach;
    }
    std::vector<Distribution> each;
    for (std::size_t i = 0; i < std::min(mEach.size(), other.mEach.size()); ++i) {
        each.push_back(mEach[i].mergedWith(other.mEach[i]));
    }
    return each;
}

void Variables::merge(Variables other) {
    mEach = eachMergedWith(other);
    mAll.merge(std::move(other.mAll));
}

Variables Variables::mergedWith(const Variables& other) const {
    Variables merged(mAll.mergedWith(other.mAll));
    merged.mEach = eachMergedWith(other);
    return merged;
}

Variables Variables::pooledTo(std::size_t mostValues) const {
    Variables pooled(mAll.pooledTo(mostValues));
    for (const Distribution& one : mEach) {
        pooled.mEach.push_back(one.pooledTo(mostValues));
    }
    return pooled;
}

bool Variables::leaveOut(const std::vector<double>& values) {
    bool areAllOut = mAll.leaveOut(values);
    for (Distribution& one : mEach) {
        areAllOut = one.leaveOut(values) && areAllOut;
    }
    return areAllOut;
}

}  // namespace midtone

// Contours, stops and segments are numbered with int, so that `none` can stand for a missing one.
#pragma once

#include <iterator>

namespace cutroute {

inline constexpr int none = -1;

constexpr int count_of(const auto& range) {
    return static_cast<int>(std::size(range));
}

}  // namespace cutroute

#pragma once

#include <optional>
#include <string>

#include "cutroute/geometry/point.hpp"

namespace cutroute {

/// Something that the user should look at, and where on the sheet it is.
struct Warning {
    /// Stable and lower-case with hyphens, for scripts.
    std::string code;
    /// Says what, where and the cure. Valid UTF-8.
    std::string message;
    std::optional<Point> place;
};

/// "(12.5, 40)", for messages.
std::string describe(Point p);

}  // namespace cutroute

#include "cutroute/geometry/warning.hpp"

#include <fmt/core.h>

namespace cutroute {

std::string describe(Point p) {
    // Adding zero turns -0 into 0.
    const auto to_microns = [](double mm) { return std::round(mm * 1000) / 1000 + 0.0; };
    return fmt::format("({}, {})", to_microns(p.x), to_microns(p.y));
}

}  // namespace cutroute

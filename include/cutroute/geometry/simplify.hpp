#pragma once

#include <vector>

#include "cutroute/geometry/point.hpp"

namespace cutroute {

/// Fewer of the polyline's points, its ends among them, within `slack` of all the others.
std::vector<Point> simplified(const std::vector<Point>& polyline, double slack);

}  // namespace cutroute

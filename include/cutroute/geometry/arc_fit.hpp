#pragma once

#include <optional>
#include <vector>

#include "cutroute/geometry/segment.hpp"
#include "cutroute/geometry/spline.hpp"

namespace cutroute {

/// Few arcs and lines, end to end, within `tolerance` of a well-formed spline. They keep its ends and its
/// corners and are tangent elsewhere. Gives up when it takes more than `most_segments`.
std::optional<std::vector<Segment>> fit_arcs(const Spline& spline, double tolerance, int most_segments);

}  // namespace cutroute

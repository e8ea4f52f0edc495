#pragma once

#include <string>

#include "cutroute/geometry/segment.hpp"

namespace cutroute {

/// Whether all of the segment lies within `limits::coordinate` of the origin. False for NaN.
bool within_limits(const Segment& segment);

std::string out_of_range_message();

}  // namespace cutroute

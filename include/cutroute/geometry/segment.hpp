// Lines and circular arcs. A place on one is a fraction t of its length.
#pragma once

#include "cutroute/geometry/box.hpp"
#include "cutroute/geometry/point.hpp"
#include "cutroute/geometry/tolerance.hpp"

namespace cutroute {

struct Segment {
    Point start;
    Point end;
    /// tan(sweep / 4), positive anticlockwise as in DXF; 0 for a line. A full circle takes two segments.
    double bulge = 0;

    bool is_arc() const { return std::abs(bulge) > tolerance::straight_bulge && start != end; }
};

struct Arc {
    Point centre;
    double radius = 0;
    /// Radians, positive anticlockwise.
    double sweep = 0;
};

/// These two need `segment.is_arc()`.
Point centre_of(const Segment& segment);
Arc arc_of(const Segment& segment);

/// The arc from `start` about `centre`; |sweep| is less than a full turn.
Segment arc_about(Point centre, Point start, double sweep);

double length(const Segment& segment);
Box bounds(const Segment& segment);
Point point_at(const Segment& segment, double t);
/// The unit direction of travel.
Point tangent_at(const Segment& segment, double t);
Segment reversed(const Segment& segment);
Segment slice(const Segment& segment, double from, double to);

/// The fraction at which the segment comes nearest to `p`.
double nearest_fraction(const Segment& segment, Point p);
Point nearest_point(const Segment& segment, Point p);
double distance(const Segment& segment, Point p);

/// Whether the segment crosses the ray from `p` toward +x an odd number of times. Over a closed path the
/// parities add up to containment, also where the ray meets vertices.
bool crosses_ray(const Segment& segment, Point p);

}  // namespace cutroute

#include "cutroute/geometry/segment.hpp"

#include <algorithm>

namespace cutroute {
namespace {

/// Positive for the points of an arc's circle that belong to the arc.
double arc_side(const Segment& arc, Point p) {
    return -arc.bulge * cross(arc.end - arc.start, p - arc.start);
}

}  // namespace

Point centre_of(const Segment& segment) {
    const double b = segment.bulge;
    return lerp(segment.start, segment.end, 0.5) +
           turned_left(segment.end - segment.start) * ((1 - b * b) / (4 * b));
}

Arc arc_of(const Segment& segment) {
    const double b = segment.bulge;
    return {centre_of(segment), distance(segment.start, segment.end) * (1 + b * b) / (4 * std::abs(b)),
            4 * std::atan(b)};
}

Segment arc_about(Point centre, Point start, double sweep) {
    return {start, centre + rotated(start - centre, sweep), std::tan(sweep / 4)};
}

double length(const Segment& segment) {
    if (!segment.is_arc()) {
        return distance(segment.start, segment.end);
    }
    const Arc arc = arc_of(segment);
    return arc.radius * std::abs(arc.sweep);
}

Box bounds(const Segment& segment) {
    Box box;
    box.add(segment.start);
    box.add(segment.end);
    if (segment.is_arc()) {
        const Point centre = centre_of(segment);
        const double radius = distance(centre, segment.start);
        for (const Point axis : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
            if (const Point extreme = centre + axis * radius; arc_side(segment, extreme) > 0) {
                box.add(extreme);
            }
        }
    }
    return box;
}

Point point_at(const Segment& segment, double t) {
    if (t <= 0 || t >= 1) {
        return t <= 0 ? segment.start : segment.end;
    }
    if (!segment.is_arc()) {
        return lerp(segment.start, segment.end, t);
    }
    // Built from the chord, not the centre, so that nearly straight arcs keep their precision.
    const double half_sweep = 2 * std::atan(segment.bulge);
    const Point chord = rotated(segment.end - segment.start, half_sweep * (t - 1));
    return segment.start + chord * (std::sin(half_sweep * t) / std::sin(half_sweep));
}

Point tangent_at(const Segment& segment, double t) {
    const Point chord = unit(segment.end - segment.start);
    return segment.is_arc() ? rotated(chord, 4 * std::atan(segment.bulge) * (t - 0.5)) : chord;
}

Segment reversed(const Segment& segment) {
    return {segment.end, segment.start, -segment.bulge};
}

Segment slice(const Segment& segment, double from, double to) {
    if (from == 0 && to == 1) {
        return segment;
    }
    return {point_at(segment, from), point_at(segment, to),
            segment.is_arc() ? std::tan(std::atan(segment.bulge) * (to - from)) : 0};
}

double nearest_fraction(const Segment& segment, Point p) {
    const Point chord = segment.end - segment.start;
    if (!segment.is_arc()) {
        const double squared = dot(chord, chord);
        return squared > 0 ? std::clamp(dot(p - segment.start, chord) / squared, 0.0, 1.0) : 0;
    }
    const Arc arc = arc_of(segment);
    const Point toward_middle = turned_left(chord) * -segment.bulge;
    return std::clamp(0.5 + angle_between(toward_middle, p - arc.centre) / arc.sweep, 0.0, 1.0);
}

Point nearest_point(const Segment& segment, Point p) {
    if (!segment.is_arc()) {
        return point_at(segment, nearest_fraction(segment, p));
    }
    const Point centre = centre_of(segment);
    const Point on_circle = centre + unit(p - centre) * distance(centre, segment.start);
    if (p != centre && arc_side(segment, on_circle) > 0) {
        return on_circle;
    }
    return squared_distance(p, segment.start) <= squared_distance(p, segment.end) ? segment.start
                                                                                  : segment.end;
}

double distance(const Segment& segment, Point p) {
    return distance(nearest_point(segment, p), p);
}

bool crosses_ray(const Segment& segment, Point p) {
    // An arc counts as its chord, plus the lens between the two. Ties are broken as if `p` lay a little
    // to the right and far less above.
    const Point chord = segment.end - segment.start;
    double side = cross(chord, p - segment.start);
    if (side == 0) {
        side = chord.y != 0 ? -chord.y : chord.x;
    }
    const bool spans_ray = (segment.start.y > p.y) != (segment.end.y > p.y);
    const bool crosses_chord = spans_ray && (side > 0) == (chord.y > 0);
    if (!segment.is_arc() || side * segment.bulge > 0) {
        return crosses_chord;
    }
    const Point centre = centre_of(segment);
    return crosses_chord != (squared_distance(centre, p) < squared_distance(centre, segment.start));
}

}  // namespace cutroute

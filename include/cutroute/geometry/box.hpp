#pragma once

#include <algorithm>
#include <limits>

#include "cutroute/geometry/point.hpp"

namespace cutroute {

/// An upright rectangle; empty until something is added.
struct Box {
    Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point max{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};

    bool empty() const { return min.x > max.x; }
    double width() const { return max.x - min.x; }
    double height() const { return max.y - min.y; }
    Point centre() const { return lerp(min, max, 0.5); }
    Box grown(double by) const { return {min - Point{by, by}, max + Point{by, by}}; }

    void add(Point p) { add(Box{p, p}); }
    void add(const Box& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }

    bool contains(Point p) const { return min.x <= p.x && p.x <= max.x && min.y <= p.y && p.y <= max.y; }
    bool contains(const Box& other) const { return contains(other.min) && contains(other.max); }
    bool overlaps(const Box& other) const {
        return min.x <= other.max.x && other.min.x <= max.x && min.y <= other.max.y && other.min.y <= max.y;
    }
    Point nearest(Point p) const { return {std::clamp(p.x, min.x, max.x), std::clamp(p.y, min.y, max.y)}; }
};

}  // namespace cutroute

#pragma once

#include <cmath>

namespace cutroute {

/// A place on the sheet or a vector between two, in mm.
struct Point {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(Point, Point) = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
    friend constexpr Point operator*(Point a, double k) { return {a.x * k, a.y * k}; }
    friend constexpr Point operator/(Point a, double k) { return {a.x / k, a.y / k}; }
};

constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/// Positive when `b` points to the left of `a`.
constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

constexpr Point turned_left(Point v) {
    return {-v.y, v.x};
}

constexpr Point lerp(Point a, Point b, double t) {
    return a + (b - a) * t;
}

constexpr double squared_distance(Point a, Point b) {
    return dot(a - b, a - b);
}

inline double norm(Point v) {
    return std::sqrt(dot(v, v));
}

inline double distance(Point a, Point b) {
    return norm(a - b);
}

/// The zero vector stays zero.
inline Point unit(Point v) {
    const double size = norm(v);
    return size > 0 ? v / size : Point{};
}

inline Point rotated(Point v, double radians) {
    return v * std::cos(radians) + turned_left(v) * std::sin(radians);
}

/// The turn from `a` to `b`, in [-pi, pi] and positive anticlockwise.
inline double angle_between(Point a, Point b) {
    return std::atan2(cross(a, b), dot(a, b));
}

}  // namespace cutroute

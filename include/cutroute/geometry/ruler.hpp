#pragma once

#include <vector>

#include "cutroute/geometry/path.hpp"

namespace cutroute {

/// Finds places on a closed path by their distance along it. Distances wrap round.
class Ruler {
public:
    /// `path` has to outlive the ruler.
    explicit Ruler(const Path& path);

    double length() const { return marks_.back(); }
    double along(PathPosition position) const;
    /// In [0, length).
    double wrapped(double along) const;
    /// A vertex belongs to the segment that leaves it.
    PathPosition position(double along) const;
    Point point(double along) const { return point_at(*path_, position(along)); }

    /// The directions of travel, which differ at a corner.
    Point arriving(double along) const;
    Point leaving(double along) const;

    /// Begins exactly at `point(from)` and ends exactly at `point(from + size)`; `size` is at most one lap.
    std::vector<Segment> stretch(double from, double size) const;

private:
    const Path* path_;
    /// The distance to the start of each segment, and then to the end.
    std::vector<double> marks_;
};

}  // namespace cutroute

#pragma once

#include <optional>

#include "cutroute/geometry/box_index.hpp"
#include "cutroute/geometry/path.hpp"

namespace cutroute {

/// Answers many questions about one path without looking at all its segments each time.
class Region {
public:
    /// `path` must outlive the region.
    explicit Region(const Path& path);

    /// As `contains(path, p)`, for a closed path.
    bool contains(Point p) const;
    bool edge_is_near(Point p, double margin) const;

private:
    const Path* path_;
    /// Only for a path of many segments.
    std::optional<BoxIndex> index_;
    /// Whether a ray upward meets fewer segments, on average, than one to the right.
    bool look_up_ = false;
};

}  // namespace cutroute

#pragma once

#include <memory>
#include <vector>

#include "cutroute/geometry/box.hpp"

namespace cutroute {

/// An R-tree of numbered points that can come and go.
class PointSet {
public:
    PointSet();
    ~PointSet();

    void insert(Point place, int number);
    void erase(Point place, int number);
    /// The numbers of the points in `box` or on its edge, in no particular order.
    std::vector<int> within(const Box& box) const;

private:
    struct Tree;
    std::unique_ptr<Tree> tree_;
};

}  // namespace cutroute

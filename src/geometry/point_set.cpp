#include "cutroute/geometry/point_set.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes its own deprecated headers.
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace cutroute {

struct PointSet::Tree {
    using Place = boost::geometry::model::point<double, 2, boost::geometry::cs::cartesian>;
    using Entry = std::pair<Place, int>;
    boost::geometry::index::rtree<Entry, boost::geometry::index::quadratic<16>> entries;
};

PointSet::PointSet() : tree_(std::make_unique<Tree>()) {}

PointSet::~PointSet() = default;

void PointSet::insert(Point place, int number) {
    tree_->entries.insert(Tree::Entry{{place.x, place.y}, number});
}

void PointSet::erase(Point place, int number) {
    tree_->entries.remove(Tree::Entry{{place.x, place.y}, number});
}

std::vector<int> PointSet::within(const Box& box) const {
    const boost::geometry::model::box<Tree::Place> window{{box.min.x, box.min.y}, {box.max.x, box.max.y}};
    std::vector<int> found;
    const auto keep = [&](const Tree::Entry& entry) { found.push_back(entry.second); };
    tree_->entries.query(boost::geometry::index::intersects(window),
                         boost::make_function_output_iterator(keep));
    return found;
}

}  // namespace cutroute

#include "cutroute/geometry/simplify.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS  // Boost 1.74 includes its own deprecated headers.
#include <boost/geometry/algorithms/simplify.hpp>
#include <boost/geometry/geometries/linestring.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/strategies/strategies.hpp>

namespace cutroute {

std::vector<Point> simplified(const std::vector<Point>& polyline, double slack) {
    namespace bg = boost::geometry;
    using Line = bg::model::linestring<bg::model::point<double, 2, bg::cs::cartesian>>;
    Line whole;
    for (const Point p : polyline) {
        whole.emplace_back(p.x, p.y);
    }
    Line fewer;
    bg::simplify(whole, fewer, slack);
    std::vector<Point> points;
    for (const auto& p : fewer) {
        points.push_back({bg::get<0>(p), bg::get<1>(p)});
    }
    return points;
}

}  // namespace cutroute

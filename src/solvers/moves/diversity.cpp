#include "cutroute/solvers/moves/diversity.hpp"

namespace cutroute {

void diversify(Tour& tour, NodeQueue& queue, double epsilon) {
    const SearchSpace& space = tour.space();
    while (!queue.empty()) {
        const int node = queue.pop();
        if (!tour.contains(node)) {
            continue;
        }
        // A move that gains nothing is still made: it takes a point from the rim to the middle of its chord.
        const double now = tour.cost_around(node);
        const double bound = now + 1e-9;
        const PricedPlacement found = space.target(node).best(
            tour.passage(tour.previous(node), tour.next(node)), space.crossing(node), bound);
        if (found.cost >= bound) {
            continue;
        }
        tour.place(node, found.placement);
        if (now - found.cost > epsilon) {
            queue.push(tour.previous(node));
            queue.push(tour.next(node));
        }
    }
}

void diversify(Tour& tour, double epsilon) {
    NodeQueue queue(tour.space().size());
    queue.push_all();
    diversify(tour, queue, epsilon);
}

}  // namespace cutroute

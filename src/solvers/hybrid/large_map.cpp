#include "cutroute/solvers/hybrid/large_map.hpp"

#include <algorithm>

#include "cutroute/solvers/model/neighbours.hpp"
#include "cutroute/solvers/moves/diversity.hpp"
#include "cutroute/solvers/moves/greedy_edges.hpp"
#include "cutroute/solvers/moves/lin_kernighan.hpp"
#include "cutroute/solvers/moves/ruin_recreate.hpp"
#include "cutroute/solvers/moves/threading.hpp"
#include "cutroute/solvers/progress.hpp"
#include "cutroute/support/parallel.hpp"

namespace cutroute {
namespace {

/// Positions from 0 to `size` that cut a route into about equal stretches, elsewhere each time.
std::vector<int> random_cuts(int size, int stretches, Random& random) {
    const double shift = random.fraction() - 0.5;
    std::vector<int> cuts{0};
    for (int i = 1; i < stretches; ++i) {
        cuts.push_back(static_cast<int>((i + shift) * size / stretches));
    }
    cuts.push_back(size);
    return cuts;
}

/// The order of `places` between the two ends, with each taken as a point.
std::vector<int> order_places(std::vector<Point> places, const Ends& ends, Random random,
                              const SearchOptions& options) {
    const int count = count_of(places);
    std::vector<int> order = greedy_edge_order(places, ends);
    places.push_back(ends.start);
    order.insert(order.begin(), count);
    if (ends.end) {
        places.push_back(*ends.end);
        order.push_back(count + 1);
    }
    std::vector<Box> boxes(places.size());
    std::ranges::transform(places, boxes.begin(), [](Point p) { return Box{p, p}; });
    const auto neighbours = find_neighbours(boxes, {.nearest = 5, .per_quadrant = 1}, options.threads);
    chain_reversals(order, places, neighbours, {}, random, options);

    const int rounds = 10;
    for (int round = 0; round < rounds && !options.must_stop(); ++round) {
        const int stretches = 2 * (1 + count / 16000) * (1 + round % 2);
        const std::vector<int> cuts = random_cuts(count_of(order), stretches, random);
        parallel_for(stretches, options.threads, [&](int i) {
            Random own = random.fork(i);
            const int size = cuts[i + 1] - cuts[i];
            chain_reversals(std::span(order).subspan(cuts[i], size), places, neighbours,
                            {.sweep = false, .kicks = int(size * 1 / rounds)}, own, options);
        });
        double length = 0;
        for (int i = 1; i < count_of(order); ++i)
            length += distance(places[order[i - 1]], places[order[i]]);
    }
    std::erase_if(order, [&](int place) { return place >= count; });
    return order;
}

}  // namespace

Route search_large_map(const Problem& problem, std::span<const Target> targets, Random random,
                       const SearchOptions& options) {
    const std::vector<int> stops = innermost_stops(problem);
    std::vector<Point> centres(stops.size());
    std::ranges::transform(stops, centres.begin(), [&](int stop) { return targets[stop].disc().centre; });
    Genes genes;
    for (const int i : order_places(centres, problem.ends(), random.fork(0), options)) {
        genes.push_back({stops[i], {centres[i], centres[i]}});
    }
    for (int i = 0; i < count_of(genes); ++i) {
        genes[i].placement =
            targets[genes[i].node].best(passage_at(genes, i, problem.ends()), Crossing::on_rim).placement;
    }
    Route route;
    for (const auto& [stop, placement] : thread_parents(problem, targets, genes)) {
        route.push_back({stop, placement.gate, placement.entry, placement.exit});
    }
    return route;
}

}  // namespace cutroute

#include "cutroute/solvers/hybrid/hybrid.hpp"

#include <algorithm>

#include "cutroute/solvers/hybrid/evolution.hpp"
#include "cutroute/solvers/hybrid/large_map.hpp"
#include "cutroute/solvers/moves/diversity.hpp"
#include "cutroute/solvers/moves/layered_path.hpp"
#include "cutroute/solvers/moves/threading.hpp"
#include "cutroute/solvers/progress.hpp"

namespace cutroute {
namespace {

Genes settled(const SearchSpace& space, const Genes& genes) {
    Tour tour(space, genes);
    diversify(tour, 1e-5);
    Genes result = tour.chromosome().genes;
    move_to_rims(space, result);
    return result;
}

Chromosome polished(const SearchSpace& space, const Genes& rough) {
    Genes genes = settled(space, rough);
    choose_points_together(space, genes);
    return priced(settled(space, genes), space.ends());
}

}  // namespace

Route hybrid_search(const Problem& problem, const SearchOptions& options) {
    if (problem.size() == 0) {
        return {};
    }
    const std::vector<Target> targets = targets_of(problem);
    const Random random(options.seed);
    std::vector<int> stops = innermost_stops(problem);
    if (count_of(stops) > 1000) {
        return search_large_map(problem, targets, random, options);
    }
    const SearchSpace inner(problem, targets, std::move(stops), problem.ends());
    const Breeding breeding = choose_breeding(inner.size(), options.effort, options.genetic);
    Population population = found_population(inner, {greedy_seed(inner)}, breeding, random.fork(0), options);
    population = evolve(inner, std::move(population), breeding, random.fork(1), options);
    Genes best = polished(inner, population.front().genes).genes;
    for (Gene& gene : best) {
        gene.node = inner.stop_of(gene.node);
    }
    return to_route(SearchSpace(problem, targets), thread_parents(problem, targets, best));
}

}  // namespace cutroute

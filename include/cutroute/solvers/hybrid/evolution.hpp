#pragma once

#include <vector>

#include "cutroute/solvers/hybrid/breeding.hpp"
#include "cutroute/solvers/model/search_space.hpp"
#include "cutroute/solvers/random.hpp"

namespace cutroute {

using Population = std::vector<Chromosome>;

/// The greedy seed: Kruskal's order of the nodes' centres, which takes no heed of nesting.
Genes greedy_seed(const SearchSpace& space);

/// Improves each of `seeds`, and fills up with routes built by inserting the nodes in random order.
Population found_population(const SearchSpace& space, const std::vector<Genes>& seeds,
                            const Breeding& breeding, Random random, const SearchOptions& options);

/// Elitist selection. Each offspring that beats its own parent takes its place, which keeps the population
/// varied. Parents among the `elite` best survive all the same, in place of the worst members.
Population select(Population parents, Population offspring, int elite);

/// Runs the generations, and returns the last with its best member first.
Population evolve(const SearchSpace& space, Population population, const Breeding& breeding, Random random,
                  const SearchOptions& options);

}  // namespace cutroute

#include "cutroute/solvers/hybrid/breeding.hpp"

#include <algorithm>

namespace cutroute {

Breeding choose_breeding(int size, Effort effort, const GeneticOptions& chosen) {
    Breeding breeding{.population = 40,
                      .generations = 1000,
                      .patience = 15,
                      .mutation = 0.3,
                      .founder_steps = int(size * 5)};
    if (effort == Effort::fast) {
        breeding.population = 4;
    }
    breeding.population = chosen.population.value_or(breeding.population);
    breeding.generations = chosen.generations.value_or(breeding.generations);
    breeding.crossover = chosen.crossover.value_or(1);
    breeding.mutation = chosen.mutation.value_or(breeding.mutation);
    breeding.renewal = chosen.renewal.value_or(breeding.renewal);
    return breeding;
}

}  // namespace cutroute

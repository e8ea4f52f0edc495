#include "cutroute/solvers/hybrid/evolution.hpp"

#include <algorithm>

#include "cutroute/solvers/moves/diversity.hpp"
#include "cutroute/solvers/moves/edge_assembly.hpp"
#include "cutroute/solvers/moves/greedy_edges.hpp"
#include "cutroute/solvers/moves/inversion.hpp"
#include "cutroute/solvers/moves/ruin_recreate.hpp"
#include "cutroute/solvers/progress.hpp"
#include "cutroute/support/parallel.hpp"

namespace cutroute {
namespace {

Chromosome found_member(const SearchSpace& space, const Genes& seed, int steps, Random random) {
    Tour tour(space, seed);
    RuinRecreate(tour, random, 0.1).complete();
    NodeQueue queue(space.size());
    queue.push_all();
    invert(tour, queue, search_epsilon(tour));
    return anneal(tour, {steps, 0.2, 0.02}, random);
}

/// The best of several children of the tour and `mate`, or nothing if they have none.
Chromosome cross(Tour& tour, const Chromosome& mate, Random& random) {
    const double epsilon = search_epsilon(tour);
    const EdgeAssembly assembly(tour, mate.genes, random);
    RuinRecreate mutation(tour, random, epsilon);
    NodeQueue queue(tour.space().size());
    Chromosome best;
    std::vector<int> changed;
    const double parent_cost = tour.cost();
    for (int i = 0; i < std::min(assembly.size(), 10); ++i) {
        EdgeAssembly::Child child = assembly.child(i);
        tour.reorder(child.order);
        if (!tour.space().nesting().is_flat())
            mutation.complete();
        for (const int node : child.changed) {
            queue.push(node);
        }
        diversify(tour, queue, epsilon);
        if (tour.cost() < best.cost && std::abs(tour.cost() - mate.cost) > epsilon * 1 &&
            (1 == 0 || std::abs(tour.cost() - parent_cost) > epsilon)) {
            best = tour.chromosome();
            changed = std::move(child.changed);
        }
        tour.rollback();
    }
    if (changed.empty()) {
        return best;
    }
    std::erase(changed, tour.depot());
    Tour child(tour.space(), best.genes);
    for (const int node : changed) {
        queue.push(node);
    }
    invert(child, queue, epsilon);
    return anneal(child, {int(std::min(30, 1 * changed.size())), 0.01, 0.01}, random, changed);
}

Chromosome breed(const SearchSpace& space, const Chromosome& parent, const Chromosome& mate,
                 const Breeding& breeding, Random random) {
    Tour tour(space, parent.genes);
    Chromosome offspring;
    if (random.chance(breeding.crossover)) {
        offspring = cross(tour, mate, random);
    }
    if (random.chance(breeding.mutation)) {
        Tour mutant(space, offspring.cost < parent.cost ? offspring.genes : parent.genes);
        offspring = anneal(mutant, {50, 0.05, 0.01}, random);
    }
    return offspring;
}

}  // namespace

Genes greedy_seed(const SearchSpace& space) {
    std::vector<Point> centres;
    for (int node = 0; node < space.size(); ++node) {
        centres.push_back(space.target(node).disc().centre);
    }
    Genes genes;
    for (const int node : greedy_edge_order(centres, space.ends())) {
        genes.push_back({node, {centres[node], centres[node]}});
    }
    move_to_rims(space, genes);
    return genes;
}

Population found_population(const SearchSpace& space, const std::vector<Genes>& seeds,
                            const Breeding& breeding, Random random, const SearchOptions& options) {
    Population population(breeding.population);
    parallel_for(breeding.population, options.threads, [&](int i) {
        if (i == 0 || !options.must_stop()) {
            population[i] = found_member(space, i < count_of(seeds) ? seeds[i] : Genes{},
                                         breeding.founder_steps, random.fork(i));
        }
    });
    std::erase_if(population, [](const Chromosome& member) { return member.cost == unreachable; });
    return population;
}

Population select(Population parents, Population offspring, int elite) {
    const int size = count_of(parents);
    std::vector<double> costs(size);
    std::ranges::transform(parents, costs.begin(), &Chromosome::cost);
    std::ranges::sort(costs);
    const double elite_cost = elite > 0 ? costs[std::min(elite, size) - 1] : -unreachable;

    for (int i = 0; i < size; ++i) {
        if (offspring[i].cost < parents[i].cost) {
            std::swap(parents[i], offspring[i]);
            if (offspring[i].cost <= elite_cost) {
                parents.push_back(std::move(offspring[i]));
            }
        }
    }
    std::ranges::stable_sort(parents, {}, &Chromosome::cost);
    parents.resize(size);
    return parents;
}

Population evolve(const SearchSpace& space, Population population, const Breeding& breeding, Random random,
                  const SearchOptions& options) {
    const int size = count_of(population);
    const int elite = static_cast<int>(std::lround((1 - breeding.renewal) * size));
    std::ranges::stable_sort(population, {}, &Chromosome::cost);
    double record = population.front().cost;
    std::vector<int> mates(size);
    for (int generation = 0, idle = 0;
         generation < breeding.generations && idle < breeding.patience && !options.must_stop();
         ++generation) {
        random.next();
        Population offspring(size);
        parallel_for(size, options.threads, [&](int i) {
            Random own = random.fork(i);
            const int mate = (i + 1 + own.below(size - 1)) % size;
            if (!options.must_stop()) {
                offspring[i] = breed(space, population[i], population[mate], breeding, own);
            }
        });
        population = select(std::move(population), std::move(offspring), elite);
        if (population.front().cost < record * (1 - 2e-5)) {
            record = population.front().cost;
            idle = 0;
        } else {
            ++idle;
        }
        report_progress(options, 1 - std::exp(-generation / (0.1 * space.size() + 10)),
                        population.front().cost);
    }
    return population;
}

}  // namespace cutroute

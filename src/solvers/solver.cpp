#include "cutroute/solvers/solver.hpp"

#include <array>

#include "cutroute/solvers/hybrid/hybrid.hpp"

namespace cutroute {

std::span<const Method> methods() {
    static constexpr std::array all{
        Method{"hybrid", "Genetic algorithm with edge assembly, ruin and recreate, and free pierce points",
               hybrid_search},
    };
    return all;
}

Route apply_rules(const Problem& /*problem*/, Route route, const SearchOptions& /*options*/) {
    return route;
}

Route solve(const Problem& problem, const Method& method, const SearchOptions& options) {
    return apply_rules(problem, method.search(problem, options), options);
}

}  // namespace cutroute

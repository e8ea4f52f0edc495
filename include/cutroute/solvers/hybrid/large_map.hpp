#pragma once

#include <span>

#include "cutroute/solvers/model/search_space.hpp"
#include "cutroute/solvers/random.hpp"
#include "cutroute/solvers/solver.hpp"

namespace cutroute {

/// For maps too large for a population of whole routes. One route is kept, and each generation improves its
/// stretches side by side and splices them together again.
Route search_large_map(const Problem& problem, std::span<const Target> targets, Random random,
                       const SearchOptions& options);

}  // namespace cutroute

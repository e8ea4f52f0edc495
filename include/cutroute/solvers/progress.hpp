#pragma once

#include "cutroute/solvers/solver.hpp"

namespace cutroute {

/// The options for one part of a search, whose progress fills the range from `from` to `to` of the whole.
/// Under a deadline the part may use that share of the time still left for it and the parts after it.
SearchOptions part_of(const SearchOptions& whole, double from, double to);

/// For work whose costs say nothing about the whole route, or that runs beside other work.
SearchOptions silenced(SearchOptions options);

void report_progress(const SearchOptions& options, double done, double best_cost);

}  // namespace cutroute

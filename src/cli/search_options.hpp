// The options of the search, shared by every command that plans.
#pragma once

#include <optional>

#include "cutroute/solvers/solver.hpp"

namespace CLI {
class App;
}

namespace cutroute::cli {

inline constexpr const char* search_group = "Search";

/// The cores that this process may use, by its affinity and its control group's quota.
int available_cores();

struct SearchRequest {
    const Method* method = &methods().front();
    SearchOptions options{.threads = available_cores()};
    /// Seconds for a sheet's whole run, from reading it to writing its outputs.
    std::optional<double> time_limit;
    Ends ends;
};

/// Parsing `command` fills `request`, which must outlive it.
void add_algorithm_option(CLI::App& command, SearchRequest& request);
void add_search_options(CLI::App& command, SearchRequest& request);

}  // namespace cutroute::cli

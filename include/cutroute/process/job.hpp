// From a map to a routing problem, and from its route to the machine's moves.
#pragma once

#include <optional>
#include <vector>

#include "cutroute/map/cutting_map.hpp"
#include "cutroute/process/profile.hpp"
#include "cutroute/process/program.hpp"
#include "cutroute/routing/route.hpp"

namespace cutroute {

/// The centre line of one cut. The kerf can split a contour into several, or leave a small hole none.
struct Toolpath {
    int contour = none;
    /// In the direction of cutting, if closed.
    Path rim;
    Tool tool = Tool::cut;
    ScrapSide scrap = ScrapSide::neither;
    /// The toolpath that has to come after this one.
    int parent = none;
};

struct Job {
    Profile profile;
    /// One for each stop of the problem, in the same order.
    std::vector<Toolpath> toolpaths;
    std::optional<Path> sheet;
    std::vector<Warning> warnings;
};

/// Throws InputError when the map cannot be cut with this profile.
Job prepare_job(const CuttingMap& map, const Profile& profile, int threads = 1);

Problem pose_problem(const Job& job, Ends ends);

/// The route has to be feasible for the job's problem. The program's warnings are those that depend on the
/// route; they do not repeat the job's.
Program build_program(const Job& job, const Route& route, Ends ends);

}  // namespace cutroute

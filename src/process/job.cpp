#include "cutroute/process/job.hpp"

namespace cutroute {

Job prepare_job(const CuttingMap& map, const Profile& profile, int /*threads*/) {
    Job job{.profile = profile, .sheet = map.sheet};
    for (int i = 0; i < count_of(map.contours); ++i) {
        const Contour& contour = map.contours[i];
        Toolpath toolpath{i, contour.path, contour.role == Role::mark ? Tool::mark : Tool::cut};
        toolpath.parent = contour.parent;
        if (contour.encloses()) {
            const bool hole = contour.role == Role::hole;
            toolpath.scrap = hole ? ScrapSide::inside : ScrapSide::outside;
            if ((signed_area(contour.path) > 0) != (hole == (profile.direction == Direction::standard))) {
                toolpath.rim = reversed(contour.path);
            }
        }
        job.toolpaths.push_back(std::move(toolpath));
    }
    return job;
}

Problem pose_problem(const Job& job, Ends ends) {
    std::vector<Stop> stops;
    for (const Toolpath& toolpath : job.toolpaths) {
        Stop stop{.rim = toolpath.rim, .parent = toolpath.parent, .scrap = toolpath.scrap};
        stop.falls_free = toolpath.scrap != ScrapSide::neither;
        if (const Path& rim = toolpath.rim; !rim.closed) {
            stop.gates = {{rim.start(), rim.end(), rim.start()}, {rim.end(), rim.start(), rim.end()}};
        }
        stops.push_back(std::move(stop));
    }
    return {std::move(stops), ends, {.avoid_loose = job.profile.avoid_loose}};
}

Program build_program(const Job& job, const Route& route, Ends ends) {
    Program program;
    Point head = ends.start;
    for (const Visit& visit : route) {
        const Toolpath& toolpath = job.toolpaths[visit.stop];
        Path path = toolpath.rim;
        if (path.closed) {
            path = started_at(path, nearest_position(path, visit.entry));
        } else if (visit.gate == 1) {
            path = reversed(path);
        }
        Burn burn{.approach = {{head, path.start()}}, .tool = toolpath.tool};
        for (const Segment& segment : path.segments) {
            burn.moves.push_back({segment, MoveKind::contour, toolpath.contour, job.profile.feed});
        }
        head = path.end();
        program.burns.push_back(std::move(burn));
    }
    if (ends.end) {
        program.homeward = Rapid{{head, *ends.end}};
    }
    return program;
}

}  // namespace cutroute

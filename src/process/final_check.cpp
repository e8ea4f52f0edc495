#include "cutroute/process/final_check.hpp"

#include <fmt/core.h>

namespace cutroute {

std::vector<std::string> check_program(const CuttingMap& map, const Profile& /*profile*/,
                                       const Program& program) {
    std::vector<double> burnt(map.contours.size());
    std::vector<int> finished(map.contours.size());
    int clock = 0;
    for (const Burn& burn : program.burns) {
        for (const Move& move : burn.moves) {
            burnt[move.contour] += length(move.segment);
            finished[move.contour] = ++clock;
        }
    }
    std::vector<std::string> faults;
    for (int i = 0; i < count_of(map.contours); ++i) {
        const Contour& contour = map.contours[i];
        if (std::abs(burnt[i] - length(contour.path)) > 0.01) {
            faults.push_back(fmt::format("contour {} is not cut exactly once", i));
        }
        if (contour.parent != none && finished[contour.parent] < finished[i]) {
            faults.push_back(fmt::format("contour {} is cut before contour {} inside it", contour.parent, i));
        }
    }
    return faults;
}

}  // namespace cutroute

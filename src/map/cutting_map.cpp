#include "cutroute/map/cutting_map.hpp"

#include <algorithm>
#include <numeric>

#include "cutroute/geometry/box_index.hpp"
#include "cutroute/support/diagnostics.hpp"

namespace cutroute {
namespace {

bool first_part_is_sheet(const std::vector<Curve>& curves) {
    return curves.size() > 1 && curves[0].path.closed && curves[1].part != curves[0].part &&
           std::any_of(curves.begin() + 1, curves.end(),
                       [&](const Curve& curve) { return contains(curves[0].path, curve.path.start()); });
}

void nest(std::vector<Contour>& contours) {
    std::vector<Box> boxes;
    std::vector<double> areas;
    for (const Contour& contour : contours) {
        boxes.push_back(bounds(contour.path));
        areas.push_back(contour.encloses() ? std::abs(signed_area(contour.path)) : 0);
    }
    const BoxIndex index(boxes);
    std::vector<int> order(contours.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](int a, int b) { return areas[a] > areas[b]; });
    for (const int i : order) {
        Contour& contour = contours[i];
        const Point probe = point_at(contour.path.segments[0], 0.5);
        for (const int j : index.overlapping({probe, probe})) {
            if (areas[j] > areas[i] && (contour.parent == none || areas[j] < areas[contour.parent]) &&
                boxes[j].contains(boxes[i]) && contains(contours[j].path, probe)) {
                contour.parent = j;
                contour.depth = contours[j].depth + 1;
            }
        }
        if (contour.encloses() && contour.depth % 2 == 1) {
            contour.role = Role::hole;
        }
    }
}

}  // namespace

CuttingMap build_map(Drawing drawing, const MapOptions& options) {
    CuttingMap map{.provenance = std::move(drawing.provenance), .warnings = std::move(drawing.warnings)};
    if (options.sheet.kind == SheetChoice::Kind::automatic && first_part_is_sheet(drawing.curves)) {
        map.sheet = std::move(drawing.curves[0].path);
        drawing.curves.erase(drawing.curves.begin());
    }
    for (Curve& curve : drawing.curves) {
        std::erase_if(curve.path.segments, [](const Segment& s) { return s.start == s.end; });
        if (!curve.path.empty()) {
            const Role role = curve.path.closed ? Role::outline : Role::open;
            map.contours.push_back(
                {.path = std::move(curve.path), .role = role, .part = drawing.parts[curve.part]});
        }
    }
    if (map.contours.empty()) {
        throw InputError("there is nothing to cut");
    }
    nest(map.contours);
    return map;
}

}  // namespace cutroute

#include "cutroute/input/drawing.hpp"

#include "input/parts_json.hpp"

namespace cutroute {

Drawing read_drawing(std::string_view bytes, const ReadOptions& options) {
    const Unit unit = options.units.value_or(Unit::mm);
    Drawing drawing = read_parts_json(bytes, unit == Unit::inch ? 25.4
                                             : unit == Unit::m  ? 1000
                                             : unit == Unit::cm ? 10
                                                                : 1);
    drawing.provenance.units = options.units ? "from --units" : "mm";
    return drawing;
}

}  // namespace cutroute

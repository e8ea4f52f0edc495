#pragma once

#include <optional>
#include <string>

#include "cutroute/input/drawing.hpp"

namespace cutroute {

/// The length of one drawing unit, and why we believe so.
struct Scale {
    double mm = 1;
    UnitSource source = UnitSource::file;
    std::string description = "mm";
};

Scale scale_from_option(Unit unit);

/// From the value of $INSUNITS, 0 if there is none. Throws InputError for a unit that no sheet is drawn in.
Scale scale_from_header(int insunits);

}  // namespace cutroute

#pragma once

#include "map/piece.hpp"

namespace cutroute {

/// Makes a closed piece of each area that open pieces enclose between their junctions, as the parts of a
/// common-line layout are; an edge between two goes into both. Lines that merely divide a closed piece stay
/// open. Returns how many closed pieces were made.
int close_cells(Pieces& pieces, double snap);

}  // namespace cutroute

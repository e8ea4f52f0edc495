// What a file holds, in mm, before anything is joined or nested.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cutroute/geometry/path.hpp"
#include "cutroute/geometry/warning.hpp"
#include "cutroute/support/indices.hpp"

namespace cutroute {

enum class Unit { mm, cm, m, inch };

struct ReadOptions {
    /// Overrides the file's own unit.
    std::optional<Unit> units;
    /// How far the arcs that replace a spline or an ellipse may stray from it, mm.
    double curve_tolerance = 0.01;
};

/// How many of one kind of thing were left out or repaired.
struct Tally {
    std::string kind;
    int count = 0;
};

enum class UnitSource { file, assumed, option };

/// How the file was understood.
struct Provenance {
    /// Such as "DXF R2010, binary" or "parts JSON".
    std::string format;
    /// Such as "inch, from $INSUNITS" or "mm, assumed".
    std::string units;
    std::vector<Tally> left_out;
    UnitSource unit_source = UnitSource::file;
};

struct Curve {
    Path path;
    /// Positions in `Drawing::layers` and `Drawing::parts`.
    int layer = none;
    int part = none;
};

struct DrawnPoint {
    Point place;
    int layer = none;
};

struct Drawing {
    std::vector<Curve> curves;
    std::vector<DrawnPoint> points;
    std::vector<std::string> layers;
    std::vector<std::string> parts;
    Provenance provenance;
    std::vector<Warning> warnings;
};

/// Reads DXF or parts JSON, told apart by content. Throws InputError.
Drawing read_drawing(std::string_view bytes, const ReadOptions& options = {});

}  // namespace cutroute

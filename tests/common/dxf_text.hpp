// Writes small DXF files for tests.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "cutroute/input/drawing.hpp"

namespace cutroute::test {

/// Each space becomes a line break and each tilde a space: "0 LINE 8 my~layer".
inline std::string tags(std::string words) {
    std::ranges::replace(words, ' ', '\n');
    std::ranges::replace(words, '~', ' ');
    return words + '\n';
}

inline std::string section(const std::string& name, const std::string& content) {
    return tags("0 SECTION 2 " + name) + content + tags("0 ENDSEC");
}

/// `before` holds any sections that come before the entities. Without them, the first entity is on line 6.
inline std::string dxf_file(const std::string& entities, const std::string& before = "") {
    return before + section("ENTITIES", entities) + tags("0 EOF");
}

inline std::string dxf_block(const std::string& name, const std::string& entities, Point base = {}) {
    return tags(fmt::format("0 BLOCK 2 {} 10 {} 20 {}", name, base.x, base.y)) + entities + tags("0 ENDBLK");
}

inline std::string dxf_line(Point a, Point b, const std::string& layer = "0") {
    return tags(fmt::format("0 LINE 8 {} 10 {} 20 {} 11 {} 21 {}", layer, a.x, a.y, b.x, b.y));
}

inline std::string dxf_circle(Point centre, double radius, const std::string& layer = "0") {
    return tags(fmt::format("0 CIRCLE 8 {} 10 {} 20 {} 40 {}", layer, centre.x, centre.y, radius));
}

inline std::string dxf_arc(Point centre, double radius, double from, double to) {
    return tags(fmt::format("0 ARC 10 {} 20 {} 40 {} 50 {} 51 {}", centre.x, centre.y, radius, from, to));
}

inline std::string dxf_polygon(const std::vector<Point>& corners, const std::string& layer = "0") {
    std::string text = tags(fmt::format("0 LWPOLYLINE 8 {} 70 1", layer));
    for (const Point p : corners) {
        text += tags(fmt::format("10 {} 20 {}", p.x, p.y));
    }
    return text;
}

inline std::string dxf_box(Point low, Point high, const std::string& layer = "0") {
    return dxf_polygon({low, {high.x, low.y}, high, {low.x, high.y}}, layer);
}

/// The same rectangle as four LINEs.
inline std::string dxf_loose_box(Point low, Point high, const std::string& layer = "0") {
    return dxf_line(low, {high.x, low.y}, layer) + dxf_line({high.x, low.y}, high, layer) +
           dxf_line(high, {low.x, high.y}, layer) + dxf_line({low.x, high.y}, low, layer);
}

inline int count_in(const std::vector<Tally>& tallies, std::string_view kind) {
    const auto found = std::ranges::find(tallies, kind, &Tally::kind);
    return found != tallies.end() ? found->count : 0;
}

/// The codes of the warnings in order, with spaces between.
inline std::string codes_of(const std::vector<Warning>& warnings) {
    std::string codes;
    for (const Warning& warning : warnings) {
        codes += (codes.empty() ? "" : " ") + warning.code;
    }
    return codes;
}

inline bool is_at(Point found, Point expected, double margin = 1e-6) {
    return distance(found, expected) <= margin;
}

inline bool is_at(const Box& found, const Box& expected, double margin = 1e-6) {
    return is_at(found.min, expected.min, margin) && is_at(found.max, expected.max, margin);
}

}  // namespace cutroute::test

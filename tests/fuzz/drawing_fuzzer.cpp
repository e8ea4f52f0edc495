// Any bytes must give a sound map or an InputError. scripts/fuzz.sh builds and runs this.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "cutroute/map/summary.hpp"
#include "cutroute/support/diagnostics.hpp"
#include "input/text.hpp"

namespace {

using namespace cutroute;

void require(bool holds, const char* promise) {
    if (!holds) {
        std::fprintf(stderr, "broken promise: %s\n", promise);
        std::abort();
    }
}

void check_text(std::string_view text) {
    require(printable(text, count_of(text)) == text, "text is UTF-8 without control characters");
}

void check_contour(const Contour& contour, const CuttingMap& map) {
    const Path& path = contour.path;
    require(!path.empty() && std::isfinite(length(path)), "a path has a length");
    for (std::size_t i = 0; i < path.segments.size(); ++i) {
        require(path.segments[i].start != path.segments[i].end, "a segment goes somewhere");
        require(i == 0 || path.segments[i - 1].end == path.segments[i].start, "a path is unbroken");
    }
    require(!path.closed || path.start() == path.end(), "a closed path ends at its start");
    require(contour.role == Role::mark || path.closed == contour.encloses(), "the role fits the path");
    const Contour* parent = contour.parent != none ? &map.contours.at(contour.parent) : nullptr;
    require(parent == nullptr || parent->encloses(), "a parent encloses");
    require(contour.depth == (parent != nullptr ? parent->depth + 1 : 0), "depth counts the ancestors");
    for (const int crossed : contour.crossed) {
        require(map.contours.at(crossed).encloses() && !contour.encloses(),
                "open paths and marks cross closed cuts");
    }
    check_text(contour.layer);
    check_text(contour.part);
}

/// Taken from the size, so that every input is a plain file that cutroute can be run on.
MapOptions options_for(std::size_t size) {
    using Kind = SheetChoice::Kind;
    switch (size % 8) {
        case 0:
            return {.sheet = {Kind::outer}, .join_tolerance = 2};
        case 1:
            return {.sheet = {.kind = Kind::size, .size = {100, 100}}, .join_tolerance = 0};
        case 2:
            return {.sheet = {Kind::layer, "sheet"}, .ignored_layers = {"off"}};
        default:
            return {.mark_layers = {"mark"}, .pierce_layer = "pierce"};
    }
}

/// A few bytes can expand to millions of segments, which would take up the whole run.
bool is_small(const Drawing& drawing) {
    std::size_t segments = 0;
    for (const Curve& curve : drawing.curves) {
        segments += curve.path.segments.size();
    }
    return segments <= 3000;
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): the name is libFuzzer's.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        Drawing drawing = read_drawing({reinterpret_cast<const char*>(data), size});
        if (is_small(drawing)) {
            const CuttingMap map = build_map(std::move(drawing), options_for(size));
            for (const Contour& contour : map.contours) {
                check_contour(contour, map);
            }
            for (const Warning& warning : map.warnings) {
                check_text(warning.message);
            }
        }
    } catch (const InputError& error) {
        check_text(error.what());
    }
    return 0;
}

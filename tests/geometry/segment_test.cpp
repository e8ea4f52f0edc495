#include <numbers>
#include <random>

#include "common/catch.hpp"
#include "cutroute/geometry/box_index.hpp"
#include "cutroute/geometry/intersection.hpp"
#include "cutroute/geometry/path.hpp"

using namespace cutroute;
using std::numbers::pi;

namespace {

Segment random_segment(std::mt19937& random) {
    std::uniform_real_distribution<double> place(-10, 10);
    const Point start{place(random), place(random)};
    const Point end{place(random), place(random)};
    return {start, end, random() % 2 == 0 ? 0 : place(random) / 5};
}

}  // namespace

TEST_CASE("a quarter circle has its centre, length, middle and tangents") {
    const Segment arc{{5, 0}, {0, 5}, std::tan(pi / 8)};
    CHECK(norm(centre_of(arc)) == near(0));
    CHECK(length(arc) == near(2.5 * pi));
    CHECK(point_at(arc, 1.0 / 3).y == near(2.5));
    CHECK(tangent_at(arc, 0).y == near(1));
    CHECK(tangent_at(arc, 1).x == near(-1));
    CHECK(nearest_fraction(arc, {9, 9}) == near(0.5));
    CHECK(length(slice(arc, 0.25, 0.75)) == near(1.25 * pi));
}

TEST_CASE("a circle has its area and bounds, and contains the points on its chord") {
    const Path disc = circle({1, 2}, 3);
    CHECK(signed_area(disc) == near(9 * pi));
    CHECK(signed_area(reversed(disc)) == near(-9 * pi));
    CHECK(bounds(disc).min.y == near(-1));
    CHECK(bounds(disc).max.y == near(5));
    CHECK(contains(disc, {1, 2}));
    CHECK(contains(reversed(disc), {2, 2}));
    CHECK_FALSE(contains(disc, {-3, 2}));
    CHECK_FALSE(contains(disc, {3.5, 4.5}));
    CHECK(corners(disc).empty());
}

TEST_CASE("a closed path can be restarted and cut into stretches") {
    const Path square = rectangle({{0, 0}, {10, 10}});
    const Path moved = started_at(square, nearest_position(square, {12, 4}));
    CHECK(moved.start() == Point{10, 4});
    CHECK(moved.end() == moved.start());
    CHECK(length(moved) == near(40));
    CHECK(started_at(square, {3, 1}).segments.size() == 4);
    CHECK(stretch(square, 5, 25).end() == Point{5, 10});
    CHECK(corners(square).size() == 4);
}

TEST_CASE("tangent and overlapping segments meet") {
    CHECK(intersections({{-5, 1}, {5, 1}}, {{1, 0}, {-1, 0}, 1}).size() == 1);
    CHECK(intersections({{0, 0}, {5, 0}}, {{3, 0}, {9, 0}}).size() == 2);
    CHECK(intersections({{0, 0}, {5, 0}}, {{6, 0}, {9, 0}}).empty());
}

TEST_CASE("closest approach and intersections agree with dense sampling") {
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        const Segment a = random_segment(random);
        const Segment b = random_segment(random);
        double sampled = 1e9;
        for (int i = 0; i <= 400; ++i) {
            sampled = std::min(sampled, distance(b, point_at(a, i / 400.0)));
        }
        const double exact = closest_approach(a, b).distance;
        CHECK(exact <= sampled + 1e-9);
        CHECK(exact >= sampled - length(a) / 800 - 1e-9);
        CHECK(intersections(a, b).empty() == (exact > 1e-7));
    }
}

TEST_CASE("the box index finds what a scan finds") {
    std::mt19937 random(2);
    std::vector<Box> boxes(300);
    std::ranges::generate(boxes, [&] { return bounds(slice(random_segment(random), 0, 0.1)); });
    const BoxIndex index(boxes);
    const Box window{{-2, -3}, {4, 1}};
    std::vector<int> scanned;
    for (int i = 0; i < 300; ++i) {
        if (boxes[i].overlaps(window)) {
            scanned.push_back(i);
        }
    }
    CHECK(index.overlapping(window) == scanned);

    const Point far{30, 5};
    const auto nearest =
        std::ranges::min_element(boxes, {}, [&](const Box& b) { return distance(b.nearest(far), far); });
    CHECK(index.nearest(far, 3).front() == nearest - boxes.begin());
}

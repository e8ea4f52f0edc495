#include "cutroute/solvers/moves/insertion.hpp"

#include <algorithm>
#include <array>

namespace cutroute {
namespace {

/// No way of putting the target into the hop that leaves `after` adds less.
double least_added_cost(const Tour& tour, const Target& target, int after) {
    const Passage passage = tour.passage(after, tour.next(after));
    const Disc& disc = target.disc();
    if (passage.open) {
        return distance(passage.from, disc.centre) - disc.radius;
    }
    // The way is convex in the point visited, so it lies above its tangent plane at the centre.
    constexpr double tiny = 1e-12;
    const Point back = passage.from - disc.centre;
    const Point ahead = passage.to - disc.centre;
    const double to_back = norm(back);
    const double to_ahead = norm(ahead);
    const double slope = std::sqrt(std::max(0.0, 2 + 2 * dot(back, ahead) / (to_back * to_ahead + tiny)));
    const double saving = std::min(2 * disc.radius, slope * disc.radius + target.stride());
    return to_back + to_ahead - saving - tour.hop(after);
}

void price_insertion(const Tour& tour, int node, int after, Insertion& best) {
    const SearchSpace& space = tour.space();
    const double hop = tour.hop(after);
    const PricedPlacement found = space.target(node).best(tour.passage(after, tour.next(after)),
                                                          space.crossing(node), hop + best.added_cost);
    if (found.cost - hop < best.added_cost) {
        best = {after, found.placement, found.cost - hop};
    }
}

/// Hops gathered with their bounds, so that the most promising is priced first and rules out the rest.
class Shortlist {
public:
    Shortlist(const Tour& tour, int node) : tour_(tour), node_(node), target_(tour.space().target(node)) {}

    void add(int after) {
        // A one-word filter spares most searches for a hop that is listed already.
        const std::uint64_t bit = std::uint64_t{1} << (static_cast<unsigned>(after) % 64);
        const auto* const listed_end = hops_.cbegin() + count_;
        if (count_ < capacity &&
            ((seen_ & bit) == 0 || std::find(hops_.cbegin(), listed_end, after) == listed_end)) {
            seen_ |= bit;
            hops_[count_++] = after;
        }
    }

    Insertion cheapest() const {
        std::array<double, capacity> least;
        int promising = 0;
        for (int i = 0; i < count_; ++i) {
            least[i] = least_added_cost(tour_, target_, hops_[i]);
            promising = least[i] < least[promising] ? i : promising;
        }
        Insertion best;
        price_insertion(tour_, node_, hops_[promising], best);
        const double floor = tolerance::coincident - target_.stride();
        for (int i = 0; i < count_ && best.added_cost > floor; ++i) {
            if (least[i] < best.added_cost && i != promising) {
                price_insertion(tour_, node_, hops_[i], best);
            }
        }
        return best;
    }

private:
    static constexpr int capacity = 64;

    const Tour& tour_;
    int node_;
    const Target& target_;
    std::array<int, capacity> hops_{};
    int count_ = 0;
    std::uint64_t seen_ = 0;
};

int last_inside(const Tour& tour, int node) {
    int last = tour.depot();
    for (const int child : tour.space().nesting().children(node)) {
        const int candidate = tour.contains(child) ? child : last_inside(tour, child);
        last = tour.rank(candidate) > tour.rank(last) ? candidate : last;
    }
    return last;
}

}  // namespace

Window window_for(const Tour& tour, int node) {
    const Nesting& nesting = tour.space().nesting();
    int around = nesting.parent(node);
    while (around != none && !tour.contains(around)) {
        around = nesting.parent(around);
    }
    return {last_inside(tour, node), tour.previous(around == none ? tour.depot() : around)};
}

void try_insertion(const Tour& tour, int node, int after, Insertion& best) {
    if (least_added_cost(tour, tour.space().target(node), after) < best.added_cost) {
        price_insertion(tour, node, after, best);
    }
}

Insertion cheapest_nearby_insertion(const Tour& tour, int node, std::span<const int> also) {
    const Window window = window_for(tour, node);
    Shortlist shortlist(tour, node);
    const auto add_if_allowed = [&](int after) {
        if (window.allows(tour, after)) {
            shortlist.add(after);
        }
    };
    shortlist.add(window.first);
    shortlist.add(window.last);
    for (const int neighbour : tour.space().neighbours(node)) {
        if (tour.contains(neighbour)) {
            add_if_allowed(neighbour);
            add_if_allowed(tour.previous(neighbour));
        }
    }
    for (const int after : also) {
        if (tour.contains(after)) {
            add_if_allowed(after);
        }
    }
    return shortlist.cheapest();
}

Insertion cheapest_insertion(const Tour& tour, int node) {
    const Window window = window_for(tour, node);
    Insertion best = cheapest_nearby_insertion(tour, node);
    for (int after = window.first; after != window.last; after = tour.next(after)) {
        try_insertion(tour, node, after, best);
    }
    return best;
}

}  // namespace cutroute

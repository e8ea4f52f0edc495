#include "cutroute/solvers/model/gate_table.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace cutroute {

GateTable::GateTable(std::span<const Gate> gates, Point origin) : gates_(gates), origin_(origin) {
    if (size() <= lanes / 2) {
        return;  // So few are quicker priced one by one.
    }
    for (int first = 0; first < size(); first += lanes) {
        Block block{};
        Box box;
        for (int lane = 0; lane < lanes; ++lane) {
            const Gate& gate = gates[std::min(first + lane, size() - 1)];
            block.entry_x[lane] = static_cast<float>(gate.entry.x - origin.x);
            block.entry_y[lane] = static_cast<float>(gate.entry.y - origin.y);
            block.exit_x[lane] = static_cast<float>(gate.exit.x - origin.x);
            block.exit_y[lane] = static_cast<float>(gate.exit.y - origin.y);
            block.surcharge[lane] = static_cast<float>(gate.surcharge);
            box.add(gate.entry);
            box.add(gate.exit);
        }
        block.disc = {box.centre(), distance(box.min, box.max) / 2};
        blocks_.push_back(block);
    }
}

int GateTable::Block::cheapest_lane(Point from, Point to, float exit_weight) const {
    const auto from_x = static_cast<float>(from.x);
    const auto from_y = static_cast<float>(from.y);
    const auto to_x = static_cast<float>(to.x);
    const auto to_y = static_cast<float>(to.y);
    // Positive floats sort as their bits do. With the lane in the lowest bits, the search for the cheapest
    // is an integer minimum, which vectorises.
    std::int32_t least = std::numeric_limits<std::int32_t>::max();
#pragma GCC unroll 1
    for (int lane = 0; lane < lanes; ++lane) {
        const float in_x = entry_x[lane] - from_x;
        const float in_y = entry_y[lane] - from_y;
        const float out_x = exit_x[lane] - to_x;
        const float out_y = exit_y[lane] - to_y;
        const float cost = std::sqrt(in_x * in_x + in_y * in_y) + surcharge[lane] +
                           std::sqrt(out_x * out_x + out_y * out_y) * exit_weight;
        least = std::min(least, (std::bit_cast<std::int32_t>(cost) & -lanes) | lane);
    }
    return least & (lanes - 1);
}

PricedPlacement GateTable::best(const Passage& passage, double bound) const {
    PricedPlacement best;
    const auto consider = [&](int gate) {
        if (const double cost = passage.cost_of(placement(gate)); cost < best.cost) {
            best = {placement(gate), cost};
        }
    };
    if (blocks_.empty()) {
        for (int gate = 0; gate < size(); ++gate) {
            consider(gate);
        }
    }
    const double share = passage.open ? 0.5 : 1;
    for (int i = 0; i < count_of(blocks_); ++i) {
        const Block& block = blocks_[i];
        if (blocks_.size() == 1 ||
            block.disc.least_way(passage.from, passage.to) * share < std::min(bound, best.cost)) {
            const int lane =
                block.cheapest_lane(passage.from - origin_, passage.to - origin_, passage.open ? 0 : 1);
            consider(std::min(i * lanes + lane, size() - 1));
        }
    }
    return best;
}

}  // namespace cutroute

#include "input/findings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace cutroute {

void tally(std::vector<Tally>& tallies, std::string_view kind, int count) {
    if (const auto known = std::ranges::find(tallies, kind, &Tally::kind); known != tallies.end()) {
        known->count += count;
    } else if (count > 0) {
        tallies.push_back({std::string(kind), count});
    }
}

void WarningList::add(Warning warning) {
    if (++counts_[warning.code] <= most_per_code) {
        kept_.push_back(std::move(warning));
    }
}

void WarningList::move_to(std::vector<Warning>& all) && {
    std::ranges::move(kept_, std::back_inserter(all));
    for (const auto& [code, count] : counts_) {
        if (count > most_per_code) {
            all.push_back({code, fmt::format("{} more warnings of the kind '{}' are not listed",
                                             count - most_per_code, code)});
        }
    }
}

}  // namespace cutroute

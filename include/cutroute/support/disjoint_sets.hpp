#pragma once

#include <boost/pending/disjoint_sets.hpp>

namespace cutroute {

/// Union-find over the numbers from 0, which start out apart.
class DisjointSets {
public:
    explicit DisjointSets(int count) : sets_(count) {}

    int find(int member) { return static_cast<int>(sets_.find_set(static_cast<std::size_t>(member))); }
    void unite(int a, int b) { sets_.union_set(static_cast<std::size_t>(a), static_cast<std::size_t>(b)); }

private:
    boost::disjoint_sets_with_storage<> sets_;
};

}  // namespace cutroute

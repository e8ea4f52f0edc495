#include "cutroute/support/parallel.hpp"

#include <stdexcept>
#include <vector>

#include "common/catch.hpp"

TEST_CASE("parallel_for does each piece of work once") {
    std::vector<int> calls(100);
    cutroute::parallel_for(100, 3, [&](int i) { ++calls[i]; });
    CHECK(calls == std::vector<int>(100, 1));
}

TEST_CASE("parallel_for rethrows the first failure in order") {
    const auto fail_from_7 = [](int i) {
        if (i >= 7) {
            throw std::runtime_error(std::to_string(i));
        }
    };
    CHECK_THROWS_WITH(cutroute::parallel_for(50, 4, fail_from_7), "7");
}

#include "common/catch.hpp"
#include "cutroute/map/summary.hpp"

using namespace cutroute;

TEST_CASE("the first part of a JSON map is the sheet") {
    const CuttingMap map = build_map(read_drawing(R"([{"paths": [[[0,0],[99,0],[99,99],[0,99],[0,0]]]},
        {"partid": "ring", "paths": [[[10,50,1],[90,50,1],[10,50]], [[40,50,1],[60,50,1],[40,50]]]}])"));
    CHECK(map.sheet);
    CHECK(summarize(map).parts == 1);
    CHECK(summarize(map).holes == 1);
}

#pragma once

#include <set>
#include <string>
#include <vector>

#include "study/sweep/plan.hpp"

namespace mitab {

struct Adjustment {
    std::vector<Setting> knobs;
    bool working = false;  // a full row then subtracts and adds correctly
};

/// Sets the four knobs, but not the `pinned` ones, as 3.2.1.7 and 3.2.2.4 say: with a voltmeter on
/// the grids and an eye on the drums, and knowing no part's value. Each test is run in a fork, so
/// the machine is left as it was.
Adjustment adjust_knobs(Machine& machine, const std::set<std::string>& pinned);

}  // namespace mitab

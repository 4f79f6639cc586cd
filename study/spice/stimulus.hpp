#pragma once

// The hands' work as piecewise-linear sources.

#include <string>
#include <vector>

#include "mitab/netlist.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

using Moves = std::vector<HandLog::Move>;

/// A voltage source on `node` that starts at `initial` and steps to each move's value.
std::string step_source(const std::string& node, double initial, const Moves& moves);

/// The two cams of a dial, each 1 while it closes its springs. They stop where they are at `until`.
struct DialCams {
    Moves off_normal;
    Moves pulse;
};
DialCams dial_cams(const spec::Dial& dial, const Moves& windings, double until);

/// A short pulse at each move.
Moves blips(const Moves& moves);

}  // namespace mitab

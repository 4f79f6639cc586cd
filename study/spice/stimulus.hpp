#pragma once

// The hands' work as piecewise-linear sources.

#include <string>
#include <vector>

#include "mitab/netlist.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

using Moves = std::vector<HandLog::Move>;

/// The value of a voltage source that stands at `initial` and steps to each move's value. `start`
/// is the deck's time at which the script begins.
std::string steps(double initial, const Moves& moves, double start);

/// 1 while a switch or a dial holds closed the springs of these positions, and 0 while it does not.
Moves held_by_hand(const PartSpec& part, Positions closed, const HandLog& log);

/// A short pulse at each move.
Moves blips(const Moves& moves);

/// In order of time; those of one instant keep their order.
Moves in_order(Moves moves);

}  // namespace mitab

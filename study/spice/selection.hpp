#pragma once

#include <vector>

#include "mitab/netlist.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

/// The share of the machine that a script can bring into play, in the netlist's order: all but the
/// matrix, and whatever of the matrix could ever carry current.
struct Selection {
    std::vector<bool> parts;
    std::vector<bool> moves;  // whether each part can
    std::vector<bool> contacts;
};

Selection select_parts(const Netlist& netlist, const HandLog& log);

}  // namespace mitab

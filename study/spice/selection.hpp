#pragma once

#include <vector>

#include "mitab/netlist.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

/// What goes into the deck, in the netlist's order. A circuit of up to 100 parts goes in whole. Of
/// a larger one, the parts that can carry no current during the script are left out.
struct Selection {
    std::vector<bool> parts;
    std::vector<bool> contacts;
};

Selection select_parts(const Netlist& netlist, const HandLog& log);

}  // namespace mitab

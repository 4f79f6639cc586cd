#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "mitab/netlist.hpp"
#include "models/parts/network.hpp"
#include "models/parts/part.hpp"

namespace mitab {

/// A netlist built into SystemC modules, as children of the module under construction.
/// `contacts` and `parts` are in the netlist's order.
struct Elaboration {
    explicit Elaboration(const Netlist& netlist);

    parts::Network network;
    std::vector<parts::Contact*> contacts;
    std::vector<std::unique_ptr<sc_core::sc_module>> circuits;
    parts::Parts parts;
};

}  // namespace mitab

#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "mitab/netlist.hpp"
#include "models/parts/harness.hpp"
#include "models/parts/part.hpp"

namespace mitab {

/// A netlist built into SystemC modules, as children of the module under construction.
/// `parts` are in the netlist's order.
struct Elaboration {
    explicit Elaboration(const Netlist& netlist);

    /// Every probe of the circuit, each name once.
    parts::ProbeList list_probes(const Netlist& netlist);

    parts::Harness harness;
    std::vector<std::unique_ptr<sc_core::sc_module>> circuits;
    parts::Parts parts;
};

}  // namespace mitab

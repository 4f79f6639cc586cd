#pragma once

// A blueprint's state equations. Each row of a table is a linear form in u: the capacitors'
// voltages and the cores' currents, then a sine and a cosine for each frequency, then 1.

#include <vector>

#include "models/network/blueprint.hpp"
#include "models/network/table.hpp"

namespace mitab::network {

struct Equations {
    std::vector<Index> state_slots;
    std::vector<double> omegas;
    std::vector<double> scales;  // make each state's square an energy

    Table rates;  // du/dt
    /// u just after the switching. Capacitors that are joined share their charge, and inductors in
    /// series their flux. Empty if nothing can jump.
    Table jump;
    Table impulses;    // each node's volt-seconds in that jump
    Table potentials;  // of the nodes, and then each core's volts a turn
    Table currents;    // of each port, for one element of its slot
    std::vector<Index> core_rows;

    /// Slots that short an ideal source. If there are any, the tables are empty.
    std::vector<Index> conflict;
};

Equations derive_equations(const Blueprint& blueprint);

/// The modes that never decay.
struct Conserved {
    std::size_t count;
    bool ramps;  // some are currents in loops without resistance, which a source can drive
};
Conserved conserved_modes(const Blueprint& blueprint);

}  // namespace mitab::network

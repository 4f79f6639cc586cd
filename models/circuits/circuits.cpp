#include "models/circuits/circuits.hpp"

#include "mitab/machine.hpp"

namespace mitab {

Netlist wire_machine(const Parameters& parameters, bool switched_off) {
    Netlist netlist;
    netlist.reserve(6 * board_size * board_size);
    Wirer w(netlist, parameters);
    wire_power_supply(w, switched_off);
    wire_ten_pulser(w);
    wire_add_circuit(w);
    wire_pulse_limiter(w);
    wire_control_panel(w);
    wire_matrix(w);
    return netlist;
}

}  // namespace mitab

#pragma once

// MITAB's circuits. They meet on nets of the same name. Section numbers are the 1958 report's;
// docs/circuit.md explains each choice made where the report is silent.

#include "models/circuits/wiring.hpp"

namespace mitab {

void wire_power_supply(Wirer& w, bool switched_off = false);
void wire_ten_pulser(Wirer& w);
void wire_add_circuit(Wirer& w);
void wire_pulse_limiter(Wirer& w);
void wire_control_panel(Wirer& w);
void wire_matrix(Wirer& w);

/// The whole machine.
Netlist wire_machine(const Parameters& parameters, bool switched_off = false);

}  // namespace mitab

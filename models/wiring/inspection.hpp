#pragma once

// The mistakes that show only in a wiring as a whole.

#include "models/wiring/plan.hpp"

namespace mitab::wiring {

/// Throws WiringError for a mistake, and gives the warnings. Takes out of the plan the `net` and
/// `probe` lines that a removal has left with nothing to show. `netlist` is the plan's.
std::vector<WiringRemark> inspect(Plan& plan, const Netlist& netlist);

/// Throws WiringError unless the plan has all that MITAB's face needs.
void inspect_face(const Plan& plan, const Netlist& netlist);

}  // namespace mitab::wiring

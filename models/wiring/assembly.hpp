#pragma once

#include "models/wiring/plan.hpp"
#include "models/wiring/values.hpp"

namespace mitab::wiring {

/// The model's parameters, with those that the plan declares and the defaults that it sets. The
/// plan holds their texts. Throws WiringError.
Parameters declare_parameters(Plan& plan);

/// The plan's parts with their values. Its texts are the plan's. Throws WiringError.
Netlist assemble(const Plan& plan, ParameterIndex& parameters, bool cold);

/// The knob that turns a rheostat.
std::string knob_of(const Item& rheostat);
/// A name as probes spell it, with _ for each dot.
std::string probe_name(std::string name);

}  // namespace mitab::wiring

#pragma once

#include <string>

#include "mitab/netlist.hpp"

namespace mitab {

/// The sub-chassis circuits and the control panel, drawn from the netlist as ladder diagrams.
std::string schematic_svg(const Netlist& netlist);

}  // namespace mitab

#pragma once

// Scripts on the whole machine, with the lines that reach behind its face: wiring, set, cold and
// fault.

#include "controls/script.hpp"
#include "mitab/machine.hpp"

namespace mitab {

/// The wiring that a script names or carries, or else `mitab`.
Wiring wiring_of(const Script& script);
/// The lines with which a script names or carries a wiring; none for `mitab`.
std::string wiring_lines(const Wiring& wiring);

/// The machine that a script asks for. Throws InputError, with the line, for a parameter, a fault
/// or a control that the wiring lacks.
MachineOptions options_for(const Script& script);
/// The same on this wiring, whatever the script says of its own.
MachineOptions options_for(const Script& script, const Wiring& wiring);

ScriptResult play(const Script& script, Machine& machine);

}  // namespace mitab

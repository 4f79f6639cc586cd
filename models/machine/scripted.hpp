#pragma once

// Scripts on the whole machine, with the lines that reach behind its face: set, cold and fault.

#include "controls/script.hpp"
#include "mitab/machine.hpp"

namespace mitab {

/// The machine that a script asks for. Throws InputError, with the line, for a bad `set` or
/// `fault`.
MachineOptions options_for(const Script& script);

ScriptResult play(const Script& script, Machine& machine);

}  // namespace mitab

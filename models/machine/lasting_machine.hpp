#pragma once

#include "mitab/machine.hpp"

namespace mitab {

/// Builds this process's one machine, for a program that ends when its run does. Call it once.
Machine& lasting_machine(const MachineOptions& options);

}  // namespace mitab

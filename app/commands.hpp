#pragma once

// The subcommands, each in a file of its own, in the order of the help.

#include "app/command.hpp"

namespace mitab {

// solve
std::unique_ptr<Command> solve_command();

// run
std::unique_ptr<Command> run_command();

// verify, view
std::unique_ptr<Command> verify_command();
std::unique_ptr<Command> view_command();

// claims
std::unique_ptr<Command> claims_command();

// sweep
std::unique_ptr<Command> sweep_command();

// spice
std::unique_ptr<Command> spice_command();

// panel
std::unique_ptr<Command> panel_command();

// examples
std::unique_ptr<Command> examples_command();

// params, parts, probes, wirings
std::unique_ptr<Command> params_command();
std::unique_ptr<Command> parts_command();
std::unique_ptr<Command> probes_command();
std::unique_ptr<Command> wirings_command();

}  // namespace mitab

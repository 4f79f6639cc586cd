#pragma once

// The face's controls and a wiring's own have actions of different types. These treat them alike.

#include <optional>

#include "mitab/action.hpp"
#include "mitab/netlist.hpp"

namespace mitab::panel {

/// The press that a tap begins with; nothing for any other action.
std::optional<Action> press_of(const Action& tap);
/// The release that ends a press; nothing for any other action.
std::optional<Action> release_of(const Action& press);
bool is_release(const Action& action);
bool is_dialling(const Action& action);
/// For an action on a button or a dial.
PartId part_worked_by(const Action& action, const Netlist& netlist);

}  // namespace mitab::panel

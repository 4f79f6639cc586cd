#pragma once

// The part that each kind of line describes, before it is wired and given its own small departures.

#include "models/wiring/values.hpp"

namespace mitab::wiring {

/// `alternating` says whether the circuit has an a.c. source. `netlist` keeps the texts. Throws
/// InputError for a bad value.
PartSpec::Kind catalogue_part(const Statement& statement, ParameterIndex& parameters,
                              bool alternating, Netlist& netlist);

/// Where the owner must stand for the contact of this line to be closed. Throws InputError if it
/// has no such position.
Positions closed_positions(const Statement& contact, const PartSpec::Kind& owner, Verb owner_verb);

}  // namespace mitab::wiring

#pragma once

#include <cstddef>
#include <string_view>

#include "mitab/faults.hpp"
#include "mitab/netlist.hpp"
#include "mitab/wiring.hpp"

namespace mitab {

enum class FaultKind { open_coil, stuck, welded, open, cut, grounded, dead, leaky, blown };

/// A fault, found in a netlist.
struct FaultSite {
    enum class On { part, contact, wire };
    On on;
    std::size_t index;  // in the netlist's parts, contacts or nets
    FaultKind kind;
};

/// Throws InputError for an unknown part, or a kind that the part does not have.
FaultSite locate(const Fault& fault, const Netlist& netlist);
/// The same check against a wiring, without building it.
void check_faults(const std::vector<Fault>& faults, const Wiring& wiring);

}  // namespace mitab

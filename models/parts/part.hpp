#pragma once

#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "mitab/netlist.hpp"
#include "models/parts/network.hpp"
#include "models/parts/springs.hpp"
#include "models/wiring/fault_sites.hpp"

namespace mitab::parts {

/// What a part is built from.
struct Socket {
    Network& network;
    const PartSpec& spec;
    std::vector<Spring> springs;
};

class Part;
using Parts = std::vector<std::unique_ptr<Part>>;

class Part : public sc_core::sc_module {
public:
    /// Finds the parts that this one works with, once all are built.
    virtual void connect(const Parts& /*parts*/) {}
    /// Takes a fault that the parts list gives for this type.
    virtual void fail(FaultKind kind) = 0;
    virtual void add_probes(ProbeList& list) = 0;
    /// What can be seen of it: a position, or whether it is up, lit, conducting or blown.
    int state() const { return state_.value(); }

protected:
    Part(const sc_core::sc_module_name& name, const Socket& socket)
        : sc_module(name), network_(socket.network), entry_(socket.spec) {}

    void show(int state) { state_.set(state, network_.clock.now()); }
    /// The part's own probe.
    Probe probe(ProbeKind kind, const std::string& unit = {}) const {
        return {entry_.probe.empty() ? entry_.name : entry_.probe,
                std::string(entry_.circuit),
                kind,
                unit,
                std::string(entry_.description),
                entry_.traced};
    }
    /// A further probe, traced if the part's own is.
    Probe probe(std::string name, ProbeKind kind, std::string unit, std::string description) const {
        return {std::move(name), std::string(entry_.circuit), kind,
                std::move(unit), std::move(description),      entry_.traced};
    }
    Probe coil_probe(const std::string& coil) const {
        return {"coil_" + coil + "_a",
                std::string(entry_.circuit),
                ProbeKind::real,
                "A",
                "magnetizing current of " + entry_.name,
                false};
    }

    Network& network_;
    const PartSpec& entry_;
    Level state_;
};

}  // namespace mitab::parts

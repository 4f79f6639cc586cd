#pragma once

#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "mitab/netlist.hpp"
#include "models/parts/harness.hpp"
#include "models/parts/springs.hpp"
#include "models/wiring/fault_sites.hpp"

namespace mitab::parts {

/// What a part is built from.
struct Socket {
    Harness& harness;
    const PartSpec& spec;
    std::vector<Spring> springs;
};

class Part;
using Parts = std::vector<std::unique_ptr<Part>>;

class Part : public sc_core::sc_module {
public:
    /// Called once the circuit is preset, before any time passes.
    virtual void start() {}
    /// Takes a fault that the parts list gives for this type. By default it opens.
    virtual void fail(FaultKind kind);
    /// The probes that are its own, apart from those of its currents.
    virtual void add_probes(ProbeList& /*list*/) {}
    virtual void add_current_probes(ProbeList& list);
    /// Into each of `terminals(spec)`.
    virtual std::vector<double> terminal_currents() const;
    /// What can be seen of it: a position, or whether it is up, lit, conducting or blown.
    int state() const { return state_.value(); }

protected:
    Part(const sc_core::sc_module_name& name, const Socket& socket)
        : sc_module(name),
          harness_(socket.harness),
          network_(socket.harness.network),
          entry_(socket.spec) {}

    network::Element& add(network::Element element);
    /// Throws InputError unless the value is more than 0.
    double positive(double value, const char* what) const;
    double current(const network::Element& element, network::Index port = 0) const;
    void show(int state) { state_.set(state); }

    /// The part's own probe.
    Probe probe(ProbeKind kind, const std::string& unit = {}) const;
    /// A further probe, traced if the part's own is.
    Probe probe(std::string name, ProbeKind kind, std::string unit, std::string description) const;
    /// A further real, which is not traced.
    Probe spare_probe(std::string name, std::string unit, std::string description) const;

    Harness& harness_;
    network::Network& network_;
    const PartSpec& entry_;
    network::Element* element_ = nullptr;  // its first
    Level state_;
};

inline network::Port port_between(spec::Ends ends, double ohms = 0, double weight = 1) {
    return {static_cast<network::Index>(ends.from), static_cast<network::Index>(ends.to), ohms,
            weight};
}

/// A resistance, with a source in series if it has volts.
network::Element branch(spec::Ends ends, double ohms, double volts = 0);

}  // namespace mitab::parts

#pragma once

#include <memory>
#include <string_view>
#include <systemc>
#include <vector>

#include "mitab/faults.hpp"
#include "mitab/netlist.hpp"
#include "mitab/probes.hpp"

namespace mitab {

/// A netlist, elaborated: one child module for each of its circuits, and in those one for each
/// part. It starts as it would stand after a long time with its switches in their normal positions.
/// Its functions may be called from any process, or from `sc_main` between calls of `sc_start`.
/// It needs a time resolution of 1 us or finer. A circuit that cannot be solved, such as one that
/// shorts an ideal battery, throws Malfunction: from the call that made it so, or from `sc_start`.
class Circuit final : public sc_core::sc_module {
public:
    /// Throws InputError if a contact has no owner, or a part an impossible value.
    Circuit(const sc_core::sc_module_name& name, Netlist netlist);
    ~Circuit() override;

    const Netlist& netlist() const;

    /// What can be seen of a part: a position, or 1 if it is up, lit, turning, conducting or blown.
    int state(PartId part) const;
    // Each of these throws InputError if the part is of another type.
    void throw_switch(PartId part, int position);
    void wind_dial(PartId part, int holes);
    void replace_fuse(PartId part);
    /// Turns every rheostat on that knob.
    void turn_knob(std::string_view knob, double setting);
    /// Throws InputError for an unknown part or kind.
    void inject(const Fault& fault);

    /// No armature, contact or dial is moving, and no tube is about to fire.
    bool at_rest() const;
    /// Notified when a change leaves the circuit at rest, and when a dial comes to rest.
    const sc_core::sc_event& rest_event() const;

    const std::vector<Probe>& probes() const;
    /// Throws InputError for an unknown name, and suggests the nearest.
    ProbeId find_probe(std::string_view name) const;
    double read(ProbeId probe) const;
    /// Whether a net is grounded or fed.
    bool active(NetId net) const;
    /// To ground.
    double volts(NetId net) const;
    /// The amperes into a part at each of its `terminals`.
    std::vector<double> terminal_currents(PartId part) const;
    /// The amperes in each contact of the netlist, from its first net to its second.
    std::vector<double> contact_currents() const;
    /// Reports the probe's present value, and then each change. ProbeListener says when.
    void watch(ProbeId probe, ProbeListener& listener);
    void unwatch(ProbeListener& listener);

private:
    struct Chassis;
    std::unique_ptr<Chassis> chassis_;
};

}  // namespace mitab

#pragma once

// One part or contact of the netlist as SPICE elements. Nets keep their names; a part's own nodes
// are its name, with underscores for dots, and a suffix such as _stroke.

#include <map>
#include <string>

#include "mitab/errors.hpp"
#include "mitab/netlist.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

/// A name as SPICE can take it.
std::string spice_name(std::string name);

class ElementWriter {
public:
    ElementWriter(const Netlist& netlist, const HandLog& log, std::string& text)
        : netlist_(netlist), log_(log), text_(text) {}

    void part(const PartSpec& part);
    /// A sound contact whose owner never moves is a plain link.
    void contact(const ContactSpec& contact, bool owner_moves);
    void wire_faults(double short_ohms);

    // One for each kind of part.
    void operator()(const spec::Relay& relay);
    void operator()(const spec::SteppingSwitch& stepper);
    void operator()(const spec::Teleregister& drum);
    void operator()(const spec::Switch& toggle);
    void operator()(const spec::Dial& dial);
    void operator()(const spec::Thyratron& tube);
    void operator()(const spec::Resistor& resistor);
    void operator()(const spec::Capacitor& capacitor);
    void operator()(const spec::Lamp& lamp);
    void operator()(const spec::Fuse& fuse);
    void operator()(const spec::Supply& supply);
    template <class Spec>
    void operator()(const Spec& /*spec*/) {
        throw InputError("the deck has no element for a part of this kind");
    }

    /// The node that a probe of the model is found on, for the probes that the deck has.
    const std::map<std::string, std::string>& probe_nodes() const { return probe_nodes_; }

private:
    void magnet(const spec::Magnet& magnet, const std::string& coil_probe);
    void ratchet(const spec::Magnet& magnet, int teeth, int first, int start);
    std::string net(NetId id) const;
    /// The node for one of the present part's terminals: the net, unless a fault comes between.
    std::string terminal(NetId id, std::string_view opening_fault = {});
    std::string until(std::string_view fault) const;
    /// An expression that is true while the owner holds the contact closed.
    std::string held_closed(const PartSpec& owner, Positions closed) const;
    /// A node that follows `held` with bounce. Contacts that move together share one.
    std::string bouncing(const PartSpec& owner, const std::string& held,
                         const spec::Bounce& bounce);
    bool starts_switched_on() const;

    const Netlist& netlist_;
    const HandLog& log_;
    std::string& text_;
    const PartSpec* part_ = nullptr;
    std::string name_;  // of the present part, for SPICE
    int serial_ = 0;
    std::map<std::string, std::string> bouncing_nodes_;
    std::map<std::string, std::string> probe_nodes_;
};

}  // namespace mitab

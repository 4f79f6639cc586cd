#pragma once

// The parts and contacts of a netlist as SPICE elements. A part's own nodes are its name, with
// underscores for dots, and a suffix such as _stroke.

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "study/spice/sheet.hpp"

namespace mitab {

/// The nodes through which a part moves its contacts, or hears from them.
struct Linkage {
    std::string stroke;  // of an armature, from 0 to 1
    std::string at;      // a ratchet's position, or whether a fuse is blown
    std::string amps;    // takes the current in a fuse's element
};

class PartWriter {
public:
    /// `period` is that of the slowest a.c. source, or 0.
    PartWriter(Sheet& sheet, double period) : sheet_(sheet), period_(period) {}

    Linkage write(PartId id);
    /// Lets the capacitors that no steady current can reach share their charge at the start. Call
    /// it once everything is joined.
    void share_charges();

    // One for each kind of part.
    void operator()(const spec::Relay& relay);
    void operator()(const spec::SteppingSwitch& stepper);
    void operator()(const spec::Teleregister& drum);
    void operator()(const spec::Switch& /*toggle*/) {}  // the hands drive its springs
    void operator()(const spec::Dial& /*dial*/) {}
    void operator()(const spec::Thyratron& tube);
    void operator()(const spec::Resistor& resistor);
    void operator()(const spec::Capacitor& capacitor);
    void operator()(const spec::Lamp& lamp);
    void operator()(const spec::Fuse& fuse);
    void operator()(const spec::Supply& supply);
    void operator()(const spec::Battery& battery);
    void operator()(const spec::Alternator& alternator);
    void operator()(const spec::Inductor& inductor);
    void operator()(const spec::Diode& diode);
    void operator()(const spec::Rectifier& rectifier);
    void operator()(const spec::Transformer& transformer);

private:
    struct Store {
        Pins pins;
        std::string volts;
        double farads;
    };

    void magnet(const spec::Magnet& magnet, const std::string& coil, const char* start);
    void ratchet(const spec::Magnet& magnet, int teeth, int first, int start);
    void source(char letter, spec::Ends ends, double ohms, const std::string& value);
    void valve(const std::string& wish, const Pins& pins, double drop, double ohms);
    std::string warmth(const spec::Thyratron& tube);
    /// Saves the present part's current, which is the voltage between the pins over `ohms`.
    void save_current(const Pins& pins, double ohms);
    std::string own_probe() const { return own_probe_of(*part_); }
    double fault(std::string_view kind) const;
    std::string until(std::string_view kind) const;

    Sheet& sheet_;
    double period_;
    std::vector<Store> stores_;

    // Of the present part.
    const PartSpec* part_ = nullptr;
    std::string name_;
    int starting_ = 0;
    Linkage linkage_;
};

class ContactWriter {
public:
    /// `linkages` has the parts that are in the deck. The others stand still.
    ContactWriter(Sheet& sheet, const std::map<PartId, Linkage>& linkages)
        : sheet_(sheet), linkages_(linkages) {}

    void write(const ContactSpec& contact);

private:
    /// A node that is 1 while the springs that close at these positions touch.
    std::string springs(PartId owner, Positions closed);
    /// The node `sound`, or one that the contact's faults override.
    std::string despite_faults(const ContactSpec& contact, const std::string& sound, bool resting);
    /// Puts a fuse's element in series, and gives the node beyond it.
    std::string element(const ContactSpec& contact, PartId owner, const std::string& from);

    Sheet& sheet_;
    const std::map<PartId, Linkage>& linkages_;
    std::map<std::pair<PartId, Positions>, std::string> springs_;
    std::map<PartId, bool> has_element_;
};

}  // namespace mitab

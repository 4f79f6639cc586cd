#pragma once

// A circuit as data: its parts, their contacts and the nets between them. The simulation, the parts
// list, the fault sites, the SPICE deck and the drawings are all made from it. Units are SI.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

#include "mitab/faults.hpp"

namespace mitab {

using NetId = std::size_t;
using PartId = std::size_t;

/// The nets that every netlist starts with. All but the first two are outputs of its power supply.
enum SourceNet : NetId { ground_net, line_net, supply_24_net, supply_48_net, supply_12_net };
inline constexpr NetId source_net_count = 5;

/// A set of a part's positions, one bit each.
using Positions = std::uint32_t;

constexpr Positions position(int number) {
    return Positions{1} << number;
}

/// What a line of wiring rests on: the report says it, it follows from the report, or we guess it.
enum class Evidence { unmarked, stated, inferred, assumed };

std::string_view name_of(Evidence evidence);

/// Where a part or a contact was written, and on what authority.
struct Origin {
    Evidence evidence = Evidence::unmarked;
    std::string_view section = {};  // of the report, such as "3.1.1.2" or "Figure 15B"
    std::string_view file = {};
    int line = 0;
};

namespace spec {

/// The times, from first touch, at which a closing contact parts and touches again.
using Bounce = std::vector<double>;

struct Ends {
    NetId from;
    NetId to;
};

/// A further winding. It aids the first when both carry current from `from` to `to`.
struct Winding {
    std::string label;
    Ends ends;  // one net, for a slug
    double ohms;
    double turns = 1;  // as a share of the first winding's
    Origin origin = {};
};

/// Equal windings on one core, and the armature that they pull.
struct Magnet {
    std::vector<Ends> windings;
    double ohms;
    double henries;
    double eddy_ohms;  // across the inductance: core loss
    double pull_in;
    double drop_out;
    double operate_travel;  // the time for a whole stroke
    double release_travel;
    double near_point;  // two places in the stroke, from 0 at rest to 1, that each kind of
    double far_point;   // part uses in its own way
    std::vector<Winding> further = {};
};

/// Break contacts part at the near point, and make contacts touch at the far one.
struct Relay {
    static constexpr Positions down = position(0), moving = position(1), up = position(2);
    Magnet magnet;
    Bounce bounce;
};

/// The pawl engages at the far point and drives the wipers as it returns past the near one.
/// Positions 1 to `steps` are the wipers'.
struct SteppingSwitch {
    static constexpr Positions released = position(0), cocked = position(31);
    Magnet magnet;
    Bounce bounce;
    int steps;
};

/// Cocks at the far point and turns its drum as it returns past the near one.
struct Teleregister {
    Magnet magnet;
    int faces;
};

/// A toggle switch or a push button.
struct Switch {
    std::vector<std::string_view> positions;
    int normal;
    Bounce bounce;
};

struct Dial {
    static constexpr Positions off_normal = position(0), cam_closed = position(1);
    double wind_time;
    double lead_time;  // from the finger's letting go to the first break
    double period;
    double break_share;
    double tail_time;  // from the opening of the off-normal springs to rest
    Bounce bounce;
};

/// Fires when it is warm, its anode is `strike_volts` above its cathode, and
/// grid - cathode > shield_gain * (cathode - shield) - (anode - cathode) / control_ratio.
/// The arc is `arc_drop` in series with `arc_ohms`. The grids draw no current.
struct Thyratron {
    NetId anode, cathode, grid, shield, heater;
    double arc_drop;
    double arc_ohms;
    double strike_volts;
    double control_ratio;
    double shield_gain;
    double holding_current;
    double deionization_time;
    double heater_volts;  // nominal, on the heater's net
    double heater_tau;
    double emission_threshold;
    NetId heater_return = ground_net;
    double heater_ohms = 0;  // 0 draws no current
};

/// A fixed resistance, plus a rheostat if `knob` is named.
struct Resistor {
    Ends ends;
    double ohms;
    std::string knob = {};
    double clockwise_ohms = 0;  // what a full clockwise turn adds; may be negative
    double setting = 0;

    double ohms_at(double turn) const { return ohms + clockwise_ohms * turn; }
};

struct Capacitor {
    Ends ends;
    double farads;
    double leak_ohms;  // only when faulty
};

struct Lamp {
    Ends ends;
    double ohms;
    double glow_volts;
    double glow_time = 0;  // the filament's time constant, which steadies it on alternating current
};

/// The four currents of the power supply.
enum class Feeder { dc_line, lamp_line, dc24, dc48 };

/// Its element is its contact, and the current in that heats it. `feeder` is only a label.
struct Fuse {
    static constexpr Positions whole = position(0), blown = position(1);
    Feeder feeder;
    double melting_current;
    double thermal_tau;
    double ohms = 0;
};

/// A ready-made supply on the source nets: the line, two equal d.c. sections, stacked, with no
/// chokes, and the lamp transformers. `resolution` has no effect.
struct Supply {
    NetId dc_primary, lamp_primary;
    double line_volts;
    double section_emf;
    double section_ohms;
    double section_farads;
    double bleeder_ohms;
    double lamp_emf;
    double lamp_ohms;
    double efficiency;
    double heater_watts;
    double short_ohms;
    double resolution;
};

/// `from` is its positive terminal.
struct Battery {
    Ends ends;
    double volts;
    double ohms = 0;
};

/// An a.c. source: `from` stands at sqrt(2) * volts * sin(2 pi hertz t + phase) over `to`.
struct Alternator {
    Ends ends;
    double volts;  // r.m.s.
    double hertz;
    double ohms = 0;
    double phase = 0;  // radians
};

struct Inductor {
    Ends ends;
    double henries;
    double ohms = 0;  // in series
};

/// `from` is its anode. Open when reversed.
struct Diode {
    Ends ends;
    double drop = 0.7;
    double ohms = 1;
};

/// A full-wave bridge of four diodes, each with this drop and resistance.
struct Rectifier {
    Ends input;
    Ends output;  // `from` is positive
    double drop = 0.7;
    double ohms = 1;
};

/// Ideal, but for a resistance in its secondary. It passes a steady voltage too, so a battery can
/// stand for the r.m.s. value of a line.
struct Transformer {
    Ends primary;
    Ends secondary;
    double ratio;  // secondary volts for each primary volt
    double ohms = 0;
};

}  // namespace spec

struct PartSpec {
    using Kind = std::variant<spec::Relay, spec::SteppingSwitch, spec::Teleregister, spec::Switch,
                              spec::Dial, spec::Thyratron, spec::Resistor, spec::Capacitor,
                              spec::Lamp, spec::Fuse, spec::Supply, spec::Battery, spec::Alternator,
                              spec::Inductor, spec::Diode, spec::Rectifier, spec::Transformer>;
    std::string name;
    std::string_view circuit;
    std::string_view description;
    Kind kind;
    std::string probe = {};  // if not the name with underscores for its dots
    bool traced = false;     // whether its probe is a standard one
    Origin origin = {};

    /// Null for a part without one.
    const spec::Magnet* magnet() const;
    /// Where it stands with no power on and no hand upon it.
    Positions resting() const;
};

struct ContactSpec {
    std::string owner;
    std::string label;
    std::string_view circuit;
    spec::Ends ends;
    Positions closed;
    std::string_view description = {};
    Origin origin = {};

    std::string name() const { return owner + "." + label; }
};

struct NetSpec {
    std::string name;
    std::string_view circuit;
    std::string_view description = {};  // given for the lines whose probes are standard
    bool mains = false;                 // at line voltage
};

/// A further name for a probe. It takes the place of any other probe of that name.
struct ProbeAlias {
    std::string name;
    std::string probe;
    std::string_view circuit;
    std::string_view description = {};
    bool traced = true;
};

/// Texts held as string_view must outlive the netlist and whatever is built from it: see `keep`.
class Netlist {
public:
    Netlist();

    /// Makes room for about this many parts, with their nets and contacts.
    void reserve(std::size_t parts);
    /// Names the circuit that what follows belongs to.
    void begin_circuit(std::string_view name) { circuit_ = name; }
    /// The net of this name, made on first use.
    NetId net(const std::string& name);
    NetSpec& describe(const std::string& net_name, std::string_view description);
    PartSpec& add(std::string name, std::string_view description, PartSpec::Kind kind);
    /// A contact that is closed while its owner, which may be added later, is in any of `closed`.
    ContactSpec& contact(std::string owner, std::string label, spec::Ends ends, Positions closed);
    void alias(ProbeAlias alias) { aliases_.push_back(std::move(alias)); }
    /// A copy of the text that lasts as long as this netlist or any copy of it.
    std::string_view keep(std::string text);
    /// Keeps `texts` alive in the same way.
    void keep_alive(std::shared_ptr<const void> texts) { texts_.push_back(std::move(texts)); }

    /// The resistance of a wire's `grounded` fault.
    double short_ohms = 0.05;

    const std::vector<NetSpec>& nets() const { return nets_; }
    const std::vector<PartSpec>& parts() const { return parts_; }
    const std::vector<ContactSpec>& contacts() const { return contacts_; }
    const std::vector<ProbeAlias>& aliases() const { return aliases_; }
    std::optional<PartId> part_named(const std::string& name) const;
    /// Throws InputError for an unknown name.
    PartId find_part(const std::string& name) const;
    NetId find_net(const std::string& name) const;

    /// The nets that are plain wires: not ground, nor a source net that is unused or is a Supply's.
    std::vector<NetId> wires() const;
    /// Every part, contact and wire, with its faults.
    std::vector<PartInfo> parts_list() const;
    /// The nets that reach only one terminal.
    std::vector<std::string> loose_ends() const;

private:
    std::string_view circuit_ = "power";
    std::vector<NetSpec> nets_;
    std::vector<PartSpec> parts_;
    std::vector<ContactSpec> contacts_;
    std::vector<ProbeAlias> aliases_;
    std::vector<std::shared_ptr<const void>> texts_;
    std::unordered_map<std::string, NetId> net_ids_;
    std::unordered_map<std::string, PartId> part_ids_;
};

/// The nets that a part's own terminals reach, apart from its contacts.
std::vector<NetId> terminals(const PartSpec& part);

}  // namespace mitab

#pragma once

// The words in which the circuits are written. Each names a part and the nets that it joins, and
// takes its values from the parameters.

#include <initializer_list>
#include <string>
#include <string_view>

#include "mitab/netlist.hpp"
#include "mitab/parameters.hpp"

namespace mitab {

class Wirer {
public:
    using Name = const std::string&;
    struct Path {
        std::string from;
        std::string to;
    };
    using Windings = std::initializer_list<Path>;
    enum class RelayType { telephone, slow, plate };

    Wirer(Netlist& netlist, const Parameters& parameters);

    double operator[](std::string_view parameter) const { return parameters_[parameter]; }
    NetId net(Name name) { return netlist_.net(name); }
    Netlist& netlist() { return netlist_; }

    void circuit(std::string_view name) { netlist_.begin_circuit(name); }
    /// Gives a net a description, and so a standard probe.
    void line(Name name, std::string_view description) { netlist_.describe(name, description); }

    void relay(Name name, std::string_view description, Windings windings,
               RelayType type = RelayType::telephone);
    void makes(Name relay, Name label, Name from, Name to);
    void breaks(Name relay, Name label, Name from, Name to);
    void contact(Name owner, Name label, Positions closed, Name from, Name to);

    void stepping_switch(Name name, std::string_view description, const Path& magnet);
    void teleregister(Name name, const Path& coil);
    void toggle(Name name, std::string_view description, std::vector<std::string_view> positions,
                int normal = 0);
    void button(Name name, std::string_view description);
    /// A contact that is closed while the button is pressed.
    void button_makes(Name button, Name label, Name from, Name to);
    void dial(Name name, std::string_view description);

    /// The parts of one thyratron stage are named for it: tube.STAGE, capacitor.STAGE, and the nets
    /// STAGE_anode, STAGE_cathode and STAGE_grid.
    void thyratron(Name stage, std::string_view description, Name shield);
    void storage_capacitor(Name stage, std::string_view description, Name reference);
    /// resistor.STAGE_ROLE, of STAGE.ROLE_ohms.
    void resistor(Name stage, Name role, std::string_view description, Name from, Name to);
    enum class Clockwise { more, less };
    /// The same, in series with a rheostat of STAGE.ROLE_pot_ohms.
    void rheostat(Name stage, Name role, std::string_view description, Name from, Name to,
                  Name knob, Clockwise turn);

    PartSpec& lamp(Name name, std::string_view description, Name from, Name to);
    void dc_pilot(Name name, std::string_view description, Name bus, double volts);
    void fuse(Name name, std::string_view description, spec::Feeder feeder, Name from, Name to);

private:
    spec::Ends ends(Name from, Name to) { return {net(from), net(to)}; }
    /// With no nominal voltage, the pull-in current is a parameter of its own.
    spec::Magnet catalogue_magnet(Name type, double nominal_volts) const;
    /// One specimen of a type, with its own small departures from the catalogue.
    spec::Magnet specimen(Name name, spec::Magnet magnet, Windings windings);
    spec::Bounce bounce(Name name) const;
    /// From -1 to 1, fixed by the seed, the part and the trait.
    double deviation(Name part, std::uint64_t trait) const;

    Netlist& netlist_;
    const Parameters& parameters_;
    // Looked up once, since there are hundreds of these parts.
    std::uint64_t seed_;
    double spread_;
    double lamp_ohms_;
    double glow_share_;
    spec::Magnet telephone_relay_;
    spec::Magnet drum_;
};

}  // namespace mitab

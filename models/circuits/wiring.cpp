#include "models/circuits/wiring.hpp"

#include <cmath>
#include <utility>

#include "mitab/action.hpp"

namespace mitab {
namespace {

// The voltages that the report names, for which the parts are taken to be wound.
constexpr double relay_volts = 24;
constexpr double drum_volts = 48;
constexpr double lamp_volts = 12;
constexpr int stepper_positions = 20;  // 3.2.1.5

}  // namespace

Wirer::Wirer(Netlist& netlist, const Parameters& parameters)
    : netlist_(netlist),
      parameters_(parameters),
      seed_(static_cast<std::uint64_t>(parameters["seed"])),
      spread_(parameters["spread"]),
      lamp_ohms_(lamp_volts / parameters["lamp.amps"]),
      glow_share_(parameters["lamp.glow_threshold"]),
      telephone_relay_(catalogue_magnet("relay", relay_volts)),
      drum_(catalogue_magnet("drum", drum_volts)) {}

spec::Magnet Wirer::catalogue_magnet(Name type, double nominal_volts) const {
    const auto value = [&](const char* quantity) { return parameters_[type + "." + quantity]; };
    spec::Magnet magnet{};
    magnet.ohms = value("ohms");
    magnet.henries = magnet.ohms * value("time_constant");
    magnet.eddy_ohms = magnet.ohms * value("eddy_ratio");
    magnet.pull_in =
        nominal_volts > 0 ? value("pull_in") * nominal_volts / magnet.ohms : value("pull_in_amps");
    magnet.drop_out = magnet.pull_in * value("drop_out");
    magnet.operate_travel = value("operate_travel");
    magnet.release_travel = value("release_travel");
    const bool ratchet = type == "drum" || type == "stepper";
    magnet.near_point = parameters_[ratchet ? "ratchet.step_point" : "contact.break_point"];
    magnet.far_point = parameters_[ratchet ? "ratchet.cock_point" : "contact.make_point"];
    return magnet;
}

spec::Magnet Wirer::specimen(Name name, spec::Magnet magnet, Windings windings) {
    const double stiffness = 1 + spread_ * deviation(name, 1);
    magnet.pull_in *= stiffness;
    magnet.drop_out *= stiffness;
    magnet.operate_travel *= 1 + spread_ * deviation(name, 2);
    magnet.release_travel *= 1 + spread_ * deviation(name, 3);
    for (const Path& winding : windings) magnet.windings.push_back(ends(winding.from, winding.to));
    return magnet;
}

double Wirer::deviation(Name part, std::uint64_t trait) const {
    // FNV-1a and SplitMix64's finisher: unlike <random>'s distributions, the same everywhere.
    std::uint64_t x = 0xcbf29ce484222325U + (seed_ * 8 + trait) * 0x9e3779b97f4a7c15U;
    for (const char c : part) x = (x ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return std::ldexp(static_cast<double>((x ^ (x >> 31U)) >> 11U), -52) - 1;
}

spec::Bounce Wirer::bounce(Name name) const {
    // Each rebound takes half as long as the one before.
    const int rebounds = static_cast<int>(parameters_["contact.rebounds"]);
    const double total = parameters_["contact.bounce_time"] *
                         (1 + parameters_["contact.bounce_spread"] * deviation(name, 4));
    const double open_share = parameters_["contact.bounce_open_share"];
    spec::Bounce edges;
    double end = 0;
    for (int k = 1; k <= rebounds && total > 0; ++k) {
        const double length = std::ldexp(total, -k) / (1 - std::ldexp(1, -rebounds));
        end += length;
        edges.insert(edges.end(), {end - open_share * length, end});
    }
    return edges;
}

void Wirer::relay(Name name, std::string_view description, Windings windings, RelayType type) {
    spec::Magnet magnet =
        type == RelayType::plate ? catalogue_magnet("plate_relay", 0) : telephone_relay_;
    if (type == RelayType::slow) magnet.eddy_ohms = magnet.ohms * parameters_["relay.slug_ratio"];
    netlist_.add(name, description, spec::Relay{specimen(name, magnet, windings), bounce(name)})
        .traced = true;
}

void Wirer::makes(Name relay, Name label, Name from, Name to) {
    contact(relay, label, spec::Relay::up, from, to);
}

void Wirer::breaks(Name relay, Name label, Name from, Name to) {
    contact(relay, label, spec::Relay::down, from, to);
}

void Wirer::contact(Name owner, Name label, Positions closed, Name from, Name to) {
    netlist_.contact(owner, label, ends(from, to), closed);
}

void Wirer::stepping_switch(Name name, std::string_view description, const Path& magnet) {
    const spec::Magnet motor = specimen(name, catalogue_magnet("stepper", relay_volts), {magnet});
    netlist_.add(name, description, spec::SteppingSwitch{motor, bounce(name), stepper_positions})
        .traced = true;
}

void Wirer::teleregister(Name name, const Path& coil) {
    spec::Teleregister drum{specimen(name, drum_, {coil}), drum_positions};
    netlist_.add(name, "teleregister (1.1.2)", std::move(drum)).traced = true;
}

void Wirer::toggle(Name name, std::string_view description, std::vector<std::string_view> positions,
                   int normal) {
    netlist_.add(name, description, spec::Switch{std::move(positions), normal, {}});
}

void Wirer::button(Name name, std::string_view description) {
    netlist_.add(name, description, spec::Switch{{"released", "pressed"}, 0, bounce(name)});
}

void Wirer::button_makes(Name button, Name label, Name from, Name to) {
    contact(button, label, position(1), from, to);
}

void Wirer::dial(Name name, std::string_view description) {
    const Parameters& p = parameters_;
    netlist_.add(name, description,
                 spec::Dial{p["dial.wind_time"], p["dial.lead_time"], 1 / p["dial.pulse_rate"],
                            p["dial.break_share"], p["dial.tail_time"], bounce(name)});
}

void Wirer::thyratron(Name stage, std::string_view description, Name shield) {
    const Parameters& p = parameters_;
    const double threshold = p["tube.emission_threshold"];
    PartSpec& tube = netlist_.add(
        "tube." + stage, description,
        spec::Thyratron{net(stage + "_anode"), net(stage + "_cathode"), net(stage + "_grid"),
                        net(shield), net("dc_primary"), p["tube.arc_drop"], p["tube.arc_ohms"],
                        p["tube.strike_volts"], p["tube.control_ratio"], p["tube.shield_gain"],
                        p["tube.holding_current"], p["tube.deionization_time"],
                        p["mains.nominal_volts"], p["tube.warm_up_time"] / -std::log(1 - threshold),
                        threshold});
    tube.probe = stage;
    tube.traced = true;
}

void Wirer::storage_capacitor(Name stage, std::string_view description, Name reference) {
    PartSpec& capacitor = netlist_.add(
        "capacitor." + stage, description,
        spec::Capacitor{ends(stage + "_grid", reference), parameters_[stage + ".farads"],
                        parameters_["fault.leak_ohms"]});
    capacitor.probe = stage + "_grid_v";
    capacitor.traced = true;
}

void Wirer::resistor(Name stage, Name role, std::string_view description, Name from, Name to) {
    netlist_.add("resistor." + stage + "_" + role, description,
                 spec::Resistor{ends(from, to), parameters_[stage + "." + role + "_ohms"]});
}

void Wirer::rheostat(Name stage, Name role, std::string_view description, Name from, Name to,
                     Name knob, Clockwise turn) {
    const double fixed = parameters_[stage + "." + role + "_ohms"];
    const double pot = parameters_[stage + "." + role + "_pot_ohms"];
    const bool more = turn == Clockwise::more;
    netlist_.add("resistor." + stage + "_" + role, description,
                 spec::Resistor{ends(from, to), more ? fixed : fixed + pot, knob, more ? pot : -pot,
                                parameters_["knob." + knob]});
}

PartSpec& Wirer::lamp(Name name, std::string_view description, Name from, Name to) {
    return netlist_.add("lamp." + name, description,
                        spec::Lamp{ends(from, to), lamp_ohms_, glow_share_ * lamp_volts});
}

void Wirer::dc_pilot(Name name, std::string_view description, Name bus, double volts) {
    netlist_.add("lamp." + name, description,
                 spec::Lamp{ends(bus, "ground"), volts / parameters_["lamp.dc_pilot_amps"],
                            glow_share_ * volts});
}

void Wirer::fuse(Name name, std::string_view description, spec::Feeder feeder, Name from, Name to) {
    const std::string part = "fuse." + name;
    const double melting = parameters_[part + "_amps"] * parameters_["fuse.melting_ratio"];
    netlist_.add(part, description, spec::Fuse{feeder, melting, parameters_["fuse.time_constant"]});
    contact(part, "element", spec::Fuse::whole, from, to);
}

}  // namespace mitab

#include "models/wiring/catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "mitab/action.hpp"
#include "models/wiring/arithmetic.hpp"

namespace mitab::wiring {
namespace {

// The voltages that the report names, for which the parts are taken to be wound.
constexpr double relay_volts = 24;
constexpr double drum_volts = 48;
constexpr double lamp_volts = 12;
constexpr double heater_volts = 6.3;   // a 2D21's
constexpr int stepper_positions = 20;  // 3.2.1.5
constexpr int most_positions = 30;  // each takes a bit of Positions, as does a stepper's armature

class Catalogue {
public:
    Catalogue(const Statement& statement, ParameterIndex& parameters)
        : statement_(statement), p_(parameters), values_(statement, parameters) {}

    spec::Magnet magnet(const char* family, double rated_volts, bool ratchet) const {
        const std::string* type = statement_.value("type");
        const std::string prefix = (type != nullptr ? lower(*type) : family) + ".";
        p_[prefix + "ohms"];  // a type is any name that has this parameter
        const auto usual = [&](const char* key) {
            const auto own = p_.find(prefix + key);
            return own ? *own : p_[fmt::format("{}.{}", family, key)];
        };
        const auto value = [&](const char* key, Range range, const auto& otherwise) {
            const auto given = values_.given(key, range);
            return given ? *given : Values::within(key, range, otherwise());
        };
        const auto plain = [&](const char* key, Range range) {
            return value(key, range, [&] { return usual(key); });
        };

        spec::Magnet m{};
        m.ohms = plain("ohms", limits::ohms);
        m.henries =
            value("henries", limits::henries, [&] { return m.ohms * usual("time_constant"); });
        m.eddy_ohms =
            value("eddy_ohms", limits::ohms, [&] { return m.ohms * usual("eddy_ratio"); });
        const auto volts = values_.given("volts", limits::rated_volts);
        m.pull_in = value("pull_in_amps", limits::amps, [&] {
            const auto amps = volts ? std::nullopt : p_.find(prefix + "pull_in_amps");
            return amps ? *amps : usual("pull_in") * volts.value_or(rated_volts) / m.ohms;
        });
        m.drop_out =
            value("drop_out_amps", limits::amps, [&] { return m.pull_in * usual("drop_out"); });
        if (m.drop_out >= m.pull_in) {
            throw InputError(
                fmt::format("drop_out_amps, {:g}, must be less than pull_in_amps, {:g}", m.drop_out,
                            m.pull_in));
        }
        m.operate_travel = plain("operate_travel", limits::seconds);
        m.release_travel = plain("release_travel", limits::seconds);
        m.near_point = p_[ratchet ? "ratchet.step_point" : "contact.break_point"];
        m.far_point = p_[ratchet ? "ratchet.cock_point" : "contact.make_point"];
        return m;
    }

    spec::Resistor rheostat() const {
        const double fixed = values_.number("ohms", limits::ohms, 1);
        const double pot = values_.required("pot_ohms", limits::ohms);
        const bool more = values_.choice("clockwise", {"more", "less"}) == 0;
        return {{}, more ? fixed : fixed + pot, {}, more ? pot : -pot};
    }

    spec::Lamp lamp(bool alternating) const {
        const auto glow_time = values_.given("glow_time", {0, limits::seconds.max});
        return {
            {},
            values_.required("ohms", limits::ohms),
            p_["lamp.glow_threshold"] * values_.number("volts", limits::rated_volts, lamp_volts),
            glow_time || !alternating ? glow_time.value_or(0) : p_["lamp.glow_time"]};
    }

    spec::Fuse fuse() const {
        return {spec::Feeder::dc24,
                values_.required("amps", limits::amps) *
                    values_.of_family("fuse", "melting_ratio", limits::ratio),
                values_.of_family("fuse", "time_constant", limits::seconds), series_ohms(0)};
    }

    spec::Thyratron thyratron() const {
        const auto tube = [&](const char* key, Range range) {
            return values_.of_family("tube", key, range);
        };
        spec::Thyratron t{};
        t.arc_drop = tube("arc_drop", limits::drop);
        t.arc_ohms = tube("arc_ohms", limits::ohms);
        t.strike_volts = tube("strike_volts", limits::drop);
        t.control_ratio = tube("control_ratio", limits::ratio);
        t.shield_gain = tube("shield_gain", {0, limits::ratio.max});
        t.holding_current = tube("holding_current", limits::amps);
        t.deionization_time = tube("deionization_time", limits::seconds);
        t.emission_threshold = tube("emission_threshold", limits::share);
        t.heater_tau = tube("warm_up_time", limits::seconds) / -std::log(1 - t.emission_threshold);
        t.heater_volts = values_.number("heater_volts", limits::rated_volts, heater_volts);
        if (const auto ohms = values_.given("heater_ohms", limits::series_ohms)) {
            t.heater_ohms = *ohms;
        } else if (const double watts = p_["tube.heater_watts"]; watts > 0) {
            t.heater_ohms = t.heater_volts * t.heater_volts / watts;
        }
        return t;
    }

    spec::Switch toggle(Netlist& netlist) const {
        const std::string* written = statement_.value("positions");
        const std::vector<std::string> names = list_of(written != nullptr ? *written : "off,on");
        if (names.size() < 2 || names.size() > most_positions) {
            throw InputError(fmt::format("a toggle has from 2 to {} positions", most_positions));
        }
        spec::Switch control{};
        for (const std::string& name : names) {
            check_name(name);
            if (std::count(names.begin(), names.end(), name) > 1)
                throw InputError("two positions are named " + in_quotes(name));
            control.positions.push_back(netlist.keep(name));
        }
        control.normal = static_cast<int>(values_.choice("normal", control.positions));
        return control;
    }

    spec::Dial dial() const {
        const auto time = [&](const char* key) {
            return values_.of_family("dial", key, limits::seconds);
        };
        return {time("wind_time"),
                time("lead_time"),
                1 / values_.of_family("dial", "pulse_rate", {0.1, 1000}),
                values_.of_family("dial", "break_share", limits::share),
                time("tail_time"),
                {}};
    }

    double series_ohms(double usual) const {
        return values_.number("ohms", limits::series_ohms, usual);
    }
    const Values& values() const { return values_; }

private:
    const Statement& statement_;
    ParameterIndex& p_;
    Values values_;
};

/// What `at` calls each bit of a part's Positions. The unused ones have no name.
std::vector<std::string> position_names(const PartSpec::Kind& owner) {
    if (const auto* control = std::get_if<spec::Switch>(&owner))
        return {control->positions.begin(), control->positions.end()};
    if (const auto* drum = std::get_if<spec::Teleregister>(&owner))
        return list_of(fmt::format("0..{}", drum->faces - 1));
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&owner)) {
        std::vector<std::string> names = list_of(fmt::format("released, 1..{}", stepper->steps));
        names.resize(most_positions + 1);
        names.emplace_back("cocked");
        return names;
    }
    if (std::holds_alternative<spec::Relay>(owner)) return {"down", "moving", "up"};
    if (std::holds_alternative<spec::Dial>(owner)) return {"off_normal", "cam_closed"};
    return {};
}

}  // namespace

PartSpec::Kind catalogue_part(const Statement& statement, ParameterIndex& parameters,
                              bool alternating, Netlist& netlist) {
    const Catalogue c(statement, parameters);
    const Values& v = c.values();
    const auto drop = [&] { return v.number("drop", limits::drop, spec::Diode{}.drop); };
    switch (statement.verb) {
        case Verb::battery:
            return spec::Battery{{}, v.required("volts", limits::volts), c.series_ohms(0)};
        case Verb::alternator:
            return spec::Alternator{{},
                                    v.required("volts", limits::drop),
                                    v.number("hertz", {1e-3, 1e5}, 60),
                                    c.series_ohms(0),
                                    v.number("degrees", {-360, 360}, 0) * std::acos(-1.0) / 180};
        case Verb::resistor: return spec::Resistor{{}, v.required("ohms", limits::ohms)};
        case Verb::rheostat: return c.rheostat();
        case Verb::lamp: return c.lamp(alternating);
        case Verb::capacitor:
            return spec::Capacitor{
                {}, v.required("farads", limits::farads), parameters["fault.leak_ohms"]};
        case Verb::inductor:
            return spec::Inductor{{}, v.required("henries", limits::henries), c.series_ohms(0)};
        case Verb::diode: return spec::Diode{{}, drop(), c.series_ohms(spec::Diode{}.ohms)};
        case Verb::rectifier:
            return spec::Rectifier{{}, {}, drop(), c.series_ohms(spec::Diode{}.ohms)};
        case Verb::transformer:
            return spec::Transformer{{}, {}, v.required("ratio", limits::ratio), c.series_ohms(0)};
        case Verb::fuse: return c.fuse();
        case Verb::relay: return spec::Relay{c.magnet("relay", relay_volts, false), {}};
        case Verb::stepper:
            return spec::SteppingSwitch{c.magnet("stepper", relay_volts, true),
                                        {},
                                        v.whole("steps", {2, most_positions}, stepper_positions)};
        case Verb::teleregister:
            return spec::Teleregister{c.magnet("drum", drum_volts, true),
                                      v.whole("faces", {2, most_positions}, drum_positions)};
        case Verb::thyratron: return c.thyratron();
        case Verb::button: return spec::Switch{{"released", "pressed"}, 0, {}};
        case Verb::toggle: return c.toggle(netlist);
        case Verb::dial: return c.dial();
        default: return spec::Switch{{"in", "out"}, 0, {}};  // a strap
    }
}

Positions closed_positions(const Statement& contact, const PartSpec::Kind& owner, Verb owner_verb) {
    std::vector<std::string> names = position_names(owner);
    const std::string_view kind = form_of(owner_verb).name;
    if (names.empty())
        throw InputError(fmt::format("its owner is of the kind '{}', which has no contacts", kind));
    if (contact.verb == Verb::strap) return ~Positions{0};
    const auto refuse = [&](const std::string& cause) {
        names.erase(std::remove(names.begin(), names.end(), ""), names.end());
        return InputError(fmt::format("{}; the positions of this {} are {}", cause, kind,
                                      fmt::join(names, ", ")));
    };

    if (contact.verb != Verb::contact) {
        const bool make = contact.verb == Verb::make;
        if (owner_verb == Verb::relay) return make ? spec::Relay::up : spec::Relay::down;
        if (owner_verb == Verb::stepper)
            return make ? spec::SteppingSwitch::cocked : spec::SteppingSwitch::released;
        const auto* control = std::get_if<spec::Switch>(&owner);
        if (control != nullptr && names.size() == 2)
            return position(make ? 1 - control->normal : control->normal);
        throw refuse("write 'contact' with at=POSITION in place of 'make' or 'break'");
    }
    const std::string* at = contact.value("at");
    if (at == nullptr) throw refuse("this contact needs at=POSITION, to say where it is closed");
    Positions closed = 0;
    for (const std::string& name : list_of(*at)) {
        const auto found = std::find(names.begin(), names.end(), name);
        if (found == names.end()) throw refuse("there is no position " + in_quotes(name));
        closed |= position(static_cast<int>(found - names.begin()));
    }
    return closed;
}

}  // namespace mitab::wiring

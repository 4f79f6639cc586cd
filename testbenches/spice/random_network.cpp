#include "testbenches/spice/random_network.hpp"

#include <fmt/core.h>

#include <cmath>
#include <random>
#include <vector>

namespace mitab::bench {
namespace {

using Name = const std::string&;
using Names = std::vector<std::string>;

/// Draws are made in braced lists or one to a statement, so that their order is fixed.
class NetworkMaker {
public:
    explicit NetworkMaker(std::uint32_t seed) : dice_(seed), alternating_(seed % 4 == 0) {
        common_ = one_in(5) ? "common" : "ground";
        nets_ = {common_, "bus", "na", "nb"};
        part({"button", "s"});
        part({"toggle", "t", "positions=x,y,z"});
        springs_ = {{"s", "pressed"}, {"s", "released"}, {"t", "x"}, {"t", "y,z"}, {"t", "x,z"}};
        supply();
        // Each seed leads with another group, so that a few seeds in a row have them all.
        group(seed % group_count, "bus", "na");
        group((seed + group_count / 2) % group_count, "bus", common_);
        part({"resistor", fresh("r"), "na", common_, value("ohms", 50, 500)});
        part({"resistor", fresh("r"), "nb", any(nets_, "nb"), value("ohms", 100, 2e3)});
        for (std::size_t more = 2 + below(3); more > 0; --more) {
            const std::string from = any(nets_);
            const std::string to = any(nets_, from);
            const std::string feed = one_in(2) ? behind_contact(from) : from;
            group(below(group_count), feed, to);
        }
        const std::string from = any(nets_);
        contact(from, any(nets_, from));
    }

    std::string script() {
        std::string text = "wiring\n" + wiring_ + "wait 2ms\npress s\n";
        bool pressed = true;
        for (int move = 0; move < 7; ++move) {
            text += fmt::format("wait {}us\n", 3000 + below(30000));
            if (const std::size_t kind = below(8); kind < 2) {
                text += (pressed = !pressed) ? "press s\n" : "release s\n";
            } else if (kind < 7 || move < 3) {
                text += any(moves_) + "\n";
            } else {
                text += "fault " + any(faults_) + "\n";
            }
        }
        return text + "wait 20ms\n";
    }

private:
    static constexpr std::size_t group_count = 18;

    std::size_t below(std::size_t count) { return dice_() % count; }
    bool one_in(std::size_t count) { return below(count) == 0; }
    std::string any(const Names& names, Name but = "") {
        for (;;) {
            if (Name name = names[below(names.size())]; name != but) return name;
        }
    }
    std::string value(const char* key, double low, double high) {
        const double share = static_cast<double>(below(1000)) / 999;
        return fmt::format("{}={:.3g}", key, low * std::pow(high / low, share));
    }
    std::string fresh(const char* stem) { return stem + std::to_string(++serial_); }

    void part(const Names& words) {
        wiring_ += "|";
        for (Name word : words) wiring_.append(" ").append(word);
        wiring_ += "\n";
        Name kind = words[0];
        const auto may_be = [&](const char* fault) { faults_.push_back(words[1] + ":" + fault); };
        if (kind == "relay" || kind == "stepper") may_be(one_in(2) ? "open-coil" : "stuck");
        if (kind == "contact") may_be(one_in(2) ? "welded" : "open");
        if (kind == "capacitor") may_be("leaky");
        if (kind == "fuse") may_be("blown");
        if (kind == "thyratron" || kind == "battery") may_be("dead");
        for (const char* opens : {"lamp", "inductor", "diode", "rectifier", "transformer"}) {
            if (kind == opens) may_be("open");
        }
    }
    void contact(Name from, Name to) {
        const auto [owner, at] = springs_[below(springs_.size())];
        part({"contact", owner + "." + fresh("c"), from, to, "at=" + at});
    }
    std::string behind_contact(Name net) {
        std::string beyond = fresh("n");
        contact(net, beyond);
        return beyond;
    }
    void resistor(Name a, Name b, double low = 50, double high = 2e3) {
        part({"resistor", fresh("r"), a, b, value("ohms", low, high)});
    }
    void capacitor(Name a, Name b) {
        part({"capacitor", fresh("c"), a, b, value("farads", 1e-6, 5e-5)});
    }
    void inductor(Name a, Name b) {
        part({"inductor", fresh("l"), a, b, value("henries", 0.03, 1), value("ohms", 10, 100)});
    }
    std::string magnet_values() {
        const Names words{value("ohms", 100, 600), value("henries", 0.3, 4),
                          value("eddy_ohms", 500, 8e3), value("pull_in_amps", 0.006, 0.03),
                          value("operate_travel", 2e-3, 8e-3)};
        return fmt::format("{} {} {} {} {}", words[0], words[1], words[2], words[3], words[4]);
    }
    /// A relay, with a contact that works a load of its own.
    std::string relay(Name a, Name b, Name values) {
        std::string name = fresh("k");
        part({"relay", name, a, b, values});
        const std::string at = any({"up", "up", "down", "moving,up"});
        const std::string load = fresh("n");
        part({"contact", name + ".load", "bus", load, "at=" + at});
        resistor(load, any(nets_, "bus"), 500, 5e3);
        springs_.emplace_back(name, "up");
        springs_.emplace_back(name, "down");
        return name;
    }

    void supply() {
        // Most start dead; the others start in a steady state that has to be found.
        const std::string feed = one_in(3) ? "bus" : "feed";
        if (feed != "bus") part({"make", "s.main", feed, "bus"});
        faults_ = {"wire.na:cut", "wire.nb:grounded", "wire.na:grounded"};
        if (!alternating_) {
            part({"battery", "b", feed, common_, value("volts", 24, 90), value("ohms", 1, 30)});
            return;
        }
        const bool bridge = !one_in(3);
        part({"alternator", "g", bridge ? "phase" : feed, bridge ? "neutral" : common_,
              value("volts", 24, 60), any({"hertz=50", "hertz=60"}), value("ohms", 2, 20),
              value("degrees", 1, 360)});
        if (!bridge) return;
        part({"transformer", "x", "phase", "neutral", "sa", "sb", value("ratio", 0.7, 1.5),
              value("ohms", 1, 10)});
        const bool choked = one_in(2);
        part({"rectifier", "bridge", "sa", "sb", choked ? "raw" : feed, common_});
        if (choked) inductor("raw", feed);
        capacitor(feed, common_);
        resistor(feed, common_, 200, 1e3);
    }

    void group(std::size_t kind, Name a, Name b) {
        const std::string m = fresh("n");
        switch (kind) {
            case 0:  // coils in series
                relay(a, m, magnet_values());
                relay(m, b, magnet_values());
                break;
            case 1: {  // equal modes
                const std::string values = magnet_values();
                relay(a, b, values);
                relay(a, b, values);
                relay(one_in(2) ? behind_contact(a) : a, b, values);
                break;
            }
            case 2: {  // coupled windings, and a slug
                const std::string name = relay(a, b, magnet_values());
                const std::string from = any(nets_);
                part({"winding", name + ".second", behind_contact(from), any(nets_, from),
                      value("ohms", 100, 900), value("turns", 0.3, 2)});
                if (one_in(2)) part({"winding", name + ".slug", a, a, value("ohms", 100, 900)});
                break;
            }
            case 3:  // ringing
                inductor(a, m);
                capacitor(m, b);
                resistor(m, b, 1e3, 5e3);
                break;
            case 4: critical_damping(b); break;
            case 5: {  // capacitors that a contact joins
                resistor(a, m);
                capacitor(m, b);
                const std::string other = behind_contact(m);
                capacitor(other, any(nets_));
                if (one_in(2)) resistor(other, b);
                break;
            }
            case 6:  // inductors that a contact puts in series
                inductor(a, m);
                inductor(m, b);
                resistor(behind_contact(m), any(nets_));
                break;
            case 7: {  // a capacitor that floats between two pairs of contacts
                const std::string n = fresh("n");
                capacitor(m, n);
                part({"contact", "t." + fresh("c"), a, m, "at=x"});
                part({"contact", "t." + fresh("c"), b, n, "at=x"});
                const std::string load = fresh("n");
                part({"contact", "t." + fresh("c"), load, m, "at=y"});
                relay(load, n, magnet_values());
                break;
            }
            case 8:  // diodes that hand a current on
                part({"diode", fresh("d"), a, m});
                part({"diode", fresh("d"), any(nets_, a), m, value("drop", 0.2, 2)});
                part({"diode", fresh("d"), b, m, value("ohms", 1, 50)});
                inductor(m, b);
                break;
            case 9: {  // a bridge, which floats while it blocks
                const std::string n = fresh("n");
                part({"rectifier", fresh("d"), a, b, m, n, value("ohms", 1, 20)});
                relay(m, n, magnet_values());
                if (one_in(2)) capacitor(m, n);
                break;
            }
            case 10: tube(a, b); break;
            case 11: {
                const std::string name = fresh("f");
                part({"fuse", name, a, m, value("amps", 0.02, 0.15),
                      value("time_constant", 0.01, 0.1), any({"ohms=0", "ohms=5"})});
                one_in(2) ? resistor(m, b, 100, 300) : inductor(m, b);
                moves_.push_back("replace fuse " + name);
                break;
            }
            case 12: {  // a stepping switch that interrupts itself
                const std::string name = fresh("ss");
                part({"make", "s." + fresh("c"), a, m});
                const std::string coil = fresh("n");
                part({"break", name + ".interrupter", m, coil});
                part({"stepper", name, coil, b, "steps=4", magnet_values()});
                springs_.emplace_back(name, "1,3");
                resistor(behind_contact(a), b);
                break;
            }
            case 13: {
                const std::string name = fresh("drum");
                part({"teleregister", name, behind_contact(a), b, "faces=3", magnet_values()});
                springs_.emplace_back(name, "0");
                part({"lamp", fresh("p"), behind_contact(a), b, value("ohms", 100, 900)});
                break;
            }
            case 14: {  // a transformer into an island
                const std::string n = fresh("n");
                const std::string o = fresh("n");
                part({"transformer", fresh("x"), a, b, m, n, value("ratio", 0.3, 3),
                      value("ohms", 10, 100)});
                one_in(2) ? capacitor(m, o) : inductor(m, o);
                part({"lamp", fresh("p"), o, n, value("ohms", 100, 900),
                      value("glow_time", 2e-3, 0.03)});
                break;
            }
            case 15: {
                const std::string knob = fresh("pot");
                wiring_ += "| parameter knob." + knob + " 0.3 least=0 most=1\n";
                part({"rheostat", fresh("r"), a, m, "ohms=20", value("pot_ohms", 200, 3e3),
                      "knob=" + knob});
                capacitor(m, b);
                relay(m, b, magnet_values());
                moves_.push_back("knob " + knob + any({" 0", " 0.8"}));
                break;
            }
            case 16: {
                const std::string name = fresh("dial");
                part({"dial", name, "pulse_rate=40 wind_time=4m lead_time=6m tail_time=5m"});
                part({"contact", name + ".pulse", a, m, "at=cam_closed"});
                inductor(m, b);
                part({"diode", fresh("d"), b, m, value("ohms", 10, 300)});
                springs_.emplace_back(name, "off_normal");
                moves_.insert(moves_.end(), 2, "begin dial " + name + " 3");
                break;
            }
            default:  // capacitors in series, and a second battery
                capacitor(a, m);
                capacitor(m, b);
                part({"battery", fresh("b"), behind_contact(m), b, value("volts", 3, 30),
                      value("ohms", 20, 500)});
        }
    }

    /// On an ideal battery of its own, so that its two modes are exactly equal.
    void critical_damping(Name foot) {
        const Names n{fresh("n"), fresh("n"), fresh("n"), fresh("n")};
        part({"battery", fresh("b"), n[0], foot, "volts=20"});
        part({"contact", "t." + fresh("c"), n[0], n[1], "at=y"});
        part({"contact", "t." + fresh("c"), foot, n[1], "at=x,z"});
        part({"resistor", fresh("r"), n[1], n[2], "ohms=200"});
        part({"inductor", fresh("l"), n[2], n[3], "henries=0.25"});
        part({"capacitor", fresh("c"), n[3], foot, "farads=25u"});
    }

    void tube(Name plus, Name minus) {
        const std::string anode = fresh("n");
        const std::string cathode = fresh("n");
        const std::string grid = fresh("n");
        const std::string feed = one_in(2) ? behind_contact(plus) : plus;
        if (one_in(2)) {
            relay(feed, anode, magnet_values());
        } else {
            resistor(feed, anode, 200, 2e3);
        }
        resistor(cathode, minus, 100, 400);
        resistor(plus, cathode, 1e3, 4e3);
        resistor(behind_contact(any(nets_, minus)), grid, 500, 5e3);
        resistor(grid, minus, 2e3, 2e4);
        if (!one_in(3)) {
            part({"capacitor", fresh("c"), grid, any({minus, cathode, plus}),
                  value("farads", 1e-6, 5e-6)});
        }
        // The model takes a varying heater's r.m.s. value only every 0.1 s, so this one is steady.
        const Names heater{fresh("n"), fresh("n")};
        part({"battery", fresh("b"), heater[0], heater[1], "volts=20"});
        part({"thyratron", fresh("v"), anode, cathode, grid, any({cathode, minus}),
              one_in(2) ? behind_contact(heater[0]) : heater[0], heater[1],
              "heater_volts=20 holding_current=0.2m", any({"heater_ohms=0", "heater_ohms=900"}),
              value("warm_up_time", 0.005, 0.05)});
    }

    std::mt19937 dice_;
    bool alternating_;
    int serial_ = 0;
    std::string common_;
    std::string wiring_;
    Names nets_;
    std::vector<std::pair<std::string, std::string>> springs_;  // an owner and its positions
    Names moves_{"begin switch t x", "begin switch t y", "begin switch t y", "begin switch t z"};
    Names faults_;
};

}  // namespace

std::string random_network(std::uint32_t seed) {
    return fmt::format("# Random network {}\n{}", seed, NetworkMaker(seed).script());
}

}  // namespace mitab::bench

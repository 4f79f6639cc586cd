#pragma once

// Circuits to draw, built by hand.

#include <random>
#include <string>

#include "mitab/netlist.hpp"

namespace mitab::bench {

struct Breadboard {
    Netlist netlist;

    spec::Ends ends(const std::string& from, const std::string& to) {
        return {netlist.net(from), netlist.net(to)};
    }
    spec::Magnet magnet(const std::string& from, const std::string& to) {
        return {{ends(from, to)}, 500, 5, 5000, 0.03, 0.01, 0.005, 0.005, 0.3, 0.7};
    }
    void battery(const std::string& plus, const std::string& minus) {
        netlist.add("battery_" + plus, "", spec::Battery{ends(plus, minus), 24});
    }
    PartSpec& relay(const std::string& name, const std::string& from, const std::string& to,
                    std::string_view role = {}) {
        return netlist.add(name, role, spec::Relay{magnet(from, to), {}});
    }
    PartSpec& resistor(const std::string& name, const std::string& from, const std::string& to) {
        return netlist.add(name, "", spec::Resistor{ends(from, to), 100});
    }
    ContactSpec& make(const std::string& relay, const std::string& label, const std::string& from,
                      const std::string& to) {
        return netlist.contact(relay, label, ends(from, to), spec::Relay::up);
    }
};

/// Each relay pulls up the next.
inline Netlist chain_of_relays(int count) {
    Breadboard board;
    board.battery("bus", "ground");
    for (int i = 0; i < count; ++i) {
        const std::string name = "k" + std::to_string(i);
        board.relay(name, "n" + std::to_string(i), "ground");
        board.make(name, "next", "bus", "n" + std::to_string(i + 1));
    }
    return board.netlist;
}

/// Parts of every kind, wired at random: loops, dead ends and shorted parts included.
inline Netlist tangle(unsigned seed, int part_count) {
    std::minstd_rand dice(seed);
    dice.discard(3);
    Breadboard board;
    Netlist& netlist = board.netlist;
    const std::size_t net_count = 2 + part_count * (2 + dice() % 6) / 5;
    const bool grounded = dice() % 4 != 0;
    const auto name = [&] {
        return grounded && dice() % 6 == 0 ? "ground" : "n" + std::to_string(dice() % net_count);
    };
    const auto net = [&] { return netlist.net(name()); };
    const auto ends = [&] { return spec::Ends{net(), net()}; };
    const auto magnet = [&] {
        spec::Magnet wound = board.magnet(name(), "n0");
        wound.windings[0].to = net();
        if (dice() % 3 == 0) wound.further.push_back({"hold", ends(), 200});
        return wound;
    };
    for (int i = 0; i < part_count; ++i) {
        netlist.begin_circuit(dice() % 8 == 0 ? "other" : "main");
        // Letters, so that no two parts are of one family.
        std::string part = "p";
        for (int rest = i; rest > 0; rest /= 26) part += static_cast<char>('a' + rest % 26);
        const auto add = [&](PartSpec::Kind kind, unsigned most_contacts = 0) {
            netlist.add(part, "a part with a role of some length", std::move(kind));
            for (unsigned n = most_contacts == 0 ? 0 : 1 + dice() % most_contacts; n > 0; --n) {
                netlist.contact(part, std::to_string(n), ends(), position(dice() % 3));
            }
        };
        switch (dice() % 20) {
            case 0: add(spec::SteppingSwitch{magnet(), {}, 10}, 3); break;
            case 1: add(spec::Teleregister{magnet(), 11}, 2); break;
            case 2: add(spec::Switch{{"off", "low", "high"}, 0, {}}, 2); break;
            case 3: add(spec::Dial{1, 1, 0.1, 0.6, 1, {}}, 2); break;
            case 4:
                add(spec::Thyratron{net(), net(), net(), net(), net(), 8, 1, 20, 250, 2, 0.001,
                                    0.001, 6.3, 1, 0.5});
                break;
            case 5: add(spec::Capacitor{ends(), 1e-6, 1e3}); break;
            case 6: add(spec::Lamp{ends(), 48, 6}); break;
            case 7: add(spec::Fuse{spec::Feeder::dc24, 1, 1}, 1); break;
            case 8: add(spec::Battery{ends(), 24}); break;
            case 9: add(spec::Alternator{ends(), 115, 60}); break;
            case 10: add(spec::Inductor{ends(), 1}); break;
            case 11: add(spec::Diode{ends()}); break;
            case 12: add(spec::Rectifier{ends(), ends()}); break;
            case 13: add(spec::Transformer{ends(), ends(), 0.2}); break;
            case 14: add(spec::Supply{net(), net(), 115, 28, 1, 1, 1, 12, 1, 1, 1, 1, 1}); break;
            case 15:
            case 16: add(spec::Resistor{ends(), 470}); break;
            default: add(spec::Relay{magnet(), {}}, 3);
        }
    }
    return netlist;
}

}  // namespace mitab::bench

#pragma once

// A deck as it is being written: its text, its names, and what joins its nodes.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <vector>

#include "study/spice/deck.hpp"
#include "study/spice/pieces.hpp"
#include "study/spice/spice_names.hpp"
#include "study/spice/stimulus.hpp"

namespace mitab {

/// What stands in for the ideal, chosen to lie well outside the circuit's own values.
struct Strays {
    double closed_ohms;
    double leak_ohms;
};

struct Pins {
    std::string from;
    std::string to;
};

class Sheet {
public:
    Sheet(const Netlist& netlist, const HandLog& log, Strays strays, double start);

    /// Adds a line for an element, whose name is `letter` and the wish if that is free.
    template <class... Values>
    void element(char letter, const std::string& wish, fmt::format_string<Values...> rest,
                 Values&&... values) {
        text += letter + element_names_[letter].fresh("n_" + wish).substr(2) + " " +
                fmt::format(rest, std::forward<Values>(values)...) + "\n";
    }
    void comment(std::string_view words);

    /// A new node.
    std::string node(std::string_view wish) { return node_names_.fresh(wish); }
    const std::string& net(NetId id) const { return nets_[id]; }
    /// A new node that steps as the moves say.
    std::string stepping(const std::string& wish, double initial, const Moves& moves);
    /// A new node that shows the voltage between the pins, times `scale`.
    std::string meter(const std::string& wish, const Pins& pins, double scale);

    /// The node for a terminal of `owner` on this net: the net, unless a fault comes between. It
    /// does when the net is cut, or at the time `opens`.
    std::string terminal(const std::string& owner, NetId id, double opens = HUGE_VAL);
    /// When a fault of that kind strikes a net's wire; infinite if none does.
    double wire_fault_time(NetId id, const char* kind) const;
    Pins pins(const std::string& owner, spec::Ends ends, double opens = HUGE_VAL);
    void resistor(const std::string& wish, const Pins& pins, double ohms);
    /// A resistance that a fault puts between the pins.
    void resistor_from(double time, const std::string& wish, const Pins& pins, double ohms);
    double at_least_closed(double ohms) const { return std::max(ohms, strays.closed_ohms); }

    /// The first to be saved under a name keeps it.
    void save(Deck::Saved signal);
    const Deck::Saved* find_saved(const std::string& probe) const;

    const Netlist& netlist;
    const HandLog& log;
    const Strays strays;
    const double start;  // as in Deck
    std::string text;
    Pieces pieces;
    std::vector<Deck::Saved> saved;

private:
    SpiceNames node_names_;
    std::map<char, SpiceNames> element_names_;
    std::vector<std::string> nets_;
    std::map<std::string, std::size_t> saved_places_;
};

}  // namespace mitab

#pragma once

// A voltage or a current anywhere in the circuit, as a sum of its elements' quantities. Asking for
// one changes no solution.

#include <vector>

#include "models/network/network.hpp"

namespace mitab::network {

class Sum {
public:
    explicit Sum(Network& network) : network_(&network) {}

    void clear();
    void add(double constant) { constant_ += constant; }
    void add(const Element& element, Quantity quantity, double factor = 1);
    /// From a port's `from` to its `to`.
    void add_current(const Element& element, Index port, double factor = 1);
    /// To ground. A net with no path to any source is measured from the first net of its island.
    void add_volts(Index net, double factor = 1);

    /// From the network's present time on.
    void wave(Wave& wave) const;
    double value() const;
    /// If so, they are the same function of time.
    bool operator==(const Sum& other) const;

private:
    struct Term {
        const Element* element;
        Quantity quantity;
        double factor;
        std::uint64_t serial;

        Term(const Element& whose, Quantity which, double times, std::uint64_t life)
            : element(&whose), quantity(which), factor(times), serial(life) {}
    };

    const Hookup* hookup_of(const Element& element, Index port) const;
    bool add_known_volts(const Net& net, double factor);
    void add_anchor_current(const Element& battery, double factor);

    Network* network_;
    double constant_ = 0;
    std::vector<Term> terms_;
};

/// The current in each link, from its first net to its second. Parallel links share it as equal
/// small resistances would.
std::vector<double> link_currents(Network& network);

}  // namespace mitab::network

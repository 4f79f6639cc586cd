#pragma once

// Contact springs, moved by an armature, a cam or a hand.

#include <systemc>
#include <vector>

#include "mitab/netlist.hpp"
#include "models/parts/harness.hpp"

namespace mitab::parts {

struct Spring {
    Contact* contact;
    Positions closed;
};

/// Wiping contacts, which close cleanly.
class Springs {
public:
    Springs(Harness& harness, std::vector<Spring> springs)
        : harness_(harness), springs_(std::move(springs)) {}

    /// Breaks before it makes. Adds the springs that it closed to `made`, if given.
    void move(Positions positions, std::vector<Spring>* made = nullptr);
    /// Whether any spring is closed at one of the two and not at the other.
    bool any_moves(Positions from, Positions to) const;

private:
    Harness& harness_;
    std::vector<Spring> springs_;
    Positions last_ = 0;
};

/// Butting contacts. Each rebounds as it closes, whatever the others do meanwhile.
class BouncingSprings final : public sc_core::sc_module {
public:
    SC_HAS_PROCESS(BouncingSprings);
    BouncingSprings(const sc_core::sc_module_name& name, Harness& harness, Springs springs,
                    const spec::Bounce& bounce);

    void move(Positions positions);
    bool any_moves(Positions from, Positions to) const { return springs_.any_moves(from, to); }

private:
    struct Rebound {
        Spring spring;
        std::size_t edge;  // the next of the bounce
        network::Moment made;
    };

    void rebound();
    double delay_of(const Rebound& rebound) const;
    void plan();

    Harness& harness_;
    Springs springs_;
    const spec::Bounce& bounce_;
    std::vector<Spring> made_;
    std::vector<Rebound> bouncing_;
    Timer timer_;
};

}  // namespace mitab::parts

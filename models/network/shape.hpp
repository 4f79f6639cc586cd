#pragma once

// A blueprint, solved. Every piece of that shape shares it, whichever parts it is made of.

#include <memory>
#include <vector>

#include "models/network/modes.hpp"
#include "models/network/spectrum.hpp"

namespace mitab::network {

/// Something of an element that can be asked for.
struct Quantity {
    enum class What { reading, current, from_volts, to_volts, idle_volts };
    What what = What::reading;
    Index port = 0;

    bool operator==(const Quantity& other) const {
        return what == other.what && port == other.port;
    }
};

class Shape {
public:
    /// The most that one piece may have. Finding the modes takes the cube of the states.
    static constexpr std::size_t most_states = Spectrum::most_modes;
    static constexpr int most_nodes = 1200;

    /// Of shapes that are kept in case they come again.
    static constexpr std::size_t most_kept_bytes = 12U << 20U;

    enum class Trouble { none, conflict, too_large, too_stiff };

    /// The same key must mean the same blueprint. The last few megabytes of shapes are kept.
    static std::shared_ptr<const Shape> recall(Key key);
    static std::shared_ptr<const Shape> keep(Key key, const Blueprint& blueprint);
    explicit Shape(const Blueprint& blueprint);
    std::size_t bytes() const;

    /// The quantity as a linear form in z. `idle_volts` is across a port that carries nothing.
    const double* row(const Element& element, Index slot, Quantity quantity) const;
    const Hookup& hookup(Index slot, Index port) const { return ports_[first_ports_[slot] + port]; }

    Trouble trouble = Trouble::none;
    std::vector<Index> conflict;

    std::size_t size = 0;  // of z, without its 1 and its time
    std::size_t ringing = 0;
    std::vector<double> rates;
    std::vector<double> omegas;
    Spectrum spectrum;
    std::vector<Index> state_slots;
    std::vector<double> source_omegas;
    Multiplier<double> from_states;
    Multiplier<double> to_states;

    /// The observed slots, each with a row of `readings`.
    std::vector<Index> channels;
    std::vector<Index> channel_of;
    Table readings;
    Multiplier<float> screen;  // the same, for a quick first look
    bool has_diodes = false;

    /// A blocking diode's volt-seconds in the jump, from u.
    struct Kick {
        Index channel;
        std::vector<double> row;
    };
    std::vector<Kick> kicks;

    struct Heating {
        Index slot;
        double tau;
        bool steady;  // the reading is a constant
        mutable Multiplier<double> form = {};
    };
    std::vector<Heating> heatings;
    /// The readings of those that are not steady.
    Multiplier<double> heat_readings;
    /// The part of an element's heat that its reading forces.
    double forced_heat(const Heating& heating, const double* modes) const;

private:
    std::vector<double> in_states(const Element& element, Index slot, Quantity quantity) const;
    void in_modes(const std::vector<double>& form, double* row) const;
    void add_volts(const Table& nodes, const Terminal& terminal, double factor, double* form) const;
    void add_channel(const Element& element, Index slot);
    void add_heatings(const Blueprint& blueprint);
    Table heat_form(const Heating& heating) const;

    std::vector<Hookup> ports_;
    std::vector<Index> first_ports_;
    Equations equations_;
    Table to_states_;
    mutable std::vector<std::pair<Key, std::vector<double>>> rows_;  // in order
};

}  // namespace mitab::network

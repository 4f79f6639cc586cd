#pragma once

// A blueprint, solved. Every piece of that shape shares it, whichever parts it is made of.

#include <memory>
#include <vector>

#include "models/network/key_table.hpp"
#include "models/network/modes.hpp"
#include "models/network/screen.hpp"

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
    const double* row(const Element& element, Index slot, Quantity quantity) const {
        if (quantity.what == Quantity::What::reading && element.observer != nullptr) {
            return readings[channel_of[slot]];
        }
        const Key key = mix(slot, Key{quantity.port} << 3U | static_cast<Key>(quantity.what));
        const double* const* known = rows_.find(key);
        return known != nullptr ? *known : add_row(key, element, slot, quantity);
    }
    /// u from z.
    const Table& states_in_modes() const { return to_states_; }
    const Hookup& hookup(Index slot, Index port) const { return ports_[first_ports_[slot] + port]; }

    Trouble trouble = Trouble::none;
    std::vector<Index> conflict;

    std::size_t size = 0;  // of z, without its 1 and its time
    std::size_t ringing = 0;
    std::vector<double> rates;
    std::vector<double> omegas;
    Spectrum spectrum;
    std::vector<Index> state_slots;
    std::vector<Index> state_of;  // each slot that has one
    std::vector<double> source_omegas;
    Multiplier from_states;
    Multiplier to_states;

    /// The observed slots, each with a row of `readings`. The diodes come first, since the others
    /// may never really see a diode's wrong state.
    std::vector<Index> channels;
    std::vector<Index> channel_of;
    Table readings;
    Screen screen;
    bool has_diodes = false;
    /// The channel of another diode with the same reading, or else its own.
    Index partner(Index channel) const {
        return channel < partners_.size() ? partners_[channel] : channel;
    }

    /// A blocking diode's volt-seconds in the jump, from u.
    struct Kick {
        Index channel;
        std::vector<double> row;
    };
    std::vector<Kick> kicks;
    Multiplier impulses;  // their rows

    struct Heating {
        Index slot;
        double cooling;        // 1 over its time constant
        double steady_square;  // of the reading, or `never` if that is not a constant
        mutable Multiplier form = {};
    };
    std::vector<Heating> heatings;  // those that are not steady come first
    std::size_t varying_heatings = 0;
    std::vector<Heaters> heaters;  // the same
    /// What an element's reading adds to its heat between two values of z, while a share of its
    /// earlier heat is `kept`.
    [[gnu::noinline]] double heat_gained(const Heating& heating, const double* first,
                                         const double* last, double kept) const;

private:
    std::vector<double> in_states(const Element& element, Index slot, Quantity quantity) const;
    const double* add_row(Key key, const Element& element, Index slot, Quantity quantity) const;
    void in_modes(const std::vector<double>& form, double* row) const;
    void add_volts(const Table& nodes, const Terminal& terminal, double factor, double* form) const;
    void add_channel(const Element& element, Index slot);
    void pair_diodes();
    void add_heatings(const Blueprint& blueprint);
    Table heat_form(const Heating& heating) const;
    double ramp_heat(const Heating& heating, const double* modes) const;

    std::vector<Index> partners_;
    std::vector<Hookup> ports_;
    std::vector<Index> first_ports_;
    Equations equations_;
    Table to_states_;
    mutable KeyTable<const double*> rows_;
    mutable std::vector<Aligned<double>> row_cells_;
};

}  // namespace mitab::network

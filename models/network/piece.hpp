#pragma once

// Elements that pass current to each other, and their solution from one switching to the next.
// Its times are ages: seconds since it began.

#include <array>
#include <memory>
#include <vector>

#include "models/network/agenda.hpp"
#include "models/network/bundle.hpp"
#include "models/network/carry.hpp"
#include "models/network/track.hpp"
#include "models/network/wave.hpp"

namespace mitab::network {

/// The readings that were last followed, in any piece.
struct Tracks {
    struct Entry {
        std::uint64_t serial = 0;
        int channel = 0;
        Track track;
    };
    std::array<Entry, 16> entries;
    std::size_t next = 0;
    // Room for a screening.
    std::vector<Limits> limits;
    std::vector<Index> doubtful;
};

class Piece : public Appointment {
public:
    using States = Spectrum::Room;

    /// No run lasts this long.
    static constexpr double end_of_time = 1e8;

    /// With no more modes than this, its whole future is quickly known.
    static constexpr std::size_t few_modes = 2;

    /// A channel that stays in its band until `age`, and then crosses or has yet to be looked at.
    struct Lead {
        /// The `channel` of the lead that stands for all those that have none of their own.
        static constexpr int the_rest = -1;

        double age;
        // One word, so that a lead is passed in registers.
        std::int64_t channel : 32;
        Side side : 8;
        bool new_band : 8;
        std::uint64_t track : 16;  // where in `Tracks` it was last followed

        Lead() = default;
        Lead(double from, int whose, Side exit = Side::none, bool fresh = false,
             std::size_t entry = 0)
            : age(from), channel(whose), side(exit), new_band(fresh), track(entry) {}
        bool crosses() const { return side != Side::none; }
        bool before(const Lead& other) const {
            return age < other.age || (age == other.age && channel < other.channel);
        }
    };
    struct Prospect {
        double due;   // when it must next be served
        bool moving;  // a crossing with `motion` is to come
        bool open;    // it is due only because it has looked no further, and it easily could
    };

    Piece(std::shared_ptr<const Shape> shape, std::vector<Unit*> units);

    const Shape& shape() const { return *shape_; }
    const std::vector<Unit*>& units() const { return units_; }
    const std::vector<Unit*>& stores() const { return stores_; }
    bool tentative() const { return tentative_; }
    bool live() const { return live_; }
    const Moment& start() const { return start_; }

    /// Before it begins: forms its bundles, and takes its other units out of theirs.
    [[gnu::noinline]] void regroup(const Moment& now);
    /// Tells its units, or the one of a channel, which piece they are in and where.
    void claim_units();
    void claim(int channel) {
        observed_[channel]->piece = this;
        observed_[channel]->slot = shape_->channels[channel];
    }
    /// Takes its units' states.
    void begin(const Moment& now);
    /// Begins as it would stand after a long time, from empty capacitors and coils.
    [[gnu::noinline]] void begin_steady(const Moment& now);
    /// Gives its units their states back.
    void end(double age);
    /// The same two, for a piece that hands on most of its states through `carried`.
    void end_carried(double age, const Carry& carry, States& carried);
    void begin_carried(const Moment& now, const Carry& carry, States& carried);

    /// z at that age, which may be put in `room`.
    const double* modes_at(double age, States& room) const {
        if (age <= 0) return modes_.data();
        shape_->spectrum.advance(modes_.data(), age, room.data());
        return room.data();
    }
    double heat(const Element& element, double age) const;

    /// Only if it is `watched`. Nothing crosses before this.
    const Lead& first_lead() const { return leads_.back(); }
    Element& element_of(const Lead& crossing) const {
        const Unit& unit = *observed_[crossing.channel];
        return *(unit.bundle != nullptr ? unit.bundle->crossing : unit.element);
    }
    bool watched() const { return !observed_.empty(); }
    /// Looks on past `until`, or to something that will change the circuit, or to a crossing that
    /// is due by `now`.
    Prospect look_ahead(double now, double until, Tracks& tracks);
    void band_changed(const Unit& unit, double age);

    std::uint64_t serial = 0;  // of this life
    Prospect prospect{};       // as the agenda has it
    bool queued = false;       // to be served in this instant

private:
    void open(const Moment& now);
    void close(double age, States& modes);
    [[gnu::noinline]] void check_kicks(const double* states);
    void pass_heat(const double* modes, double age);

    void insert(std::size_t index, Lead lead);
    void reopen(int channel, double age);
    double reach(double from, double until);
    void screen(std::size_t index, double to, Tracks& tracks);
    void pursue(std::size_t index, double to, Tracks& tracks, int& steps);
    std::size_t new_track(int channel, Tracks& tracks) const;
    [[gnu::noinline]] Exit follow_members(int channel, Track& track, double from, double to,
                                          int& steps) const;

    bool live_ = false;
    bool tentative_ = false;    // a diode will take the jump's impulse, so there is to be no jump
    bool open_ended_ = false;   // its first look had no end in sight
    Element* loose_ = nullptr;  // if it is one element that hangs by an end
    Moment start_;
    std::shared_ptr<const Shape> shape_;
    std::vector<Unit*> units_;
    std::vector<Unit*> observed_;  // of each channel
    std::vector<Unit*> stores_;    // of each state
    std::vector<double*> heats_;   // of each heating
    Aligned<double> modes_;        // z at age 0
    std::vector<Lead> leads_;      // the latest first
    std::vector<Bundle*> bundles_;
    double last_open_life_ = end_of_time;
};

}  // namespace mitab::network

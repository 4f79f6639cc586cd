#pragma once

// Elements that pass current to each other, and their solution from one switching to the next.
// Its times are ages: seconds since it began.

#include <memory>
#include <vector>

#include "models/network/agenda.hpp"
#include "models/network/bundle.hpp"
#include "models/network/wave.hpp"

namespace mitab::network {

class Piece : public Appointment {
public:
    /// No run lasts this long.
    static constexpr double end_of_time = 1e8;

    struct Crossing {
        double age;
        Element* element;
        Index channel;
        bool above;
    };

    Piece(std::shared_ptr<const Shape> shape, std::vector<Unit*> units);

    const Shape& shape() const { return *shape_; }
    const std::vector<Unit*>& units() const { return units_; }
    bool live() const { return live_; }
    const Moment& start() const { return start_; }

    /// Asks the processor for what `begin` and the first look ahead will read.
    void prefetch() const;
    /// Takes its units' states.
    void begin(const Moment& now);
    /// Begins as it would stand after a long time, from empty capacitors and coils.
    void begin_steady(const Moment& now);
    /// Gives its units their states back.
    void end(double age);

    /// As it goes on from age 0.
    void wave(const Element& element, Quantity quantity, double negligible, Wave& wave) const;
    double heat(const Element& element, double age) const;

    /// Every crossing up to this age is known, but for the later ones of a channel that has one.
    double checked() const { return checked_; }
    /// The last look stopped short, as it must in a circuit that never comes to rest.
    bool laboured() const { return laboured_; }
    const std::vector<Crossing>& crossings() const { return crossings_; }
    /// Looks on as far as `age`, or until it finds something that will change the circuit.
    void look_ahead(double age);
    /// Looks again at the channels whose bands have changed.
    void review();
    void band_changed(const Unit& unit, double age);

    std::uint64_t serial = 0;  // of this life
    bool moving = false;       // a crossing with `motion` is to come

private:
    using States = Spectrum::Room<double>;

    void take_units(const Moment& now);
    void start_from(const double* states);
    void pass_heat(const double* modes, double age);
    double exact_heat(const Shape::Heating& heating, const double* modes, double age) const;
    void wave_of(const double* row, double negligible, Wave& wave) const;
    void search(Index channel, double from);
    void search_members(Index channel, double from);
    Spectrum::Exit follow(const Element& element, const Spectrum::Reading& reading, Band band,
                          double from, double to);
    void note(const Crossing& crossing);

    std::shared_ptr<const Shape> shape_;
    std::vector<Unit*> units_;
    std::vector<Unit*> stores_;    // of each state
    std::vector<Unit*> observed_;  // of each channel
    bool live_ = false;
    bool laboured_ = false;
    bool tentative_ = false;  // a diode will take the jump's impulse, so there is to be no jump
    Moment start_;
    std::vector<double> modes_;  // z at age 0
    double checked_ = -1;
    std::vector<Crossing> crossings_;
    struct Stale {
        Index channel;
        double age;
    };
    std::vector<Stale> stale_;
};

}  // namespace mitab::network

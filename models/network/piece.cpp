// A piece's solution. piece_search.cpp finds its crossings.

#include "models/network/piece.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numeric>

namespace mitab::network {
namespace {

// Far below anything that matters, and far above the numbers that a processor is slow with.
constexpr double vanished = 1e-30;

void write_sources(const Shape& shape, const Moment& now, double* states) {
    double* next = states + shape.state_slots.size();
    for (const double omega : shape.source_omegas) {
        const double angle = omega * now.since({});
        *next++ = std::sin(angle);
        *next++ = std::cos(angle);
    }
    *next = 1;
}

}  // namespace

void Piece::take_units(const Moment& now) {
    for (Index slot = 0; slot < units_.size(); ++slot) {
        Unit& unit = *units_[slot];
        unit.piece = this;
        unit.slot = slot;
        if (unit.bundle == nullptr) continue;
        if (&unit != &unit.bundle->unit) {
            unit.bundle->dissolve(now);
        } else if (!unit.bundle->formed) {
            unit.bundle->form(now);
        }
    }
    if (units_.size() == 1) {
        Element& element = *units_.front()->element;
        element.loose = element.ports.size() == 1 && shape_->hookup(0, 0).way == Hookup::Way::loose;
    }
    live_ = true;
    tentative_ = false;
    start_ = now;
    checked_ = shape_->channels.empty() ? end_of_time : -1;
    crossings_.clear();
    stale_.clear();
}

void Piece::start_from(const double* states) {
    const std::size_t size = shape_->size;
    if (modes_.empty()) {
        modes_.resize(Multiplier::padded(size + 2));
        excess_.resize(shape_->heatings.size());
    }
    shape_->from_states.apply(states, modes_.data());
    modes_[size] = 1;
}

void Piece::begin(const Moment& now) {
    take_units(now);
    const Shape& shape = *shape_;
    States states;
    for (std::size_t i = 0; i < shape.state_slots.size(); ++i) {
        states[i] = units_[shape.state_slots[i]]->state;
    }
    write_sources(shape, now, states.data());
    start_from(states.data());
    for (std::size_t i = 0; i < excess_.size(); ++i) {
        const Shape::Heating& heating = shape.heatings[i];
        excess_[i] = units_[heating.slot]->element->heat - forced_heat(heating, modes_.data());
    }
    for (const Shape::Kick& kick : shape.kicks) {
        double impulse = 0;
        double rounding = 1;
        for (std::size_t i = 0; i <= shape.size; ++i) {
            impulse += kick.row[i] * states[i];
            rounding += std::abs(kick.row[i] * states[i]);
        }
        if (impulse <= 1e-9 * rounding) continue;
        tentative_ = true;
        checked_ = 0;
        crossings_.push_back(
            {0, units_[shape.channels[kick.channel]]->element, kick.channel, true});
        return;
    }
}

void Piece::begin_steady(const Moment& now) {
    for (Unit* unit : units_) {
        if (unit->bundle != nullptr && unit->bundle->formed) unit->bundle->dissolve(now);
        unit->state = 0;
        if (unit->bundle == nullptr) continue;
        for (Element* member : unit->bundle->members) {
            if (member->unit.bundle != nullptr) member->unit.bundle->dissolve(now);
            member->unit.state = 0;
        }
    }
    take_units(now);
    const Shape& shape = *shape_;
    States states;
    std::fill_n(states.begin(), shape.size, 0);
    write_sources(shape, now, states.data());
    start_from(states.data());
    const std::vector<double>& driven = shape.source_omegas;
    for (std::size_t i = 0; i < shape.size; ++i) {
        const bool lasts =
            shape.rates[i] == 0 &&
            (shape.omegas[i] == 0 || std::count(driven.begin(), driven.end(), shape.omegas[i]) > 0);
        if (!lasts) modes_[i] = 0;
    }
    std::fill(excess_.begin(), excess_.end(), 0);
}

void Piece::modes_at(double age, double* modes) const {
    const Shape& shape = *shape_;
    std::copy(modes_.begin(), modes_.end(), modes);
    modes[shape.size + 1] = age;
    if (age == 0) return;
    for (std::size_t i = 0; i < shape.reals; ++i) {
        const double exponent = shape.rates[i] * age;
        const bool gone = exponent < faded || std::abs(modes[i]) < vanished;
        modes[i] = gone ? 0 : modes[i] * std::exp(exponent);
    }
    for (std::size_t i = shape.reals; i < shape.size; i += 2) {
        const double exponent = shape.rates[i] * age;
        if (exponent < faded) {
            modes[i] = modes[i + 1] = 0;
            continue;
        }
        const double left = std::exp(exponent);
        const double c = left * std::cos(shape.omegas[i] * age);
        const double s = left * std::sin(shape.omegas[i] * age);
        modes[i] = modes_[i] * c - modes_[i + 1] * s;
        modes[i + 1] = modes_[i] * s + modes_[i + 1] * c;
    }
}

double Piece::forced_heat(const Shape::Heating& heating, const double* modes) const {
    const Shape& shape = *shape_;
    const double* row = shape.readings[shape.channel_of[heating.slot]];
    if (heating.steady) return row[shape.size] * row[shape.size];
    double heat = heating.form.quadratic(modes);
    const double slope = row[shape.size + 1];
    if (slope == 0) return heat;

    // A ramp's own square, and its product with the rest.
    const double time = modes[shape.size + 1];
    const double tau = heating.tau;
    heat += slope * slope * (time * time - 2 * tau * (time - tau));
    heat += 2 * slope * row[shape.size] * (time - tau);
    for (std::size_t i = 0; i < shape.size; i += i < shape.reals ? 1 : 2) {
        using Complex = std::complex<double>;
        const Complex term = i < shape.reals
                                 ? row[i] * modes[i]
                                 : Complex(row[i], -row[i + 1]) * Complex(modes[i], modes[i + 1]);
        Complex lag(1 + tau * shape.rates[i], tau * shape.omegas[i]);
        if (std::abs(lag) < 1e-4) lag = 1e-4;
        heat += 2 * slope * (term * (time - tau / lag) / lag).real();
    }
    return heat;
}

void Piece::end(double age) {
    live_ = false;
    const Shape& shape = *shape_;
    if (units_.size() == 1) units_.front()->element->loose = false;
    if (tentative_ || (shape.size == 0 && excess_.empty())) return;
    States modes;
    States states;
    modes_at(age, modes.data());
    shape.to_states.apply(modes.data(), states.data());
    for (std::size_t i = 0; i < shape.state_slots.size(); ++i) {
        units_[shape.state_slots[i]]->state = states[i];
    }
    double tau = 0;
    double left = 0;
    for (std::size_t i = 0; i < excess_.size(); ++i) {
        const Shape::Heating& heating = shape.heatings[i];
        if (heating.tau != tau) left = std::exp(std::max(faded, -age / (tau = heating.tau)));
        const double heat = forced_heat(heating, modes.data()) + excess_[i] * left;
        units_[heating.slot]->element->heat = heat < vanished ? 0 : heat;
    }
}

double Piece::heat(const Element& element, double age) const {
    States modes;
    modes_at(age, modes.data());
    for (std::size_t i = 0; i < excess_.size(); ++i) {
        const Shape::Heating& heating = shape_->heatings[i];
        if (heating.slot != element.unit.slot) continue;
        return std::max(
            0.0, forced_heat(heating, modes.data()) + excess_[i] * std::exp(-age / heating.tau));
    }
    return 0;
}

void Piece::wave_of(const double* row, double negligible, Wave& wave) const {
    const Shape& shape = *shape_;
    const double* modes = modes_.data();
    wave.terms.clear();
    wave.level = row[shape.size];
    wave.slope = row[shape.size + 1];
    for (std::size_t i = 0; i < shape.reals; ++i) {
        const double amplitude = row[i] * modes[i];
        if (std::abs(amplitude) > negligible) wave.add({amplitude, 0, shape.rates[i], 0});
    }
    for (std::size_t i = shape.reals; i < shape.size; i += 2) {
        const double cosine = row[i] * modes[i] + row[i + 1] * modes[i + 1];
        const double sine = row[i] * modes[i + 1] - row[i + 1] * modes[i];
        if (std::abs(cosine) + std::abs(sine) > negligible) {
            wave.add({cosine, sine, shape.rates[i], shape.omegas[i]});
        }
    }
}

void Piece::wave(const Element& element, Quantity quantity, Wave& wave) const {
    const Bundle* bundle = element.unit.bundle;
    const Index slot = bundle != nullptr ? bundle->unit.slot : element.unit.slot;
    wave_of(shape_->row(element, slot, quantity), 1e-15, wave);
    if (bundle == nullptr) return;
    const double departure = bundle->deviation(element, start_) * bundle->gain(quantity);
    if (departure != 0) wave.add({departure, 0, bundle->rate, 0});
}

}  // namespace mitab::network

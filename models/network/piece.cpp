// A piece's solution. piece_search.cpp finds its crossings.

#include "models/network/piece.hpp"

#include <algorithm>
#include <cmath>

#include "models/network/lanes.hpp"

namespace mitab::network {
namespace {

void write_sources(const Shape& shape, const Moment& now, double* states) {
    double* next = states + shape.state_slots.size();
    for (const double omega : shape.source_omegas) {
        const double angle = omega * now.since({});
        *next++ = std::sin(angle);
        *next++ = std::cos(angle);
    }
    *next = 1;
}

/// 1 - exp(-x)
double share_gone(double x) {
    return x < 1e-3 ? x * (1 - x * (1.0 / 2 - x * (1.0 / 6 - x / 24))) : -std::expm1(-x);
}

}  // namespace

Piece::Piece(std::shared_ptr<const Shape> shape, std::vector<Unit*> units)
    : shape_(std::move(shape)), units_(std::move(units)), modes_(padded(shape_->size + 2)) {
    stores_.reserve(shape_->state_slots.size());
    for (const Index slot : shape_->state_slots) stores_.push_back(units_[slot]);
    observed_.reserve(shape_->channels.size());
    for (const Index slot : shape_->channels) observed_.push_back(units_[slot]);
}

void Piece::prefetch() const {
    __builtin_prefetch(units_.data());
    __builtin_prefetch(stores_.data());
    __builtin_prefetch(observed_.data());
    __builtin_prefetch(modes_.data());
    shape_->from_states.prefetch();
    shape_->screen.prefetch();
    shape_->spectrum.prefetch();
}

void Piece::take_units(const Moment& now) {
    Unit* const* const units = units_.data();
    const auto count = static_cast<Index>(units_.size());
    for (Index slot = 0; slot < count; ++slot) {
        Unit& unit = *units[slot];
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
    shape_->from_states.apply(states, modes_.data());
    modes_[shape_->size] = 1;
}

void Piece::begin(const Moment& now) {
    take_units(now);
    const Shape& shape = *shape_;
    States states;
    double* state = states.data();
    for (const Unit* unit : stores_) *state++ = unit->state;
    write_sources(shape, now, states.data());
    start_from(states.data());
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
    for (const Shape::Heating& heating : shape.heatings) {
        units_[heating.slot]->element->heat = shape.forced_heat(heating, modes_.data());
    }
}

void Piece::end(double age) {
    live_ = false;
    const Shape& shape = *shape_;
    if (units_.size() == 1) units_.front()->element->loose = false;
    if (tentative_ || (shape.size == 0 && shape.heatings.empty())) return;
    States modes;
    States states;
    shape.spectrum.advance(modes_.data(), age, modes.data());
    shape.to_states.apply(modes.data(), states.data());
    const double* state = states.data();
    for (Unit* unit : stores_) unit->state = *state++;
    if (age > 0 && !shape.heatings.empty()) pass_heat(modes.data(), age);
}

void Piece::pass_heat(const double* modes, double age) {
    // Between two quick switchings a reading hardly moves, and its mean gives the heat cheaply.
    const Shape& shape = *shape_;
    States means;
    States departures;
    States readings;
    States errors;
    const bool averaged =
        !shape.heat_readings.empty() && shape.heatings.size() <= Shape::most_states;
    if (averaged) {
        shape.spectrum.average(modes_.data(), modes, age, means.data(), departures.data());
        shape.heat_readings.apply(means.data(), departures.data(), readings.data(), errors.data());
    }
    std::size_t next = 0;
    double tau = 0;
    double lags = 0;
    double gone = 0;
    for (const Shape::Heating& heating : shape.heatings) {
        Element& element = *units_[heating.slot]->element;
        if (heating.tau != tau) gone = share_gone(lags = age / (tau = heating.tau));
        double square = never;
        if (heating.steady) {
            const double reading = shape.readings[shape.channel_of[heating.slot]][shape.size];
            square = reading * reading;
        } else if (averaged) {
            const double mean = std::abs(readings[next]);
            const double error = errors[next++];
            if (error * (error / 2 + (2 * mean + error) * lags) < element.heat_tolerance) {
                square = mean * mean + error * error / 2;
            }
        }
        const double heat = square == never ? exact_heat(heating, modes, age)
                                            : element.heat + (square - element.heat) * gone;
        element.heat = heat < vanished ? 0 : heat;
    }
}

double Piece::exact_heat(const Shape::Heating& heating, const double* modes, double age) const {
    const double excess =
        units_[heating.slot]->element->heat - shape_->forced_heat(heating, modes_.data());
    return shape_->forced_heat(heating, modes) +
           excess * std::exp(std::max(faded, -age / heating.tau));
}

double Piece::heat(const Element& element, double age) const {
    States modes;
    shape_->spectrum.advance(modes_.data(), age, modes.data());
    for (const Shape::Heating& heating : shape_->heatings) {
        if (heating.slot == element.unit.slot) {
            return std::max(0.0, exact_heat(heating, modes.data(), age));
        }
    }
    return 0;
}

void Piece::wave_of(const double* row, double negligible, Wave& wave) const {
    const Shape& shape = *shape_;
    const double* modes = modes_.data();
    wave.terms.clear();
    wave.level = row[shape.size];
    wave.slope = row[shape.size + 1];
    for (std::size_t i = 0; i < shape.ringing; i += 2) {
        const double cosine = row[i] * modes[i] + row[i + 1] * modes[i + 1];
        const double sine = row[i] * modes[i + 1] - row[i + 1] * modes[i];
        if (std::abs(cosine) + std::abs(sine) > negligible) {
            wave.add({cosine, sine, shape.rates[i], shape.omegas[i]});
        }
    }
    for (std::size_t i = shape.ringing; i < shape.size; ++i) {
        const double amplitude = row[i] * modes[i];
        if (std::abs(amplitude) > negligible) wave.add({amplitude, 0, shape.rates[i], 0});
    }
}

void Piece::wave(const Element& element, Quantity quantity, double negligible, Wave& wave) const {
    const Bundle* bundle = element.unit.bundle;
    const Index slot = bundle != nullptr ? bundle->unit.slot : element.unit.slot;
    wave_of(shape_->row(element, slot, quantity), negligible, wave);
    if (bundle == nullptr) return;
    const double departure = bundle->deviation(element, start_) * bundle->gain(quantity);
    if (departure != 0) wave.add({departure, 0, bundle->rate, 0});
}

}  // namespace mitab::network

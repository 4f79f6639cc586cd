// A piece's solution. piece_search.cpp finds its crossings.

#include "models/network/piece.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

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

}  // namespace

Piece::Piece(std::shared_ptr<const Shape> shape, std::vector<Unit*> units)
    : shape_(std::move(shape)), units_(std::move(units)), modes_(Spectrum::room_for(shape_->size)) {
    Element& first = *units_.front()->element;
    if (units_.size() == 1 && first.ports.size() == 1 &&
        shape_->hookup(0, 0).way == Hookup::Way::loose) {
        loose_ = &first;
    }
    if (!shape_->channels.empty()) leads_.reserve(4);
    modes_[shape_->size] = 1;
    stores_.reserve(shape_->state_slots.size());
    for (const Index slot : shape_->state_slots) stores_.push_back(units_[slot]);
    observed_.reserve(shape_->channels.size());
    for (const Index slot : shape_->channels) observed_.push_back(units_[slot]);
    heats_.reserve(shape_->heatings.size());
    for (const Shape::Heating& heating : shape_->heatings) {
        heats_.push_back(&units_[heating.slot]->element->heat);
    }
    for (Unit* unit : units_) {
        if (unit != &unit->element->unit) bundles_.push_back(unit->bundle);
    }
}

void Piece::regroup(const Moment& now) {
    for (Unit* unit : units_) {
        if (unit->bundle == nullptr) continue;
        if (unit != &unit->bundle->unit) {
            unit->bundle->dissolve(now);
        } else if (!unit->bundle->formed) {
            unit->bundle->form(now);
        }
    }
}

void Piece::claim_units() {
    Unit* const* const units = units_.data();
    const std::size_t count = units_.size();
#pragma GCC unroll 4
    for (std::size_t slot = 0; slot < count; ++slot) {
        Unit& unit = *units[slot];
        unit.piece = this;
        unit.slot = static_cast<Index>(slot);
    }
}

inline void Piece::open(const Moment& now) {
    if (loose_ != nullptr) loose_->loose = true;
    live_ = true;
    tentative_ = false;
    start_ = now;
    if (!watched()) return;
    leads_.resize(1);
    leads_.front() = {0, Lead::the_rest};
}

void Piece::begin(const Moment& now) {
    const Shape& shape = *shape_;
    if (shape.size == 0) return open(now);
    States states;
    double* state = states.data();
    for (const Unit* unit : stores_) *state++ = unit->state;
    write_sources(shape, now, states.data());
    shape.from_states.apply(states.data(), modes_.data());
    open(now);
    if (!shape.kicks.empty()) check_kicks(states.data());
}

void Piece::begin_carried(const Moment& now, const Carry& carry, States& carried) {
    double* state = &carried[carry.first_entering];
    for (const Index i : carry.entering) *state++ = stores_[i]->state;
    carry.to_modes.apply(carried.data(), modes_.data());
    open(now);
}

void Piece::check_kicks(const double* states) {
    const Shape& shape = *shape_;
    static std::vector<double> impulses;
    impulses.resize(shape.impulses.room());
    shape.impulses.apply(states, impulses.data());
    for (std::size_t k = 0; k < shape.kicks.size(); ++k) {
        if (impulses[k] <= 1e-9) continue;
        const auto& [channel, row] = shape.kicks[k];
        double rounding = 1;
        for (std::size_t i = 0; i <= shape.size; ++i) rounding += std::abs(row[i] * states[i]);
        if (impulses[k] <= 1e-9 * rounding) continue;
        tentative_ = true;
        leads_.push_back({0, static_cast<int>(channel), Side::above});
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
    regroup(now);
    open(now);
    const Shape& shape = *shape_;
    States states;
    std::fill_n(states.begin(), shape.size, 0);
    write_sources(shape, now, states.data());
    shape.from_states.apply(states.data(), modes_.data());
    const std::vector<double>& driven = shape.source_omegas;
    for (std::size_t i = 0; i < shape.size; ++i) {
        const bool lasts =
            shape.rates[i] == 0 &&
            (shape.omegas[i] == 0 || std::count(driven.begin(), driven.end(), shape.omegas[i]) > 0);
        if (!lasts) modes_[i] = 0;
    }
    for (const Shape::Heating& heating : shape.heatings) {
        units_[heating.slot]->element->heat =
            shape.heat_gained(heating, modes_.data(), modes_.data(), 0);
    }
}

void Piece::close(double age, States& modes) {
    const Shape& shape = *shape_;
    if (std::exchange(open_ended_, false)) {
        last_open_life_ = std::max(age, last_open_life_ < end_of_time ? 0.9 * last_open_life_ : 0);
    }
    shape.spectrum.advance(modes_.data(), age, modes.data());
    if (age > 0 && !heats_.empty()) pass_heat(modes.data(), age);
}

void Piece::end(double age) {
    live_ = false;
    if (loose_ != nullptr) loose_->loose = false;
    if (tentative_ || (stores_.empty() && heats_.empty())) return;
    States modes;
    States states;
    close(age, modes);
    shape_->to_states.apply(modes.data(), states.data());
    const double* state = states.data();
    for (Unit* unit : stores_) unit->state = *state++;
}

void Piece::end_carried(double age, const Carry& carry, States& carried) {
    live_ = false;
    close(age, carried);
    if (carry.leaving.empty()) return;
    States states;
    carry.to_leaving.apply(carried.data(), states.data());
    const double* state = states.data();
    for (const Index i : carry.leaving) stores_[i]->state = *state++;
}

void Piece::pass_heat(const double* modes, double age) {
    const Shape& shape = *shape_;
    const auto pass = [&](double& heat, double kept, double gained) {
        heat = heat * kept + gained;
        if (heat < vanished) heat = 0;
    };
    const Shape::Heating* const heatings = shape.heatings.data();
    const std::size_t varying = shape.varying_heatings;
    std::size_t first = 0;
    for (const Heaters& heaters : shape.heaters) {
        Warming warming;
        shape.spectrum.warm(heaters, modes_.data(), modes, age, warming);
        const auto& [kept, gained] = warming;
        for (std::size_t i = 0; i < std::min(Heaters::most, varying - first); ++i) {
            pass(*heats_[first + i], kept[i],
                 gained[i] != never
                     ? gained[i]
                     : shape.heat_gained(heatings[first + i], modes_.data(), modes, kept[i]));
        }
        first += Heaters::most;
    }
    for (std::size_t i = varying; i < heats_.size(); ++i) {
        const double square = heatings[i].steady_square;
        if (std::abs(*heats_[i] - square) <= 1e-12 * square) continue;
        const double gone = -std::expm1(-age * heatings[i].cooling);
        pass(*heats_[i], 1 - gone, square * gone);
    }
}

double Piece::heat(const Element& element, double age) const {
    States modes;
    shape_->spectrum.advance(modes_.data(), age, modes.data());
    for (const Shape::Heating& heating : shape_->heatings) {
        if (heating.slot != element.unit.slot) continue;
        const double kept = std::exp(std::max(faded, -age * heating.cooling));
        return std::max(0.0, element.heat * kept +
                                 shape_->heat_gained(heating, modes_.data(), modes.data(), kept));
    }
    return 0;
}

}  // namespace mitab::network

// Where a piece's readings next leave their bands.

#include <algorithm>
#include <cmath>

#include "models/network/piece.hpp"

namespace mitab::network {
namespace {

// An armature that starts to move takes about this long to reach a contact, so a look that far past
// its crossing usually saves another.
constexpr double usual_travel = 4e-3;

bool switches(const Element& element) {
    return element.kind == Kind::diode;
}

}  // namespace

void Piece::look_ahead(double age) {
    const Shape& shape = *shape_;
    const double from = std::max(checked_, 0.0);
    checked_ = age;
    laboured_ = false;
    for (const Crossing& crossing : crossings_) {
        if (switches(*crossing.element)) checked_ = std::min(checked_, crossing.age);
    }

    // All the readings are first enclosed together, which clears most of them.
    const double span = checked_ - from;
    States centres;
    States radii;
    modes_at(from, centres.data());
    for (std::size_t i = 0; i < shape.reals; ++i) {
        const double half_fall = centres[i] * std::min(1.0, shape.speeds[i] * span) / 2;
        centres[i] -= half_fall;
        radii[i] = std::abs(half_fall);
    }
    for (std::size_t i = shape.reals; i < shape.size; i += 2) {
        const double turn = shape.speeds[i] * span;
        radii[i] = radii[i + 1] =
            std::sqrt(centres[i] * centres[i] + centres[i + 1] * centres[i + 1]) *
            std::min(1.0, turn);
        if (turn >= 1) centres[i] = centres[i + 1] = 0;
    }
    radii[shape.size] = 0;
    radii[shape.size + 1] = span / 2;
    centres[shape.size + 1] += span / 2;
    static std::vector<double> enclosures;
    const std::size_t room = Multiplier::padded(shape.channels.size());
    if (enclosures.size() < 2 * room) enclosures.resize(2 * room);
    double* const middles = enclosures.data();
    double* const errors = middles + room;
    shape.screen.apply(centres.data(), radii.data(), middles, errors);

    for (Index channel = 0; channel < shape.channels.size(); ++channel) {
        Unit& unit = *units_[shape.channels[channel]];
        double error = errors[channel];
        if (unit.bundle != nullptr)
            error += unit.bundle->spread({start_.tick, start_.early - from});
        if (middles[channel] - error >= unit.band.low &&
            middles[channel] + error <= unit.band.high) {
            continue;
        }
        const auto known = [&](const Crossing& crossing) { return crossing.channel == channel; };
        if (std::none_of(crossings_.begin(), crossings_.end(), known)) search(channel, from);
    }
}

void Piece::band_changed(const Unit& unit, double age) {
    if (checked_ < 0) return;
    const Index channel = shape_->channel_of[unit.slot];
    const auto same = [&](const auto& each) { return each.channel == channel; };
    crossings_.erase(std::remove_if(crossings_.begin(), crossings_.end(), same), crossings_.end());
    if (std::none_of(stale_.begin(), stale_.end(), same)) stale_.push_back({channel, age});
}

void Piece::review() {
    for (const auto& [channel, age] : stale_) {
        if (age <= checked_) search(channel, age);
    }
    stale_.clear();
}

Wave::Exit Piece::follow(const Element& element, const Wave& wave, Band band, double from,
                         double to) {
    const double tolerance = element.tolerance + 1e-11 * (std::abs(wave.level) + wave.swing());
    const Wave::Exit exit = wave.first_exit(band, tolerance, from, to);
    if (exit.side == Wave::Exit::Side::none && exit.time < to) {
        checked_ = std::min(checked_, exit.time);
        laboured_ = true;
    }
    return exit;
}

void Piece::note(const Crossing& crossing) {
    crossings_.push_back(crossing);
    const Element& element = *crossing.element;
    if (switches(element)) {
        checked_ = std::min(checked_, crossing.age);
    } else if (element.motion) {
        checked_ = std::min(checked_, crossing.age + element.slack + usual_travel);
    }
}

void Piece::search(Index channel, double from) {
    const Unit& unit = *units_[shape_->channels[channel]];
    if (unit.band.low == -never && unit.band.high == never) return;
    static Wave wave;
    wave_of(shape_->readings[channel], unit.element->tolerance / 64, wave);
    Bundle* bundle = unit.bundle;
    if (bundle != nullptr && bundle->spread({start_.tick, start_.early - from}) > 0) {
        return search_members(channel, wave, from);
    }
    const Wave::Exit exit = follow(*unit.element, wave, unit.band, from, checked_);
    if (exit.side == Wave::Exit::Side::none) return;
    const bool above = exit.side == Wave::Exit::Side::above;
    Element* element = unit.element;
    if (bundle != nullptr) element = above ? bundle->highest : bundle->lowest;
    note({exit.time, element, channel, above});
}

void Piece::search_members(Index channel, const Wave& mean, double from) {
    const Bundle& bundle = *units_[shape_->channels[channel]]->bundle;
    const Band range = mean.bounds(from, checked_);
    const double left = std::exp(bundle.rate * from);
    Crossing first{checked_, nullptr, channel, false};
    Wave wave;
    for (Element* member : bundle.members) {
        const double departure = bundle.deviation(*member, start_);
        const Band band = member->unit.band;
        if (range.low + std::min(0.0, departure * left) >= band.low &&
            range.high + std::max(0.0, departure * left) <= band.high) {
            continue;
        }
        wave = mean;
        wave.add({departure, 0, bundle.rate, 0});
        const Wave::Exit exit = follow(*member, wave, band, from, first.age);
        if (exit.side == Wave::Exit::Side::none) continue;
        first = {exit.time, member, channel, exit.side == Wave::Exit::Side::above};
    }
    if (first.element != nullptr && first.age <= checked_) note(first);
}

}  // namespace mitab::network

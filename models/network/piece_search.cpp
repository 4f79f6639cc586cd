// Where a piece's readings next leave their bands.

#include <algorithm>
#include <cmath>

#include "models/network/lanes.hpp"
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
    Spectrum::Room<float> centres;
    Spectrum::Room<float> radii;
    States later;
    if (from > 0) shape.spectrum.advance(modes_.data(), from, later.data());
    shape.spectrum.enclose(from > 0 ? later.data() : modes_.data(), checked_ - from, centres.data(),
                           radii.data());
    static std::vector<float> enclosures;
    const std::size_t room = padded(observed_.size(), Multiplier<float>::width);
    if (enclosures.size() < 2 * room) enclosures.resize(2 * room);
    float* const middles = enclosures.data();
    float* const errors = middles + room;
    shape.screen.apply(centres.data(), radii.data(), middles, errors);

    Unit* const* const observed = observed_.data();
    const auto count = static_cast<Index>(observed_.size());
    static std::vector<Index> doubtful;
    doubtful.clear();
    for (Index channel = 0; channel < count; ++channel) {
        const Unit& unit = *observed[channel];
        const double middle = middles[channel];
        double error = errors[channel];
        if (unit.bundle != nullptr)
            error += unit.bundle->spread({start_.tick, start_.early - from});
        if (middle - error >= unit.band.low && middle + error <= unit.band.high) continue;
        prefetch_bytes(shape.readings[channel], shape.readings.columns * sizeof(double));
        doubtful.push_back(channel);
    }
    // Diodes stand last, and a switching of theirs spares the search of all that lies beyond it.
    for (auto each = doubtful.rbegin(); each != doubtful.rend(); ++each) {
        const Index channel = *each;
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

Spectrum::Exit Piece::follow(const Element& element, const Spectrum::Reading& reading, Band band,
                             double from, double to) {
    const Spectrum::Exit exit =
        shape_->spectrum.first_exit(reading, band, element.tolerance, from, to);
    if (exit.side == Spectrum::Exit::Side::none && exit.age < to) {
        checked_ = std::min(checked_, exit.age);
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
    const Unit& unit = *observed_[channel];
    if (unit.band.low == -never && unit.band.high == never) return;
    Bundle* bundle = unit.bundle;
    if (bundle != nullptr && bundle->spread({start_.tick, start_.early - from}) > 0) {
        return search_members(channel, from);
    }
    const Spectrum::Exit exit = follow(*unit.element, {shape_->readings[channel], modes_.data()},
                                       unit.band, from, checked_);
    if (exit.side == Spectrum::Exit::Side::none) return;
    const bool above = exit.side == Spectrum::Exit::Side::above;
    Element* element = unit.element;
    if (bundle != nullptr) element = above ? bundle->highest : bundle->lowest;
    note({exit.age, element, channel, above});
}

void Piece::search_members(Index channel, double from) {
    static Wave mean;
    wave_of(shape_->readings[channel], 0, mean);
    const Bundle& bundle = *observed_[channel]->bundle;
    const Band range = mean.bounds(from, checked_);
    const double left = std::exp(bundle.rate * from);
    Crossing first{checked_, nullptr, channel, false};
    for (Element* member : bundle.members) {
        const double departure = bundle.deviation(*member, start_);
        const Band band = member->unit.band;
        if (range.low + std::min(0.0, departure * left) >= band.low &&
            range.high + std::max(0.0, departure * left) <= band.high) {
            continue;
        }
        const Spectrum::Reading reading{shape_->readings[channel], modes_.data(), departure,
                                        bundle.rate};
        const Spectrum::Exit exit = follow(*member, reading, band, from, first.age);
        if (exit.side == Spectrum::Exit::Side::none) continue;
        first = {exit.age, member, channel, exit.side == Spectrum::Exit::Side::above};
    }
    if (first.element != nullptr && first.age <= checked_) note(first);
}

}  // namespace mitab::network

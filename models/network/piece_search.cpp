// Where a piece's readings next leave their bands. The earliest lead is always taken next, so no
// reading is followed far past the crossing that ends the piece.

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/network/piece.hpp"

namespace mitab::network {
namespace {

// For each lead in one look. A circuit that never comes to rest would take them without end.
constexpr int most_steps = 400;

double just_past(double age) {
    return age + (age * 0x1p-51 + 1e-20);
}

}  // namespace

Piece::Prospect Piece::look_ahead(double now, double until, Tracks& tracks) {
    Prospect ahead{never, false, false};
    int steps = 0;
    for (std::size_t index = leads_.size(); index > 0;) {
        const Lead& lead = leads_[index - 1];
        if (lead.age >= end_of_time) break;
        if (lead.crosses()) {
            if (lead.age <= now) return {now, false, false};
            const Element& element = element_of(lead);
            const double told = lead.age + element.slack;
            ahead.due = std::min(ahead.due, told);
            ahead.moving = ahead.moving || element.motion;
            if (element.motion || element.kind == Kind::diode) {
                if (element.slack == 0) break;
                until = std::min(until, told);
            }
            --index;
            continue;
        }
        int spare = most_steps * static_cast<int>(leads_.size()) - steps;
        if (lead.age > until || spare <= 0) {
            ahead.open = lead.age < ahead.due && spare > 0;
            ahead.due = std::min(ahead.due, lead.age);
            break;
        }
        const std::size_t passed = leads_.size() - index;
        if (lead.channel == Lead::the_rest) {
            screen(index - 1, reach(lead.age, until), tracks);
        } else {
            steps += spare;
            pursue(index - 1, until, tracks, spare);
            steps -= spare;
        }
        index = leads_.size() - passed;
    }
    return ahead;
}

/// How far to screen at once. The shorter the span, the more readings it clears, so with no end in
/// sight it first tries as long as the piece usually lasts.
double Piece::reach(double from, double until) {
    if (until < end_of_time) return std::max(until, 4 * from);
    if (from > 0 || shape_->size <= few_modes) return end_of_time;
    open_ended_ = true;
    return std::min(end_of_time, 1.1 * last_open_life_ + 1e-3);
}

/// Puts the lead in order, from a place that is free and not too late for it.
inline void Piece::insert(std::size_t index, Lead lead) {
    Lead* const first = leads_.data();
    Lead* free = first + index;
    for (; free != first && free[-1].before(lead); --free) *free = free[-1];
    *free = lead;
}

void Piece::screen(std::size_t index, double to, Tracks& tracks) {
    const Shape& shape = *shape_;
    const double from = leads_[index].age;
    if (tracks.limits.size() < shape.screen.room) {
        tracks.limits.resize(shape.screen.room);
        tracks.doubtful.resize(shape.screen.room);
    }
    Limits* limits = tracks.limits.data();
#pragma GCC unroll 8
    for (const Unit* unit : observed_) *limits++ = unit->limits;
    for (Bundle* bundle : bundles_) {
        const Unit& unit = bundle->unit;
        const double spread = bundle->spread({start_.tick, start_.early - from});
        if (spread == 0 || unit.element->observer == nullptr) continue;
        const auto channel = std::find(observed_.begin(), observed_.end(), &unit);
        tracks.limits[channel - observed_.begin()] = {unit.band, -spread};
    }
    States later;
    const std::size_t count = shape.screen.doubt(modes_at(from, later), to - from,
                                                 tracks.limits.data(), tracks.doubtful.data());
    insert(index, {just_past(to), Lead::the_rest});
    for (std::size_t i = count; i-- > 0;) {
        const Index doubtful = tracks.doubtful[i];
        const auto channel = static_cast<int>(doubtful);
        const auto same = [&](const Lead& lead) { return lead.channel == channel; };
        if (doubtful >= observed_.size()) continue;
        if (from > 0 && std::any_of(leads_.begin(), leads_.end(), same)) continue;
        // Of two diodes in series only the first is followed, until its band changes.
        const Index partner = shape.partner(doubtful);
        if (partner < doubtful && observed_[partner]->band == observed_[doubtful]->band) continue;
        leads_.emplace_back();
        insert(leads_.size() - 1, {from, channel});
    }
}

void Piece::band_changed(const Unit& unit, double age) {
    const auto channel = static_cast<int>(shape_->channel_of[unit.slot]);
    if (leads_.size() == 1 && leads_.front().age == 0) return;  // nothing has been looked at
    reopen(channel, age);
    const auto partner = static_cast<int>(shape_->partner(channel));
    if (partner > channel) reopen(partner, age);
}

void Piece::reopen(int channel, double age) {
    std::size_t track = 0;
    std::size_t index = leads_.size();
    while (index > 0 && leads_[index - 1].channel != channel) --index;
    if (index == 0) {
        leads_.emplace_back();
    } else {
        track = leads_[index - 1].track;
        for (; index < leads_.size(); ++index) leads_[index - 1] = leads_[index];
    }
    insert(leads_.size() - 1, {age, channel, Side::none, true, track});
}

std::size_t Piece::new_track(int channel, Tracks& tracks) const {
    tracks.next = (tracks.next + 1) % tracks.entries.size();
    Tracks::Entry& entry = tracks.entries[tracks.next];
    entry.serial = serial;
    entry.channel = channel;
    entry.track.aim(shape_->spectrum, shape_->readings[channel], modes_.data(),
                    observed_[channel]->element->tolerance);
    return tracks.next;
}

inline void Piece::pursue(std::size_t index, double to, Tracks& tracks, int& steps) {
    const Lead& lead = leads_[index];
    const double from = lead.age;
    const int channel = lead.channel;
    const Unit& unit = *observed_[channel];
    if (unit.band == Band{}) return insert(index, {never, channel});
    const bool known = tracks.entries[lead.track].serial == serial &&
                       tracks.entries[lead.track].channel == channel;
    const std::size_t entry = known ? lead.track : new_track(channel, tracks);
    Track& track = tracks.entries[entry].track;
    Bundle* const bundle = unit.bundle;
    Exit exit{from, Side::none};
    if (bundle != nullptr && bundle->spread({start_.tick, start_.early - from}) > 0) {
        exit = follow_members(channel, track, from, to, steps);
    } else {
        if (index > 0) to = std::min(to, leads_[index - 1].age);
        if (known && lead.new_band) exit = track.glance(unit.band, from);
        if (exit.side == Side::none && (exit.age <= to || exit.age == from)) {
            exit = track.follow(unit.band, exit.age, to, steps);
        }
        if (bundle != nullptr && exit.side != Side::none) {
            bundle->crossing = bundle->nearest(exit.side == Side::above);
        }
    }
    insert(index, {exit.age, channel, exit.side, false, entry});
}

Exit Piece::follow_members(int channel, Track& track, double from, double to, int& steps) const {
    static Wave mean;
    States later;
    mean.clear();
    mean.add(shape_->spectrum, shape_->readings[channel], modes_at(from, later), 1);
    Bundle& bundle = *observed_[channel]->bundle;
    const Band range = mean.bounds(to - from);
    const double left = std::exp(bundle.rate * from);
    Exit first{just_past(to), Side::none};
    int fewest_left = most_steps;
    for (Element* member : bundle.members) {
        const double departure = bundle.deviation(*member, start_);
        const Band band = member->unit.band;
        if (range.low + std::min(0.0, departure * left) >= band.low &&
            range.high + std::max(0.0, departure * left) <= band.high) {
            continue;
        }
        int own_steps = most_steps;
        track.set_extra(departure, bundle.rate);
        const Exit exit = track.follow(band, from, std::min(to, first.age), own_steps);
        fewest_left = std::min(fewest_left, own_steps);
        if (exit.age >= first.age) continue;
        first = exit;
        bundle.crossing = member;
    }
    track.set_extra(0, 0);
    steps -= most_steps - fewest_left;
    return first;
}

}  // namespace mitab::network

// Takes the pieces through time, from crossing to crossing.

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "models/network/network.hpp"

namespace mitab::network {
namespace {

constexpr std::size_t most_switchings_at_once = 20'000;
constexpr double one_instant = 1e-6;
constexpr double pi = 3.141592653589793;

// A rectified circuit has no steady state in closed form, so it is run until it repeats.
constexpr int cycles_a_roll = 10;
constexpr int most_rolls = 3000;
constexpr double repeats_within = 1e-6;

bool rectifies(const Piece& piece) {
    return piece.shape().has_diodes && !piece.shape().source_omegas.empty();
}

/// The first tick at or after that age.
Time tick_at(const Piece& piece, double age) {
    const double ticks = std::ceil((age - piece.start().early) * 1e6 - 1e-6);
    return piece.start().tick + Time{static_cast<Time::rep>(ticks)};
}

}  // namespace

void Network::begin(Piece& piece) {
    presetting_ && !rectifies(piece) ? piece.begin_steady(now_) : piece.begin(now_);
    piece.serial = ++serial_;
    if (piece.checked() < Piece::end_of_time) agenda_.set(piece, now_.tick);
}

void Network::end(Piece& piece) {
    const double age = std::max(0.0, now_.since(piece.start()));
    const auto waited = [&](const Piece::Crossing& crossing) {
        return crossing.age < age && crossing.element->slack > 0;
    };
    while (std::any_of(piece.crossings().begin(), piece.crossings().end(), waited) &&
           deliver_next(piece, age)) {
        piece.review();
    }
    piece.end(age);
    agenda_.set(piece, no_time);
    moving_ -= piece.moving ? 1 : 0;
    piece.moving = false;
}

void Network::set_band(Element& element, Band band) {
    element.unit.band = band;
    if (element.unit.bundle != nullptr) element.unit.bundle->gather_bands();
    const Unit& unit = unit_of(element);
    if (unit.piece == nullptr || !unit.piece->live()) return;
    unit.piece->band_changed(unit, std::max(0.0, now_.since(unit.piece->start())));
    if (unit.piece->due > now_.tick) agenda_.set(*unit.piece, now_.tick);
}

bool Network::deliver_next(Piece& piece, double age) {
    // Of those at one time a diode goes first, since the others may never really see its wrong
    // state.
    const Piece::Crossing* first = nullptr;
    const auto rank = [](const Piece::Crossing& each) {
        return std::tuple(each.age, each.element->kind != Kind::diode, each.channel);
    };
    for (const Piece::Crossing& crossing : piece.crossings()) {
        if (first == nullptr || rank(crossing) < rank(*first)) first = &crossing;
    }
    if (first == nullptr || first->age > std::min(age + 2e-12, piece.checked())) return false;

    const auto [when, element, channel, above] = *first;
    const double early = now_.early;
    now_.early = Moment{now_.tick}.since(piece.start()) - when;
    if (std::abs(now_.since(last_switching_)) > one_instant) {
        last_switching_ = now_;
        switchings_ = 0;
    }
    if (++switchings_ > most_switchings_at_once + 200 * elements_.size()) {
        fail(std::string(element->name) + " switches without end, in a loop with no delay in it");
    }
    const std::size_t changes = changed_.size();
    element->observer->crossed(*element, above);
    if (changed_.size() > changes) resolve();
    now_.early = early;
    return true;
}

void Network::look_ahead(Piece& piece, double age) {
    constexpr std::size_t small = 2;  // modes, whose whole future is quickly known
    double until = Piece::end_of_time;
    if (presetting_) {
        until = age;
    } else if (horizon != no_time && piece.shape().size > small) {
        until = std::max(Moment{horizon}.since(piece.start()) + 1e-9, 4 * age);
    }
    piece.look_ahead(std::min(std::max(until, age), Piece::end_of_time));
}

void Network::schedule(Piece& piece) {
    double age = piece.checked() < Piece::end_of_time ? piece.checked() : never;
    bool moving = false;
    for (const Piece::Crossing& crossing : piece.crossings()) {
        age = std::min(age, crossing.age + crossing.element->slack);
        // Past a diode's switching the solution is another, so what lies there may never happen.
        moving = moving || (crossing.element->motion && crossing.age <= piece.checked());
    }
    moving_ += (moving ? 1 : 0) - (piece.moving ? 1 : 0);
    piece.moving = moving;
    agenda_.set(piece, age == never ? no_time : std::max(tick_at(piece, age), now_.tick + Time{1}));
}

void Network::serve(Piece& piece) {
    const double age = now_.since(piece.start());
    const std::uint64_t life = piece.serial;
    for (;;) {
        piece.review();
        if (deliver_next(piece, age)) {
            if (!piece.live() || piece.serial != life) return;
        } else if (piece.checked() < age) {
            look_ahead(piece, age);
        } else {
            return schedule(piece);
        }
    }
}

void Network::drain() {
    while (agenda_.next() <= now_.tick) serve(agenda_.first());
}

void Network::advance(Time now) {
    if (now == now_.tick) return;
    now_ = {now};
    drain();
}

void Network::catch_up(const Element& element) {
    Piece* piece = piece_of(element);
    if (!piece->crossings().empty()) serve(*piece);
}

void Network::settle() {
    now_.early = std::exchange(backdated_, 0);
    resolve();
    now_.early = 0;
    drain();
    if (presetting_) return roll();
    // A piece need not be woken only to look further, if it can look now.
    while (agenda_.next() < horizon) {
        Piece& piece = agenda_.first();
        const Time due = piece.due;
        const auto reached = [&](const Piece::Crossing& crossing) {
            return crossing.age <= piece.checked();
        };
        if (std::any_of(piece.crossings().begin(), piece.crossings().end(), reached) ||
            piece.checked() >= Piece::end_of_time || piece.laboured()) {
            break;
        }
        look_ahead(piece, piece.checked());
        schedule(piece);
        if (piece.due == due) break;
    }
}

void Network::roll() {
    std::vector<Element*> rolled;
    double omega = never;
    for (std::size_t i = 0; has_alternators_ && i < elements_.size(); ++i) {
        const Piece* piece = piece_of(elements_[i]);
        if (piece == nullptr || !rectifies(*piece)) continue;
        rolled.push_back(&elements_[i]);
        if (elements_[i].omega != 0) omega = std::min(omega, elements_[i].omega);
    }
    std::vector<double> before(2 * rolled.size(), never);
    for (int round = 0; !rolled.empty() && round < most_rolls; ++round) {
        const std::uint64_t earlier = serial_;
        for (const Element* element : rolled) {
            Piece& piece = *piece_of(*element);
            if (piece.serial > earlier) continue;
            end(piece);
            for (const Unit* unit : piece.units()) {
                if (unit->bundle != nullptr) unit->bundle->dissolve(now_);
            }
            now_.early = cycles_a_roll * 2 * pi / omega;
            begin(piece);
            now_.early = 0;
        }
        drain();
        bool repeats = true;
        for (std::size_t i = 0; i < before.size(); ++i) {
            const Element& element = *rolled[i / 2];
            // A fuse is slow to warm, and starts cold in any case.
            const bool warmth = i % 2 == 1;
            if (warmth ? element.heat_tau == 0 || element.wire : !element.has_state()) continue;
            const double value = warmth ? heat(element) : reading(element);
            repeats = repeats && std::abs(value - before[i]) <=
                                     (warmth ? 100 : 1) * repeats_within * (std::abs(value) + 1e-3);
            before[i] = value;
        }
        if (repeats) return;
    }
}

}  // namespace mitab::network

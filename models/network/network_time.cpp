// Takes the pieces through time, from crossing to crossing.

#include <algorithm>
#include <cmath>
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
    const double ticks = (age - piece.start().early) * 1e6 - 1e-6;
    const auto whole = static_cast<Time::rep>(ticks);
    return piece.start().tick + Time{whole + (static_cast<double>(whole) < ticks ? 1 : 0)};
}

bool has_crossed(const Piece& piece, double age) {
    return piece.watched() && piece.first_lead().crosses() && piece.first_lead().age <= age + 2e-12;
}

}  // namespace

void Network::enqueue(Piece& piece) {
    if (!std::exchange(piece.queued, true)) queue_.push_back(&piece);
}

void Network::begin(Piece& piece, bool regroups, const Carry* carry) {
    constexpr std::size_t few = 8;
    if (regroups) piece.regroup(now_);
    if (regroups || presetting_ || piece.units().size() <= few) {
        piece.claim_units();
    } else {
        claim_units();
        unclaimed_ = &piece;
    }
    if (carry != nullptr) {
        piece.begin_carried(now_, *carry, carried_.front());
    } else if (presetting_ && !rectifies(piece)) {
        piece.begin_steady(now_);
    } else {
        piece.begin(now_);
    }
    piece.serial = ++serial_;
    if (piece.watched()) enqueue(piece);
}

/// Tells of the crossings that their slack has let wait.
void Network::deliver_waiting(Piece& piece, double age) {
    while (piece.first_lead().age < age) {
        const Piece::Lead& first = piece.first_lead();
        if (!first.crosses() || piece.element_of(first).slack == 0) break;
        deliver_first(piece);
        piece.look_ahead(age, age, tracks_);
    }
}

void Network::end(Piece& piece, const Carry* carry) {
    const double age = std::max(0.0, now_.since(piece.start()));
    if (piece.watched() && piece.first_lead().age < age) deliver_waiting(piece, age);
    carry != nullptr ? piece.end_carried(age, *carry, carried_.front()) : piece.end(age);
    if (unclaimed_ == &piece) unclaimed_ = nullptr;
    if (!piece.watched()) return;
    if (std::exchange(piece.queued, false)) {
        queue_.erase(std::remove(queue_.begin(), queue_.end(), &piece), queue_.end());
    }
    schedule(piece, {never, false, false});
}

[[gnu::flatten]] void Network::band_changed(const Element& element) {
    if (element.unit.bundle != nullptr) element.unit.bundle->band_changed(element);
    const Unit& unit = unit_of(element);
    if (unit.piece == nullptr || !unit.piece->live()) return;
    unit.piece->band_changed(unit, std::max(0.0, now_.since(unit.piece->start())));
    enqueue(*unit.piece);
}

void Network::deliver_first(Piece& piece) {
    const Piece::Lead crossing = piece.first_lead();
    Element& element = piece.element_of(crossing);
    piece.claim(crossing.channel);
    const double early = now_.early;
    now_.early = Moment{now_.tick}.since(piece.start()) - crossing.age;
    if (std::abs(now_.since(last_switching_)) > one_instant) {
        last_switching_ = now_;
        switchings_ = 0;
    }
    if (++switchings_ > most_switchings_at_once &&
        switchings_ > most_switchings_at_once + 200 * elements_.size()) {
        fail(std::string(element.name) + " switches without end, in a loop with no delay in it");
    }
    const std::size_t changes = changed_.size();
    element.observer->crossed(element, crossing.side == Side::above);
    if (changed_.size() > changes) resolve();
    now_.early = early;
}

double Network::horizon(const Piece& piece, double age) const {
    if (presetting_) return age;
    const Time next = motions_.next();
    if (next == no_time || piece.shape().size <= Piece::few_modes) return Piece::end_of_time;
    return std::max(Moment{next}.since(piece.start()) + 1e-9, age);
}

void Network::schedule(Piece& piece, Piece::Prospect prospect) {
    moving_ += (prospect.moving ? 1 : 0) - (piece.prospect.moving ? 1 : 0);
    piece.prospect = prospect;
    agenda_.set(piece, prospect.due >= Piece::end_of_time
                           ? no_time
                           : std::max(tick_at(piece, prospect.due), now_.tick + Time{1}));
}

void Network::serve(Piece& piece) {
    const double age = now_.since(piece.start());
    const std::uint64_t life = piece.serial;
    // It counts as queued meanwhile, so that its own crossings do not queue it again.
    piece.queued = true;
    for (;;) {
        if (has_crossed(piece, age)) {
            deliver_first(piece);
            if (!piece.live() || piece.serial != life) return;
            continue;
        }
        const Piece::Prospect prospect = piece.look_ahead(age, horizon(piece, age), tracks_);
        if (piece.first_lead().age <= age || has_crossed(piece, age)) continue;
        piece.queued = false;
        return schedule(piece, prospect);
    }
}

[[gnu::flatten]] void Network::drain() {
    for (;;) {
        if (!queue_.empty()) {
            Piece& piece = *queue_.back();
            queue_.pop_back();
            serve(piece);
        } else if (agenda_.next() <= now_.tick) {
            serve(agenda_.first());
        } else {
            return;
        }
    }
}

void Network::advance(Time now) {
    if (now == now_.tick) return;
    now_ = {now};
    drain();
}

void Network::catch_up(const Element& element) {
    Piece& piece = *piece_of(element);
    if (!has_crossed(piece, now_.since(piece.start()))) return;
    enqueue(piece);
    drain();
}

void Network::settle() {
    now_.early = std::exchange(backdated_, 0);
    resolve();
    now_.early = 0;
    drain();
    if (presetting_) return roll();
    // A piece need not be woken only to look further, if it can look now.
    while (agenda_.next() < motions_.next() && agenda_.first().prospect.open) {
        Piece& piece = agenda_.first();
        const Time due = piece.due;
        schedule(piece, piece.look_ahead(-1, horizon(piece, piece.prospect.due), tracks_));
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
            begin(piece, true);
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

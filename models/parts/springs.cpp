#include "models/parts/springs.hpp"

#include <algorithm>

namespace mitab::parts {

void Springs::move(Positions positions, std::vector<Spring>* made) {
    for (const auto& [contact, closed] : springs_) {
        if (contact->touching && (closed & positions) == 0) harness_.set_touching(*contact, false);
    }
    for (const auto& [contact, closed] : springs_) {
        // One that was closed already may be in the midst of a rebound.
        if (contact->touching || (closed & positions) == 0 || (closed & last_) != 0) continue;
        harness_.set_touching(*contact, true);
        if (made != nullptr) made->push_back({contact, closed});
    }
    last_ = positions;
}

bool Springs::any_moves(Positions from, Positions to) const {
    return std::any_of(springs_.begin(), springs_.end(), [&](const Spring& spring) {
        return ((spring.closed & from) != 0) != ((spring.closed & to) != 0);
    });
}

BouncingSprings::BouncingSprings(const sc_core::sc_module_name& name, Harness& harness,
                                 Springs springs, const spec::Bounce& bounce)
    : sc_module(name),
      harness_(harness),
      springs_(std::move(springs)),
      bounce_(bounce),
      timer_(harness.clock) {
    SC_METHOD(rebound);
    sensitive << timer_.event();
    dont_initialize();
}

void BouncingSprings::move(Positions positions) {
    const auto parted = [&](const Rebound& each) { return (each.spring.closed & positions) == 0; };
    bouncing_.erase(std::remove_if(bouncing_.begin(), bouncing_.end(), parted), bouncing_.end());
    made_.clear();
    springs_.move(positions, &made_);
    if (!bounce_.empty() && !harness_.network.presetting()) {
        const network::Moment now = harness_.network.time_of_changes();
        for (const Spring& spring : made_) bouncing_.push_back({spring, 0, now});
    }
    plan();
}

void BouncingSprings::rebound() {
    harness_.on(timer_, [&] {
        for (Rebound& each : bouncing_) {
            if (delay_of(each) > 2e-9) continue;
            harness_.set_touching(*each.spring.contact, ++each.edge % 2 == 0);
        }
        const auto still = [&](const Rebound& each) { return each.edge == bounce_.size(); };
        bouncing_.erase(std::remove_if(bouncing_.begin(), bouncing_.end(), still), bouncing_.end());
        plan();
    });
}

double BouncingSprings::delay_of(const Rebound& rebound) const {
    return bounce_[rebound.edge] - network::Moment{harness_.clock.now()}.since(rebound.made);
}

void BouncingSprings::plan() {
    double first = never;
    for (const Rebound& each : bouncing_) first = std::min(first, delay_of(each));
    timer_.set(first);
}

}  // namespace mitab::parts

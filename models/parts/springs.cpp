#include "models/parts/springs.hpp"

#include <algorithm>

namespace mitab::parts {

void Springs::move(Positions positions, std::vector<Contact*>* made) {
    for (const auto& [contact, closed] : springs_) {
        if (contact->touching && (closed & positions) == 0) harness_.set_touching(*contact, false);
    }
    for (const auto& [contact, closed] : springs_) {
        if (contact->touching || (closed & positions) == 0) continue;
        harness_.set_touching(*contact, true);
        if (made != nullptr) made->push_back(contact);
    }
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
    bouncing_.clear();
    springs_.move(positions, &bouncing_);
    edge_ = 0;
    timer_.set(bouncing_.empty() || bounce_.empty() || harness_.network.presetting() ? never
                                                                                     : bounce_[0]);
}

void BouncingSprings::rebound() {
    harness_.on(timer_, [&] {
        const bool touching = ++edge_ % 2 == 0;
        for (Contact* contact : bouncing_) harness_.set_touching(*contact, touching);
        if (edge_ < bounce_.size()) timer_.set(bounce_[edge_] - bounce_[edge_ - 1]);
    });
}

}  // namespace mitab::parts

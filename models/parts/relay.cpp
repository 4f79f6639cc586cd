#include "models/parts/relay.hpp"

namespace mitab::parts {

Relay::Relay(const sc_core::sc_module_name& name, const Socket& socket, const spec::Relay& spec)
    : Magnet(name, socket, spec.magnet),
      springs_("springs", harness_, {harness_, socket.springs}, spec.bounce),
      near_(spec.magnet.near_point),
      far_(spec.magnet.far_point) {
    SC_METHOD(reach_point);
    sensitive << timer_.event();
    dont_initialize();

    // A point with no spring at it needs no event.
    if (!springs_.any_moves(spec::Relay::down, spec::Relay::moving)) {
        near_ = far_;
    } else if (!springs_.any_moves(spec::Relay::moving, spec::Relay::up)) {
        far_ = near_;
    }
    springs_.move(position_);
}

void Relay::add_probes(ProbeList& list) {
    list.add(probe(ProbeKind::bit), state_);
    add_coil_probe(list, entry_.name);
}

void Relay::place(bool in) {
    show(in ? 1 : 0);
    springs_.move(position_ = in ? spec::Relay::up : spec::Relay::down);
}

void Relay::plan() {
    Crossing crossing{};
    switch (position_) {
        case spec::Relay::down: crossing = next(near_, -never); break;
        case spec::Relay::up: crossing = next(never, far_); break;
        default: crossing = next(far_, near_);
    }
    inwards_ = crossing.inwards;
    timer_.set(crossing.delay);
}

void Relay::reach_point() {
    harness_.on(timer_, [&] {
        const bool finishing = position_ == spec::Relay::moving || near_ == far_;
        pass(finishing == inwards_ ? far_ : near_, inwards_);
        show(inwards_ ? 1 : 0);
        const Positions end = inwards_ ? spec::Relay::up : spec::Relay::down;
        springs_.move(position_ = finishing ? end : spec::Relay::moving);
        plan();
    });
}

}  // namespace mitab::parts

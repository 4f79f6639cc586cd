#include "models/parts/teleregister.hpp"

namespace mitab::parts {
namespace {

/// Nothing shows until the armature has come all the way back from the far point.
double time_to_show(const spec::Magnet& magnet) {
    return 0.99 * std::max(0.0, magnet.far_point - magnet.near_point) * magnet.release_travel;
}

}  // namespace

Teleregister::Teleregister(const sc_core::sc_module_name& name, const Socket& socket,
                           const spec::Teleregister& spec)
    : Magnet(name, socket, spec.magnet, time_to_show(spec.magnet)),
      spec_(spec),
      clear_springs_(harness_, socket.springs) {
    SC_METHOD(step);
    sensitive << timer_.event();
    dont_initialize();

    clear_springs_.move(position(state()));
}

void Teleregister::add_probes(ProbeList& list) {
    list.add(probe(ProbeKind::integer), state_);
    add_coil_probe(list, entry_.name.substr(entry_.name.find('.') + 1));
}

void Teleregister::plan() {
    // Cocking shows nothing, so it needs no event: the magnet remembers how far it went.
    const bool cocked = furthest() >= spec_.magnet.far_point;
    const bool on_its_way_back = cocked && stroke() < spec_.magnet.far_point;
    element_->slack = on_its_way_back ? 0 : time_to_show(spec_.magnet);
    timer_.set(cocked ? next(never, spec_.magnet.near_point).delay : never);
}

void Teleregister::step() {
    harness_.on(timer_, *element_, [&] {
        pass(spec_.magnet.near_point, false);
        show((state() + 1) % spec_.faces);
        clear_springs_.move(position(state()));
        plan();
    });
}

}  // namespace mitab::parts

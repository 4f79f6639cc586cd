#include "models/parts/fuse.hpp"

namespace mitab::parts {

Fuse::Fuse(const sc_core::sc_module_name& name, const Socket& socket, const spec::Fuse& spec)
    : Part(name, socket),
      springs_(harness_, socket.springs),
      thermal_("element", harness_, positive(spec.melting_current, "its melting current"),
               positive(spec.thermal_tau, "its time constant"), [this](bool /*hot*/) { blow(); }) {
    for (const auto& [contact, closed] : socket.springs) {
        if (element_ != nullptr || (closed & spec::Fuse::whole) == 0) continue;
        const auto& nets = contact->link->nets;
        network::Element wire = thermal_.prepare(branch({nets[0]->id, nets[1]->id}, spec.ohms));
        wire.wire = true;
        contact->fuse = &add(std::move(wire));
        harness_.feeds.add_fuse(*element_);
    }
    springs_.move(spec::Fuse::whole);
}

void Fuse::start() {
    if (element_ != nullptr && state() == 0) thermal_.start(*element_, true);
}

void Fuse::add_probes(ProbeList& list) {
    list.add(probe(entry_.name + "_blown", ProbeKind::bit, "", std::string(entry_.description)),
             state_);
}

void Fuse::blow() {
    show(1);
    springs_.move(spec::Fuse::blown);
    thermal_.stop();
}

void Fuse::replace() {
    show(0);
    springs_.move(spec::Fuse::whole);
    start();
}

}  // namespace mitab::parts

#include "models/parts/stepping_switch.hpp"

namespace mitab::parts {

SteppingSwitch::SteppingSwitch(const sc_core::sc_module_name& name, const Socket& socket,
                               const spec::SteppingSwitch& spec)
    : Magnet(name, socket, spec.magnet),
      spec_(spec),
      springs_("springs", harness_, {harness_, socket.springs}, spec.bounce) {
    SC_METHOD(reach_point);
    sensitive << timer_.event();
    dont_initialize();

    show(spec.steps);  // home
    move_springs();
}

void SteppingSwitch::add_probes(ProbeList& list) {
    list.add(probe(ProbeKind::bit), armature_up_);
    const char* const wipers = "position of the wipers; the last is home";
    // The short name goes to a circuit's first stepping switch.
    list.add(probe("step_position", ProbeKind::integer, "", wipers), state_);
    Probe own = probe(entry_.name + "_position", ProbeKind::integer, "", wipers);
    own.standard = entry_.traced &&
                   std::count_if(list.probes.begin(), list.probes.end(), [](const Probe& each) {
                       return each.name == "step_position";
                   }) > 1;
    list.add(std::move(own), state_);
    add_coil_probe(list, entry_.name);
}

void SteppingSwitch::place(bool in) {
    armature_up_.set(in ? 1 : 0);
    pawl_engaged_ = in;
    move_springs();
}

void SteppingSwitch::plan() {
    const double far = spec_.magnet.far_point;
    const Crossing crossing = armature_up_.value() != 0
                                  ? next(never, far)
                                  : next(far, pawl_engaged_ ? spec_.magnet.near_point : -never);
    inwards_ = crossing.inwards;
    timer_.set(crossing.delay);
}

void SteppingSwitch::reach_point() {
    harness_.on(timer_, [&] {
        if (inwards_ || armature_up_.value() != 0) {
            pass(spec_.magnet.far_point, inwards_);
            armature_up_.set(inwards_ ? 1 : 0);
            pawl_engaged_ = true;
        } else {
            pass(spec_.magnet.near_point, false);
            pawl_engaged_ = false;
            show(state() % spec_.steps + 1);
        }
        move_springs();
        plan();
    });
}

void SteppingSwitch::move_springs() {
    using Switch = spec::SteppingSwitch;
    springs_.move(position(state()) |
                  (armature_up_.value() != 0 ? Switch::cocked : Switch::released));
}

}  // namespace mitab::parts

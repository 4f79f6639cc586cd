#include "models/parts/dial.hpp"

namespace mitab::parts {

Dial::Dial(const sc_core::sc_module_name& name, const Socket& socket, const spec::Dial& spec)
    : Part(name, socket),
      spec_(spec),
      springs_("springs", harness_, {harness_, socket.springs}, spec.bounce),
      timer_(harness_.clock) {
    SC_METHOD(turn);
    sensitive << timer_.event();
    dont_initialize();

    springs_.move(spec::Dial::cam_closed);
}

void Dial::fail(FaultKind /*stuck*/) {
    stuck_ = true;
    timer_.cancel();
}

void Dial::add_probes(ProbeList& list) {
    list.add(probe(ProbeKind::bit), state_);
    list.add({entry_.name + "_position", std::string(entry_.circuit), ProbeKind::integer, "",
              "pulses that the dial has yet to send", false},
             holes_);
}

void Dial::wind(int holes) {
    if (stuck_) return;
    cam_edges_ = 2 * holes;
    holes_.set(holes);
    show(1);
    springs_.move(spec::Dial::off_normal | spec::Dial::cam_closed);
    timer_.set(spec_.wind_time + spec_.lead_time);
}

void Dial::turn() {
    harness_.on(timer_, [&] {
        if (cam_edges_ > 0) {
            const bool breaking = cam_edges_ % 2 == 0;
            holes_.set(cam_edges_ / 2);
            springs_.move(spec::Dial::off_normal | (breaking ? 0 : spec::Dial::cam_closed));
            timer_.set(spec_.period * (breaking ? spec_.break_share : 1 - spec_.break_share));
        } else if (cam_edges_ == 0) {
            springs_.move(spec::Dial::cam_closed);
            timer_.set(spec_.tail_time);
        } else {
            show(0);
            harness_.announce_rest();
        }
        --cam_edges_;
    });
}

}  // namespace mitab::parts

#include "study/sweep/diagnosis.hpp"

#include "common/strings.hpp"
#include "mitab/netlist.hpp"

namespace mitab {

Diagnosis::Diagnosis(Machine& machine)
    : machine_(machine),
      ample_seconds_(machine.parameters()["drum.operate_travel"] +
                     5 * machine.parameters()["drum.time_constant"]) {
    if (!machine.wiring().is_mitab()) return;
    for (ProbeId probe = 0; probe < machine.probes().size(); ++probe) {
        const Probe& info = machine.probes()[probe];
        if (info.name == "ry50") limiter_relay_ = probe;
        if (info.name == "output") output_ = probe;
        if (probe == limiter_relay_ || probe == output_ ||
            (info.kind == ProbeKind::integer && starts_with(info.name, "drum_"))) {
            machine.watch(probe, *this);
        }
    }
}

Diagnosis::~Diagnosis() {
    machine_.unwatch(*this);
}

Ending Diagnosis::failure(bool came_to_rest) const {
    if (fuse_blown()) return Ending::blown_fuse;
    if (!machine_.wiring().is_mitab())
        return came_to_rest ? Ending::failed_expect : Ending::malfunction;
    if (!came_to_rest) return Ending::no_reset;
    return cut_early_ || awaiting_step_ ? Ending::cut_pulses : Ending::missed_steps;
}

bool Diagnosis::fuse_blown() const {
    const std::vector<PartSpec>& parts = machine_.netlist().parts();
    for (PartId id = 0; id < parts.size(); ++id) {
        if (std::holds_alternative<spec::Fuse>(parts[id].kind) && machine_.state(id) != 0)
            return true;
    }
    return false;
}

// The limiter should cut only a tenth pulse or a battery add, and leave it long enough for a step.
void Diagnosis::on_value(ProbeId probe, Time time, int value) {
    if (probe == output_) {
        if (value != 0) pulse_start_ = time;
    } else if (probe != limiter_relay_) {
        awaiting_step_ = false;
    } else if (value != 0) {
        const int position = machine_.step_position();
        const bool dialling = position == 20 && machine_.face().thrown(PanelSwitch::add);
        cut_early_ = cut_early_ || awaiting_step_ || position < 19 || dialling;
        awaiting_step_ = seconds(time - pulse_start_) < ample_seconds_;
    }
}

}  // namespace mitab

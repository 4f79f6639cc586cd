#include "mitab/machine.hpp"

#include <fmt/core.h>

#include "mitab/circuit.hpp"
#include "mitab/errors.hpp"
#include "models/circuits/circuits.hpp"
#include "models/circuits/names.hpp"
#include "models/machine/front.hpp"
#include "models/machine/timekeeper.hpp"

namespace mitab {

class Machine::Cabinet {
public:
    explicit Cabinet(const MachineOptions& options)
        : parameters(options.parameters),
          circuit("mitab", wire_machine(parameters, options.cold)),
          front(circuit),
          time("mitab_time", front, circuit.rest_event()),
          output_(circuit.netlist().find_net("output")),
          stepper_(circuit.netlist().find_part("ry46")) {}

    template <class Work>
    void start(const Work& action) {
        front.work(action);
    }
    void start(const TurnKnob& action) {
        parameters.set("knob." + action.name, action.value);
        circuit.turn_knob(action.name, action.value);
    }
    static void start(const Tap& /*action*/) { refuse(); }
    static void start(const Wait& /*action*/) { refuse(); }
    static void start(const WaitReady& /*action*/) { refuse(); }

    template <class Work>
    void perform(const Work& action) {
        start(action);
        if constexpr (takes_hand_time<Work>) time.wait_for(hand_time);
    }
    void perform(const Dial& action) {
        start(action);
        if (!time.wait_for(ready_timeout, [&] { return !front.dial_turning(); })) {
            throw Malfunction(
                fmt::format("at {:.3f} s the dial has not returned", seconds(front.now())));
        }
    }
    void perform(const Tap& action) {
        start(Press{action.button, action.number});
        time.wait_for(hand_time);
        start(Release{action.button, action.number});
    }
    void perform(const Wait& action) { time.wait_for(action.span); }
    void perform(const WaitReady& /*action*/) {
        if (time.wait_for(ready_timeout, [&] { return hindrance().empty(); })) return;
        throw Malfunction(fmt::format("at {:.3f} s the machine is not ready after {} s: {}",
                                      seconds(front.now()), seconds(ready_timeout), diagnosis()));
    }

    /// Why the machine is not ready; empty if it is.
    std::string_view hindrance() const {
        if (!circuit.at_rest()) return "it has not come to rest";
        if (circuit.active(output_)) return "a pulse has not ended";
        if (!front.lit(Pilot::reset)) return "the reset pilot is dark";
        return {};
    }
    int step_position() const { return circuit.state(stepper_); }

    Parameters parameters;
    Circuit circuit;
    Front front;
    Timekeeper time;

private:
    [[noreturn]] static void refuse() {
        throw InputError("a tap or a wait cannot be begun and left");
    }

    std::string diagnosis() const {
        std::string text =
            fmt::format("{}, and the wipers are at {}", hindrance(), step_position());
        if (front.thrown(PanelSwitch::power)) text += "; the power is off";
        for (std::size_t i = 0; i < words::fuses.size(); ++i) {
            if (front.blown(static_cast<Fuse>(i))) {
                text += fmt::format("; the {} fuse is blown", words::fuses[i]);
            }
        }
        return text;
    }

    NetId output_;
    PartId stepper_;
};

Machine::Machine(const MachineOptions& options) : cabinet_(std::make_unique<Cabinet>(options)) {
    for (const Fault& fault : options.faults) inject(fault);
}

Machine::~Machine() = default;

void Machine::perform(const Action& action) {
    std::visit([this](const auto& each) { cabinet_->perform(each); }, action);
}

void Machine::begin(const Action& action) {
    std::visit([this](const auto& each) { cabinet_->start(each); }, action);
}

const Face& Machine::face() const {
    return cabinet_->front;
}

const Parameters& Machine::parameters() const {
    return cabinet_->parameters;
}

void Machine::inject(const Fault& fault) {
    cabinet_->circuit.inject(fault);
}

int Machine::step_position() const {
    return cabinet_->step_position();
}

bool Machine::ready() const {
    return cabinet_->hindrance().empty();
}

std::optional<Time> Machine::time_to_next_event() const {
    sc_core::sc_time next;
    if (!sc_core::sc_get_curr_simcontext()->next_time(next)) return {};
    return Time{next.value() / sc_core::sc_time(1, sc_core::SC_US).value()} - face().now();
}

const std::vector<Probe>& Machine::probes() const {
    return cabinet_->circuit.probes();
}

ProbeId Machine::find_probe(std::string_view name) const {
    return cabinet_->circuit.find_probe(name);
}

double Machine::read(ProbeId probe) const {
    return cabinet_->circuit.read(probe);
}

void Machine::watch(ProbeId probe, ProbeListener& listener) {
    cabinet_->circuit.watch(probe, listener);
}

void Machine::unwatch(ProbeListener& listener) {
    cabinet_->circuit.unwatch(listener);
}

void Machine::set_pacer(Pacer pacer) {
    cabinet_->time.set_pacer(std::move(pacer));
}

}  // namespace mitab

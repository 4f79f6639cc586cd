#include "mitab/machine.hpp"

#include <fmt/core.h>

#include "controls/words.hpp"
#include "mitab/circuit.hpp"
#include "mitab/errors.hpp"
#include "models/machine/front.hpp"
#include "models/machine/timekeeper.hpp"
#include "models/machine/touch.hpp"

namespace mitab {

class Machine::Cabinet {
public:
    explicit Cabinet(const MachineOptions& options)
        : wiring(options.wiring),
          parameters(wiring.parameters(options.parameters)),
          circuit("mitab", wiring.netlist(parameters, options.cold)),
          front(circuit, wiring.is_mitab()),
          time("mitab_time", front, circuit.rest_event()) {
        if (!wiring.is_mitab()) return;
        output_ = circuit.netlist().find_net("output");
        stepper_ = circuit.netlist().find_part("ry46");
    }

    void begin(const Action& action) {
        if (is_tap(action) || std::holds_alternative<Wait>(action) ||
            std::holds_alternative<WaitReady>(action)) {
            throw InputError("a tap or a wait cannot be begun and left");
        }
        start(action);
    }

    void perform(const Action& action) {
        if (const auto* wait = std::get_if<Wait>(&action)) {
            time.wait_for(wait->span);
        } else if (std::holds_alternative<WaitReady>(action)) {
            wait_ready();
        } else {
            finish(action, start(action));
        }
    }

    /// Why the machine is not ready; empty if it is.
    std::string_view hindrance() const {
        if (!circuit.at_rest()) return "it has not come to rest";
        if (!wiring.is_mitab()) return {};
        if (circuit.active(output_)) return "a pulse has not ended";
        if (!front.lit(Pilot::reset)) return "the reset pilot is dark";
        return {};
    }
    std::string diagnosis() const {
        if (!wiring.is_mitab()) return std::string(hindrance());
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
    int step_position() const { return wiring.is_mitab() ? circuit.state(stepper_) : 0; }

    Wiring wiring;
    Parameters parameters;
    Circuit circuit;
    Front front;
    Timekeeper time;

private:
    std::optional<Touch> start(const Action& action) {
        const std::optional<Touch> touch = touch_of(action, circuit.netlist());
        if (touch) {
            switch (touch->kind) {
                case Touch::Kind::throw_switch:
                    circuit.throw_switch(touch->part, touch->value);
                    break;
                case Touch::Kind::wind_dial: circuit.wind_dial(touch->part, touch->value); break;
                case Touch::Kind::replace_fuse: circuit.replace_fuse(touch->part); break;
            }
        } else if (const auto* knob = std::get_if<TurnKnob>(&action)) {
            parameters.set("knob." + knob->name, knob->value);
            circuit.turn_knob(knob->name, knob->value);
        } else if (const auto* bar = std::get_if<TurnBar>(&action)) {
            front.work(*bar);
        } else {
            front.work(std::get<SetErasers>(action));
        }
        return touch;
    }

    /// Lets the time of an action pass.
    void finish(const Action& action, const std::optional<Touch>& touch) {
        const auto slow = [](const auto& each) {
            return takes_hand_time<std::decay_t<decltype(each)>>;
        };
        if (is_tap(action)) {
            time.wait_for(hand_time);
            circuit.throw_switch(touch->part, 0);
        } else if (std::visit(slow, action)) {
            time.wait_for(hand_time);
        } else if (touch && touch->kind == Touch::Kind::wind_dial &&
                   !time.wait_for(ready_timeout, [&] { return circuit.state(touch->part) == 0; })) {
            throw Malfunction(
                fmt::format("at {:.3f} s the dial has not returned", seconds(front.now())));
        }
    }

    void wait_ready() {
        if (time.wait_for(ready_timeout, [&] { return hindrance().empty(); })) return;
        throw Malfunction(fmt::format("at {:.3f} s the machine is not ready after {} s: {}",
                                      seconds(front.now()), seconds(ready_timeout), diagnosis()));
    }

    NetId output_ = 0;
    PartId stepper_ = 0;
};

Machine::Machine(const MachineOptions& options) : cabinet_(std::make_unique<Cabinet>(options)) {
    for (const Fault& fault : options.faults) inject(fault);
}

Machine::~Machine() = default;

void Machine::perform(const Action& action) {
    cabinet_->perform(action);
}

void Machine::begin(const Action& action) {
    cabinet_->begin(action);
}

const Face& Machine::face() const {
    return cabinet_->front;
}

const Wiring& Machine::wiring() const {
    return cabinet_->wiring;
}

const Netlist& Machine::netlist() const {
    return cabinet_->circuit.netlist();
}

int Machine::state(PartId part) const {
    return cabinet_->circuit.state(part);
}

bool Machine::active(NetId net) const {
    return cabinet_->circuit.active(net);
}

double Machine::volts(NetId net) const {
    return cabinet_->circuit.volts(net);
}

std::vector<double> Machine::terminal_currents(PartId part) const {
    return cabinet_->circuit.terminal_currents(part);
}

std::vector<double> Machine::contact_currents() const {
    return cabinet_->circuit.contact_currents();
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

std::string Machine::why_not_ready() const {
    return ready() ? "" : cabinet_->diagnosis();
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

std::vector<PartInfo> machine_parts() {
    return Wiring().netlist().parts_list();
}

}  // namespace mitab

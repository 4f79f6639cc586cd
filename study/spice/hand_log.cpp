#include "study/spice/hand_log.hpp"

#include <algorithm>
#include <cmath>

#include "mitab/errors.hpp"
#include "models/machine/touch.hpp"
#include "study/spice/spice_names.hpp"

namespace mitab {
namespace {

class LoggingControls final : public Controls {
public:
    LoggingControls(Machine& machine, HandLog& log) : machine_(machine), log_(log) {}

    void perform(const Action& action) override {
        const std::optional<Touch> touch = note(action);
        machine_.perform(action);
        if (touch && is_tap(action)) note(touch->part, 0);
    }
    void begin(const Action& action) override {
        note(action);
        machine_.begin(action);
    }
    const Face& face() const override { return machine_.face(); }

private:
    std::optional<Touch> note(const Action& action) {
        const std::optional<Touch> touch = touch_of(action, machine_.netlist());
        if (touch) {
            note(touch->part, touch->kind == Touch::Kind::replace_fuse ? 1 : touch->value);
        } else if (const auto* knob = std::get_if<TurnKnob>(&action)) {
            log_.turns[knob->name].push_back({seconds(face().now()), knob->value});
        }
        return touch;
    }

    void note(PartId id, int value) {
        const std::string& part = machine_.netlist().parts()[id].name;
        const double now = seconds(face().now());
        if (now < log_.fault_time(part, "stuck")) {
            log_.moves[part].push_back({now, static_cast<double>(value)});
        }
    }

    Machine& machine_;
    HandLog& log_;
};

int is_on(const Machine& machine, PartId id) {
    const PartSpec& part = machine.netlist().parts()[id];
    if (!std::holds_alternative<spec::SteppingSwitch>(part.kind)) return machine.state(id);
    // A stepping switch's state is its position, and its probe is its armature.
    return machine.read(machine.find_probe(own_probe_of(part))) != 0 ? 1 : 0;
}

}  // namespace

const std::vector<HandLog::Move>& HandLog::of(const std::string& part) const {
    static const std::vector<Move> none;
    const auto entry = moves.find(part);
    return entry == moves.end() ? none : entry->second;
}

double HandLog::fault_time(const std::string& part, std::string_view kind) const {
    double time = HUGE_VAL;
    for (const Fault& fault : faults) {
        if (fault.part == part && fault.kind == kind) time = std::min(time, seconds(fault.at));
    }
    return time;
}

std::vector<double> HandLog::instants() const {
    std::vector<double> times{0};
    for (const auto* work : {&moves, &turns}) {
        for (const auto& [name, each] : *work) {
            for (const Move& move : each) times.push_back(move.time);
        }
    }
    for (const Fault& fault : faults) times.push_back(seconds(fault.at));
    std::sort(times.begin(), times.end());
    return times;
}

HandLog log_hands(const Script& script, Machine& machine, const std::vector<Fault>& faults) {
    Script actions{script.name, {}};
    std::copy_if(script.lines.begin(), script.lines.end(), std::back_inserter(actions.lines),
                 [](const ScriptLine& line) { return !line.expects(); });
    HandLog log;
    log.faults = faults;
    log.starting.resize(machine.netlist().parts().size());
    for (PartId id = 0; id < log.starting.size(); ++id) log.starting[id] = is_on(machine, id);
    LoggingControls controls(machine, log);
    const ScriptResult result = play(actions, controls, [&](const Fault& fault) {
        machine.inject(fault);
        log.faults.push_back({fault.part, fault.kind, std::max(fault.at, machine.face().now())});
    });
    if (result.status != ScriptResult::Status::done) throw Malfunction(result.message);
    // A script often ends on the model's last edge, which ngspice may place a little later.
    machine.perform(Wait{std::chrono::milliseconds(20)});
    log.duration = seconds(machine.face().now());
    return log;
}

}  // namespace mitab

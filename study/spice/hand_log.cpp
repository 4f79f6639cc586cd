#include "study/spice/hand_log.hpp"

#include <algorithm>
#include <cmath>

#include "mitab/errors.hpp"
#include "models/wiring/names.hpp"

namespace mitab {
namespace {

class LoggingControls final : public Controls {
public:
    LoggingControls(Controls& controls, HandLog& log) : controls_(controls), log_(log) {}

    void perform(const Action& action) override {
        std::visit(*this, action);
        controls_.perform(action);
        if (const auto* tap = std::get_if<Tap>(&action)) (*this)(Release{tap->button, tap->number});
    }
    void begin(const Action& action) override {
        std::visit(*this, action);
        controls_.begin(action);
    }
    const Face& face() const override { return controls_.face(); }

    void operator()(const ThrowSwitch& a) { note(names::panel_switch(a.which), a.thrown); }
    void operator()(const SetCell& a) { note(names::cell_switch(a.row, a.column), a.mode); }
    void operator()(const SetLight& a) { note(names::light_switch(a.row, a.column), a.light); }
    void operator()(const Dial& a) { note("dial", a.holes()); }
    void operator()(const Press& a) { note(names::button(a.button, a.number), 1); }
    void operator()(const Tap& a) { note(names::button(a.button, a.number), 1); }
    void operator()(const Release& a) { note(names::button(a.button, a.number), 0); }
    void operator()(const TurnKnob& a) { note("knob." + a.name, a.value); }
    void operator()(const ReplaceFuse& a) { note(names::fuse(a.fuse), 1); }
    template <class Unwired>
    void operator()(const Unwired& /*action*/) {}

private:
    template <class Value>
    void note(const std::string& part, Value value) {
        const double now = seconds(face().now());
        if (now < log_.fault_time(part, "stuck")) {
            log_.moves[part].push_back({now, static_cast<double>(value)});
        }
    }

    Controls& controls_;
    HandLog& log_;
};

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

HandLog log_hands(const Script& script, Machine& machine, const std::vector<Fault>& faults) {
    Script actions{script.name, {}};
    std::copy_if(
        script.lines.begin(), script.lines.end(), std::back_inserter(actions.lines),
        [](const ScriptLine& line) { return !std::holds_alternative<ExpectDrum>(line.step); });
    HandLog log;
    log.faults = faults;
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

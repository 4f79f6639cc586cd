#include "app/verify_script.hpp"

#include <algorithm>

#include "app/pacing.hpp"
#include "models/machine/lasting_machine.hpp"
#include "models/machine/scripted.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {

ScriptTrace trace_script(const Script& script, const MachineOptions& options, const RuleSet& rules,
                         const std::string& rules_name, std::vector<std::string> patterns) {
    Machine& machine = lasting_machine(options);
    for (const std::string& signal : rules.signals()) {
        try {
            machine.find_probe(signal);
        } catch (const InputError& error) {
            throw InputError(rules_name + ": " + error.what());
        }
        patterns.push_back(signal);
    }
    const std::vector<Probe>& probes = machine.probes();
    if (std::any_of(probes.begin(), probes.end(),
                    [](const Probe& each) { return each.standard; })) {
        patterns.insert(patterns.begin(), "standard");
    }

    ScriptTrace trace;
    VcdWriter writer(probes, choose_probes(probes, patterns),
                     [&](std::string_view block) { trace.vcd += block; });
    writer.attach(machine);
    machine.set_pacer(make_pacer({}));
    trace.result = play(script, machine);
    machine.unwatch(writer);
    writer.finish(machine.face().now());
    return trace;
}

Layout script_layout(const Waveform& waveform, const RuleSet& rules, bool mitab) {
    const std::set<std::string> read = rules.signals();
    std::vector<Probe> rows;
    for (const Signal& signal : waveform.signals) {
        if (signal.samples.size() > 1 || read.count(signal.probe.name) > 0)
            rows.push_back(signal.probe);
    }
    return trace_layout(rows, mitab);
}

}  // namespace mitab

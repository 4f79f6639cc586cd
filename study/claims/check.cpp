#include "study/claims/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/interrupt.hpp"
#include "mitab/errors.hpp"
#include "models/machine/kernel.hpp"
#include "models/machine/scripted.hpp"
#include "study/sweep/figures.hpp"
#include "traces/recording/waveform_recorder.hpp"
#include "traces/rules/verdict.hpp"

namespace mitab {
namespace {

/// Works a fresh machine, and records those of the signals that it has.
Waveform recorded(const MachineOptions& options, const std::set<std::string>& signals,
                  const std::function<void(Machine&)>& work) {
    const Kernel kernel;
    Machine machine(options);
    if (signals.empty()) {
        work(machine);
        return {};
    }
    const std::vector<Probe>& probes = machine.probes();
    std::vector<ProbeId> chosen;
    for (ProbeId probe = 0; probe < probes.size(); ++probe) {
        if (signals.count(probes[probe].name) > 0) chosen.push_back(probe);
    }
    WaveformRecorder recorder(probes, chosen);
    recorder.attach(machine);
    work(machine);
    machine.unwatch(recorder);
    return recorder.finish(machine.face().now());
}

/// Why the rule fails for want of a signal; empty if it has them all.
std::string lacked_signal(const Rule& rule, const Waveform& waveform) {
    for (const std::string& name : rule.signals) {
        if (waveform.find(name) == nullptr) return "the wiring has no " + name;
    }
    return "";
}

std::vector<Finding> judged(const RuleSet& rules, const std::vector<NamedWaveform>& traces) {
    std::vector<Finding> findings;
    for (const Verdict& verdict : check_rules(rules, traces, Gaps::excuse)) {
        const Rule& rule = verdict.rule;
        const std::string lack = lacked_signal(rule, traces.front().waveform);
        findings.push_back({rule.id, rule.source, rule.says,
                            verdict.status == Verdict::Status::passed, "",
                            lack.empty() ? verdict.account() : lack, traces.size()});
    }
    return findings;
}

/// Where the script fails; empty if it does not.
std::string failure_of(const Script& script, Machine& machine) {
    try {
        return play(script, machine).message;
    } catch (const InputError& lacked_part) {
        return lacked_part.what();
    }
}

struct TrialOutcome {
    bool bears = true;  // false if its `given` lines failed
    bool holds = false;
    std::string account;
};

TrialOutcome outcome_of(const Trial& trial, const std::string& id, const MachineOptions& options) {
    Script script = parse_script(trial.script, id + ".script");
    Script given{script.name, {}};
    const auto rest = std::find_if(script.lines.begin(), script.lines.end(), [&](const auto& line) {
        return line.number > trial.given_lines;
    });
    given.lines.assign(script.lines.begin(), rest);
    script.lines.erase(script.lines.begin(), rest);
    const RuleSet rules = trial.rules.empty() ? RuleSet{} : parse_rules(trial.rules, id + ".rules");

    TrialOutcome outcome;
    Waveform waveform = recorded(options, rules.signals(), [&](Machine& machine) {
        outcome.account = failure_of(given, machine);
        outcome.bears = outcome.account.empty();
        if (outcome.bears) outcome.account = failure_of(script, machine);
    });
    outcome.holds = outcome.account.empty();
    if (!outcome.holds || trial.rules.empty()) return outcome;
    const Finding found = judged(rules, {{script.name, std::move(waveform)}}).front();
    return {true, found.holds, found.account};
}

Finding tried(const Claim& claim, const MachineOptions& options) {
    Finding finding{claim.id, claim.section, claim.says};
    const std::vector<Trial> trials = trials_of(claim);
    std::string unmet;
    for (std::size_t i = 0; i < trials.size(); ++i) {
        throw_if_interrupted();
        const TrialOutcome outcome = outcome_of(trials[i], claim.id, options);
        const std::string account =
            trials[i].values.empty() || outcome.account.empty()
                ? outcome.account
                : fmt::format("with {}: {}", trials[i].values, outcome.account);
        if (!outcome.bears) {
            if (i == 0) unmet = account;
            continue;
        }
        ++finding.trials;
        finding.last_trial = i;
        finding.holds = outcome.holds;
        finding.account = account;
        if (!finding.holds) break;
    }
    // Nothing holds for want of evidence.
    if (finding.trials == 0) finding.account = "what it takes as given is never so; " + unmet;
    return finding;
}

}  // namespace

Finding check_claim(const Claim& claim, const MachineOptions& options) {
    Finding finding = tried(claim, options);
    if (!finding.holds && !claim.conflicts.empty() &&
        tried(find_claim(claim.conflicts), options).holds) {
        finding.excused_by = claim.conflicts;
    }
    return finding;
}

std::vector<Finding> check_figure(const RuleSet& rules, const MachineOptions& options) {
    std::vector<NamedWaveform> traces;
    std::string malfunction;
    for (const Scenario& scenario : scenarios()) {
        if (scenario.figure != rules.figure) continue;
        const auto work = [&](Machine& machine) {
            try {
                play_scenario(scenario, machine);
            } catch (const Malfunction& error) {
                malfunction = error.what();
            }
        };
        traces.push_back({std::string(scenario.name), recorded(options, rules.signals(), work)});
    }
    std::vector<Finding> findings = judged(rules, traces);
    for (Finding& finding : findings) {
        finding.id = fmt::format("{}/{}", rules.figure, finding.id);
        if (malfunction.empty()) continue;
        finding.holds = false;
        finding.account = malfunction;
    }
    return findings;
}

}  // namespace mitab

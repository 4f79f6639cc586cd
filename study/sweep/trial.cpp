#include "study/sweep/trial.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/children.hpp"
#include "common/strings.hpp"
#include "models/machine/lasting_machine.hpp"
#include "models/machine/scripted.hpp"
#include "study/sweep/figures.hpp"
#include "study/sweep/symptoms.hpp"
#include "traces/rules/verdict.hpp"
#include "traces/vcd/reader.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {
namespace {

// A result crosses from a child as text, with this between its fields.
constexpr char field_end = '\0';

std::string packed(const PointResult& result) {
    std::vector<std::string> fields{std::to_string(static_cast<int>(result.ending)),
                                    result.detail,
                                    fmt::to_string(result.seconds),
                                    "",
                                    result.symptom,
                                    result.adjustment.working ? "working" : ""};
    for (const bool held : result.rules) fields[3] += held ? '1' : '0';
    for (const Setting& knob : result.adjustment.knobs) {
        fields.insert(fields.end(), {knob.name, fmt::to_string(knob.value)});
    }
    return fmt::to_string(fmt::join(fields, std::string(1, field_end)));
}

PointResult unpacked(std::string_view text) {
    const auto fields = split(text, field_end);
    const auto number = [&](std::size_t i) { return parse_number(fields.at(i)).value_or(0); };
    PointResult result;
    result.ending = static_cast<Ending>(number(0));
    result.detail = fields.at(1);
    result.seconds = number(2);
    for (const char held : fields.at(3)) result.rules.push_back(held == '1');
    result.symptom = fields.at(4);
    result.adjustment.working = !fields.at(5).empty();
    for (std::size_t i = 6; i < fields.size(); i += 2) {
        result.adjustment.knobs.push_back({std::string(fields[i]), number(i + 1)});
    }
    return result;
}

PointResult try_script(const Script& script, Machine& machine) {
    const Diagnosis diagnosis(machine);
    const ScriptResult played = play(script, machine);
    PointResult result;
    result.seconds = seconds(machine.face().now());
    if (played.status == ScriptResult::Status::done) {
        if (diagnosis.fuse_blown()) result.detail = "a fuse is blown, but no expect line shows it";
        return result;
    }
    result.ending = diagnosis.failure(played.status == ScriptResult::Status::expect_failed);
    if (played.on_probe && result.ending != Ending::blown_fuse)
        result.ending = Ending::failed_expect;
    result.detail = played.message;
    return result;
}

/// The scenario's trace is the result's `detail`.
PointResult try_scenario(const Scenario& scenario, const RuleSet& rules, Machine& machine) {
    std::set<std::string> names = rules.signals();
    names.insert({"drum_1_1", "sub_in_progress", "reset_pilot", "ry46"});
    const std::vector<ProbeId> probes = probes_among(names, machine);

    PointResult result;
    VcdWriter writer(machine.probes(), probes,
                     [&](std::string_view text) { result.detail += text; });
    writer.attach(machine);
    const Diagnosis diagnosis(machine);
    const bool ready = play_scenario(scenario, machine);
    machine.unwatch(writer);
    writer.finish(machine.face().now());
    if (!ready || diagnosis.fuse_blown() || !row_is_right(scenario, machine.face())) {
        result.ending = diagnosis.failure(ready);
    }
    // To the operator, Figure 16's scenario is Figure 13's over again.
    if (scenario.figure == "16") return result;
    result.symptom = symptoms_of(scenario, parse_vcd(result.detail, "trace"), machine);
    return result;
}

PointResult try_figures(Machine& machine) {
    machine.probes();  // listed once, and not in each fork
    PointResult result;
    Ending worst = Ending::broken_rule;
    std::map<std::string_view, std::string> symptoms;
    for (const RuleSet& rules : built_in_rules()) {
        std::vector<NamedWaveform> traces;
        for (const Scenario& scenario : scenarios()) {
            if (scenario.figure != rules.figure) continue;
            const PointResult played = unpacked(
                run_in_child([&] { return packed(try_scenario(scenario, rules, machine)); }));
            const std::string name(scenario.name);
            traces.push_back({name, parse_vcd(played.detail, name)});
            symptoms[scenario.name] = played.symptom;
            worst = std::max(worst, played.ending);
        }
        for (const Verdict& verdict : check_rules(rules, traces, Gaps::fail)) {
            result.rules.push_back(!verdict.breach);
            if (!verdict.breach || !result.detail.empty()) continue;
            result.detail =
                fmt::format("{}/{} {}", rules.figure, verdict.rule.id, verdict.account());
        }
    }
    if (!result.detail.empty()) result.ending = worst;
    result.symptom =
        symptom_line(symptoms["figure-13-tapped"], symptoms["figure-13"], symptoms["figure-17"]);
    return result;
}

void apply_settings(const std::vector<Setting>& settings, Parameters& parameters) {
    for (const Setting& setting : settings) parameters.set(setting.name, setting.value);
}

/// The technician sets up a sound, warm machine, before anything is varied. That takes longer than
/// a point does, so the settings are taken from the machine's first point if that has finished.
Adjustment adjustment_for(const SweepPlan& plan, std::size_t point, const SweepResults& finished) {
    if (plan.random_machines == 0) return {};
    if (!plan.base.wiring.is_mitab()) return {{}, true};  // he knows only MITAB's knobs
    const auto first = finished.find(plan.first_point_of(point));
    if (first != finished.end() && first->second.ending != Ending::error) {
        return first->second.adjustment;
    }
    const auto adjust = [&] {
        Machine& machine =
            lasting_machine({machine_parameters(plan, point, {}), {}, false, plan.base.wiring});
        PointResult adjusted;
        adjusted.adjustment = adjust_knobs(machine, plan.pinned);
        return packed(adjusted);
    };
    return unpacked(run_in_child(adjust)).adjustment;
}

PointResult try_point(const SweepPlan& plan, std::size_t point, const SweepResults& finished) {
    limit_processor_time(plan.timeout_seconds);
    const Adjustment adjustment = adjustment_for(plan, point, finished);
    MachineOptions options = plan.base;
    options.parameters = machine_parameters(plan, point, adjustment);
    apply_settings(plan.varied(point), options.parameters);
    if (!plan.faults.empty()) options.faults.push_back(plan.faults[plan.machine_of(point)]);

    PointResult result;
    try {
        Machine& machine = lasting_machine(options);
        result = plan.script ? try_script(*plan.script, machine) : try_figures(machine);
    } catch (const Malfunction& unsolvable) {
        if (options.wiring.is_mitab()) throw;
        result.ending = Ending::malfunction;
        result.detail = unsolvable.what();
    }
    result.adjustment = adjustment;
    return result;
}

/// Each machine's first point is begun a few machines ahead of its other points, which can then
/// use its adjustment.
std::vector<std::size_t> running_order(const SweepPlan& plan, std::size_t jobs) {
    const std::size_t grid = plan.grid_size();
    const std::size_t machines = plan.size() / grid;
    const std::size_t lead = plan.random_machines > 0 ? 2 * jobs : 0;
    std::vector<std::size_t> order;
    for (std::size_t machine = 0; machine < machines + lead; ++machine) {
        if (machine < machines) order.push_back(machine * grid);
        for (std::size_t place = 1; machine >= lead && place < grid; ++place) {
            order.push_back((machine - lead) * grid + place);
        }
    }
    return order;
}

}  // namespace

Parameters machine_parameters(const SweepPlan& plan, std::size_t point,
                              const Adjustment& adjustment) {
    Parameters parameters = plan.base.parameters;
    apply_settings(plan.drawn(point), parameters);
    apply_settings(adjustment.knobs, parameters);
    return parameters;
}

std::vector<std::string> rule_names() {
    std::vector<std::string> names;
    for (const RuleSet& rules : built_in_rules()) {
        for (const Rule& rule : rules.rules) names.push_back(rules.figure + "/" + rule.id);
    }
    return names;
}

void run_sweep(const SweepPlan& plan, std::size_t jobs, SweepResults& results,
               const std::function<void()>& progress) {
    const std::size_t rule_count = plan.script ? 0 : rule_names().size();
    const std::vector<std::size_t> order = running_order(plan, jobs);
    run_in_children(
        order.size(), jobs,
        [&](std::size_t turn) { return packed(try_point(plan, order[turn], results)); },
        [&](std::size_t turn, const ChildResult& child) {
            PointResult result;
            if (child.status == ChildResult::Status::failed) {
                result.ending = Ending::error;
                result.detail = child.text;
                result.rules.resize(rule_count);
                result.symptom = "Unknown: the simulation failed.";
            } else {
                // Bad input is bad at every point, so it ends the sweep.
                result = unpacked(child.value());
            }
            results[order[turn]] = std::move(result);
            progress();
        });
}

}  // namespace mitab

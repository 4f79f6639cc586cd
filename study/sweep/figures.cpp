#include "study/sweep/figures.hpp"

#include "common/children.hpp"
#include "controls/script.hpp"
#include "mitab/errors.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {
namespace {

constexpr Time held_after_light = std::chrono::milliseconds(500);
constexpr Time longest_extra_hold = std::chrono::seconds(15);

void hold_past_the_light(Time span, Controls& controls) {
    controls.perform(Wait{span - held_after_light});
    for (Time extra{0}; extra < longest_extra_hold && controls.face().lit(Pilot::sub_in_progress);
         extra += hand_time) {
        controls.perform(Wait{hand_time});
    }
    controls.perform(Wait{held_after_light});
}

}  // namespace

const std::vector<RuleSet>& built_in_rules() {
    static const std::vector<RuleSet> sets = [] {
        std::vector<RuleSet> parsed;
        for (const std::string figure : {"13", "16", "17"}) {
            parsed.push_back(parse_rules(figure_rules(figure), "figure-" + figure + ".rules"));
        }
        return parsed;
    }();
    return sets;
}

bool play_scenario(const Scenario& scenario, Controls& controls) {
    bool always_ready = true;
    for (const ScriptLine& line : parse_script(scenario.script, std::string(scenario.name)).lines) {
        const auto& action = std::get<Action>(line.step);
        const Wait* wait = std::get_if<Wait>(&action);
        const Time before = controls.face().now();
        if (wait && wait->span > held_after_light && controls.face().pressed(Button::sub_row, 1)) {
            hold_past_the_light(wait->span, controls);
            continue;
        }
        try {
            controls.perform(action);
        } catch (const Malfunction&) {
            if (controls.face().now() - before < ready_timeout) throw;
            always_ready = false;
        }
    }
    return always_ready;
}

std::vector<ProbeId> probes_among(const std::set<std::string>& names, const Machine& machine) {
    std::vector<ProbeId> found;
    for (ProbeId probe = 0; probe < machine.probes().size(); ++probe) {
        if (names.count(machine.probes()[probe].name) > 0) found.push_back(probe);
    }
    return found;
}

std::string scenario_vcd(const Scenario& scenario, const MachineOptions& options,
                         std::vector<std::string> patterns, const std::set<std::string>& wanted) {
    patterns.insert(patterns.begin(), "standard");
    return run_in_child([&] {
        Machine machine(options);
        for (const ProbeId probe : probes_among(wanted, machine))
            patterns.push_back(machine.probes()[probe].name);
        std::string text;
        VcdWriter writer(machine.probes(), choose_probes(machine.probes(), patterns),
                         [&](std::string_view block) { text += block; });
        writer.attach(machine);
        play_scenario(scenario, machine);
        machine.unwatch(writer);
        writer.finish(machine.face().now());
        return text;
    });
}

}  // namespace mitab

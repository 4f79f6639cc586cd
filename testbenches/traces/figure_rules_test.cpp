// Each built-in rule fails on a reference trace that is altered in just the way that it forbids.

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <map>

#include "testbenches/support/shell.hpp"
#include "traces/rules/scenarios.hpp"
#include "traces/rules/verdict.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

/// A reference trace and the ways to spoil it. Pulses count from 1.
class Forgery {
public:
    explicit Forgery(Waveform& waveform) : waveform_(waveform) {}

    double rise(const std::string& name, int pulse = 1) const {
        return pulses(waveform_[name], 0.004).at(pulse - 1).rise;
    }
    double fall(const std::string& name, int pulse = 1) const {
        return pulses(waveform_[name], 0.004).at(pulse - 1).fall;
    }
    void force(const std::string& name, double value, double from, double length) {
        const double to = from + length;
        const double before = waveform_[name].at(from - 1e-6);
        const double after = waveform_[name].at(to);
        std::vector<Sample>& list = samples(name);
        const auto earlier = [](const Sample& sample, double time) { return sample.time < time; };
        const auto gap =
            list.erase(std::lower_bound(list.begin(), list.end(), from - 1e-6, earlier),
                       std::lower_bound(list.begin(), list.end(), to, earlier));
        list.insert(gap, {{from - 1e-6, before}, {from, value}, {to - 1e-6, value}, {to, after}});
    }
    void start_late(const std::string& name, int pulse, double by) {
        force(name, 0, rise(name, pulse), by);
    }
    void end_early(const std::string& name, int pulse, double by) {
        force(name, 0, fall(name, pulse) - by, by + 0.002);
    }
    void end_late(const std::string& name, int pulse, double by) {
        force(name, 1, fall(name, pulse), by);
    }
    void drop(const std::string& name, int pulse) {
        start_late(name, pulse, fall(name, pulse) - rise(name, pulse));
    }
    void delay(const std::string& name, double by) {
        for (Sample& sample : samples(name)) sample.time += sample.time > 0 ? by : 0;
    }
    void scale(const std::string& name, double factor, double offset = 0) {
        for (Sample& sample : samples(name)) sample.value = sample.value * factor + offset;
    }

private:
    std::vector<Sample>& samples(const std::string& name) {
        return waveform_.signals[&waveform_[name] - waveform_.signals.data()].samples;
    }

    Waveform& waveform_;
};

struct Spoiler {
    std::string signal;  // that the failure must name
    std::function<void(Forgery&)> spoil;
};
using Spoilers = std::map<std::string, Spoiler>;

// clang-format off
const Spoilers figure_13_spoilers{
    {"ready-before", {"reset_pilot", [](Forgery& f) { f.force("reset_pilot", 0, 0.05, 0.1); }}},
    {"start-relay", {"ry43a", [](Forgery& f) { f.start_late("ry43a", 1, 0.15); }}},
    {"row-lock", {"row_column_lock", [](Forgery& f) { f.force("row_column_lock", 0, 0.5, 0.02); }}},
    {"row-relay", {"row_relay_1", [](Forgery& f) { f.force("row_relay_1", 0, 0.5, 0.02); }}},
    {"start-lock", {"start_lock", [](Forgery& f) { f.end_late("start_lock", 1, 0.05); }}},
    {"operating-ground", {"operating_ground", [](Forgery& f) { f.start_late("operating_ground", 1, 0.03); }}},
    {"progress-light", {"sub_in_progress", [](Forgery& f) { f.end_early("sub_in_progress", 1, 0.05); }}},
    {"grid-fires", {"at_firing_point", [](Forgery& f) { f.scale("delay_grid_v", 0.6); }}},
    {"firing-point", {"delay_firing_v", [](Forgery& f) { f.scale("delay_firing_v", 0.8); }}},
    {"grid-emptied", {"delay_grid_v", [](Forgery& f) { f.scale("delay_grid_v", 1, 6); }}},
    {"step-cycle", {"ry45", [](Forgery& f) { f.delay("ry46", 0.02); }}},
    {"step-on-release", {"step_position", [](Forgery& f) { f.end_late("ry46", 5, 0.02); }}},
    {"nineteen-steps", {"ry45", [](Forgery& f) { f.drop("ry45", 7); }}},
    {"stop-position", {"step_position", [](Forgery& f) { f.delay("ry44", -0.05); }}},
    {"odd-steps", {"ry46", [](Forgery& f) { f.end_early("ry47", 3, 0.04); }}},
    {"odd-positions", {"odd_position", [](Forgery& f) { f.scale("step_position", 1, 1); }}},
    {"limiter-follows", {"ry49", [](Forgery& f) { f.drop("ry49", 4); }}},
    {"ten-pulses", {"output", [](Forgery& f) { f.drop("output", 4); }}},
    {"nine-uncut", {"ry50", [](Forgery& f) { f.force("ry50", 1, f.rise("ry47", 9), 0.02); }}},
    {"tenth-cut", {"output", [](Forgery& f) { f.end_late("output", 10, 0.05); }}},
    {"drum-steps", {"drum_1_1", [](Forgery& f) { f.force("drum_1_1", 2, f.fall("output", 3), 0.3); }}},
    {"no-early-reset", {"reset_ground", [](Forgery& f) { f.force("reset_ground", 1, 0.5, 0.02); }}},
    {"reset-step", {"ry46", [](Forgery& f) { f.drop("ry46", 20); }}},
    {"home", {"step_position", [](Forgery& f) { f.force("step_position", 1, f.rise("reset_pilot", 2) + 0.05, 1); }}},
    {"reset-pilot", {"reset_pilot", [](Forgery& f) { f.force("reset_pilot", 1, 0.5, 0.02); }}},
    {"held-start-relay", {"ry43a", [](Forgery& f) { f.end_early("ry43a", 1, 0.2); }}},
    {"held-no-reset", {"ry46", [](Forgery& f) { f.force("ry46", 1, f.rise("ry44") + 0.3, 0.02); }}},
    {"tapped-completes", {"ry43a", [](Forgery& f) { f.end_early("ry43a", 1, 0.5); }}},
    {"tapped-tenth-pulse", {"output", [](Forgery& f) { f.force("output", 0, f.rise("output", 10) + 0.02, 1); }}},
    {"tapped-resets", {"ry43a", [](Forgery& f) { f.end_late("ry43a", 1, 0.15); }}}};

const Spoilers figure_16_spoilers{
    {"charges", {"limiter_grid_v", [](Forgery& f) { f.force("limiter_grid_v", 20, f.rise("ry49", 10) + 0.02, 0.01); }}},
    {"emptied", {"limiter_grid_v", [](Forgery& f) { f.scale("limiter_grid_v", 1, 2); }}},
    {"short-below-firing", {"at_firing_point", [](Forgery& f) { f.scale("limiter_grid_v", 4); }}},
    {"short-pass", {"output", [](Forgery& f) { f.drop("output", 4); }}},
    {"long-fires", {"at_firing_point", [](Forgery& f) { f.scale("limiter_grid_v", 0.4); }}},
    {"firing-point", {"limiter_firing_v", [](Forgery& f) { f.scale("limiter_firing_v", 1.2); }}},
    {"long-cut", {"output", [](Forgery& f) { f.end_late("output", 10, 0.05); }}},
    {"cut-is-longest", {"output", [](Forgery& f) { f.force("output", 0, f.rise("output", 10) + 0.02, 1); }}},
    {"recovers", {"ry50", [](Forgery& f) { f.end_early("ry50", 1, 0.1); }}}};

const Spoilers figure_17_spoilers{
    {"relays-pull-in", {"row_relay_1", [](Forgery& f) { f.start_late("row_relay_1", 2, 0.15); }}},
    {"delayed-relay", {"delayed_add", [](Forgery& f) { f.delay("delayed_add", -0.04); }}},
    {"pulse-begins", {"output", [](Forgery& f) { f.start_late("row_relay_1", 1, 0.06); }}},
    {"limiter-ends-pulse", {"output", [](Forgery& f) { f.end_early("output", 1, 0.05); }}},
    {"one-pulse", {"output", [](Forgery& f) { f.force("output", 0, f.rise("output") + 0.05, 0.01); }}},
    {"row-lock", {"row_column_lock", [](Forgery& f) { f.end_early("row_column_lock", 1, 0.05); }}},
    {"drum-steps", {"drum_1_1", [](Forgery& f) { f.delay("drum_1_1", -0.05); }}},
    {"comes-to-rest", {"ry50", [](Forgery& f) { f.end_late("ry50", 2, 9); }}},
    {"short-locks-up", {"ry48", [](Forgery& f) { f.end_early("ry48", 1, 0.08); }}},
    {"short-releases", {"ry48", [](Forgery& f) { f.end_late("ry48", 1, 0.12); }}},
    {"long-holds-relays", {"ry48", [](Forgery& f) { f.end_early("ry48", 2, 0.2); }}},
    {"long-no-second-pulse", {"output", [](Forgery& f) { f.force("output", 1, f.fall("output", 2) + 0.1, 0.05); }}},
    {"same-length", {"output", [](Forgery& f) { f.end_late("output", 2, 0.008); }}}};
// clang-format on

Waveform reference_trace(const std::string& name) {
    return parse_vcd(bench::project_file("traces/" + name + ".vcd"), name);
}

void expect_each_rule_to_fail(const std::string& figure, const Spoilers& spoilers) {
    const RuleSet rules = parse_rules(figure_rules(figure), figure);
    EXPECT_EQ(rules.rules.size(), spoilers.size());
    for (std::size_t i = 0; i < rules.rules.size(); ++i) {
        const std::string& id = rules.rules[i].id;
        SCOPED_TRACE(id);
        EXPECT_THAT(rules.rules[i].source, testing::MatchesRegex("[1-3](\\.[0-9])+"));
        const bool tapped = id.rfind("tapped", 0) == 0;
        std::vector<NamedWaveform> traces{
            {"t", reference_trace("figure-" + figure + (tapped ? "-tapped" : ""))}};
        EXPECT_EQ(check_rules(rules, traces, Gaps::fail)[i].status, Verdict::Status::passed);
        Forgery forgery(traces[0].waveform);
        spoilers.at(id).spoil(forgery);
        const Verdict verdict = check_rules(rules, traces, Gaps::fail)[i];
        EXPECT_EQ(verdict.breach.value_or(Breach{"nothing", 0, ""}).signal, spoilers.at(id).signal)
            << verdict.account();
    }
}

TEST(FigureRules, EachOfFigure13CanFail) {
    expect_each_rule_to_fail("13", figure_13_spoilers);
}

TEST(FigureRules, EachOfFigure16CanFail) {
    expect_each_rule_to_fail("16", figure_16_spoilers);
}

TEST(FigureRules, EachOfFigure17CanFail) {
    expect_each_rule_to_fail("17", figure_17_spoilers);
}

TEST(FigureRules, NonePassesOnATraceInWhichNothingHappens) {
    for (const std::string figure : {"13", "16", "17"}) {
        Waveform still = reference_trace("figure-" + figure);
        for (Signal& signal : still.signals) signal.samples = {{0, 0}};
        for (const Verdict& verdict :
             check_rules(parse_rules(figure_rules(figure), figure), {{"t", still}}, Gaps::excuse)) {
            EXPECT_NE(verdict.status, Verdict::Status::passed) << verdict.rule.id;
        }
    }
}

TEST(FigureRules, HoldOnACaptureWithAnotherClockAndWorseBounce) {
    for (const Scenario& scenario : scenarios()) {
        Waveform capture = reference_trace(std::string(scenario.name));
        for (Signal& signal : capture.signals) {
            if (signal.probe.kind == ProbeKind::bit) {
                const std::vector<Pulse> clean = pulses(signal, 0.004);
                signal.samples = {{0, 0}};
                for (const auto [rise, fall] : clean) {
                    signal.samples.insert(signal.samples.end(),
                                          {{rise, 1}, {rise + 0.001, 0}, {rise + 0.003, 1}});
                    if (fall < capture.span.to) signal.samples.push_back({fall, 0});
                }
            }
            for (Sample& sample : signal.samples) sample.time = 3600 + 1.1 * sample.time;
        }
        capture.span = {3600, 3600 + 1.1 * capture.span.to};
        for (const Verdict& verdict : check_rules(parse_rules(figure_rules(scenario.figure), "r"),
                                                  {{"capture", capture}}, Gaps::excuse)) {
            EXPECT_FALSE(verdict.breach) << verdict.rule.id << " " << verdict.account();
        }
    }
}

}  // namespace
}  // namespace mitab

// What the rules make of noise, of a converter's steps, and of stretches that were not recorded.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <random>

#include "testbenches/support/shell.hpp"
#include "traces/csv/reader.hpp"
#include "traces/rules/foreign.hpp"
#include "traces/rules/scenarios.hpp"
#include "traces/rules/verdict.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

using testing::HasSubstr;
using Volts = std::function<double(double time)>;

struct Oscilloscope {
    double rate;
    double noise;
    double step;
    unsigned seed = 1958;

    /// Its export of some channels, by name.
    std::string csv(const std::map<std::string, Volts>& channels, double length) const {
        std::mt19937 random(seed);
        std::normal_distribution<double> gauss;
        std::string text = "Time [s]";
        for (const auto& channel : channels) text += fmt::format(",{} (V)", channel.first);
        for (int i = 0; i <= length * rate; ++i) {
            text += fmt::format("\n{:.6f}", i / rate);
            for (const auto& channel : channels) {
                const double volts = channel.second(i / rate) + noise * gauss(random);
                text += fmt::format(",{:.4g}", step > 0 ? step * std::round(volts / step) : volts);
            }
        }
        return text;
    }
};

std::vector<Verdict> verdicts_on_table(const std::string& csv, std::string_view rules,
                                       const SignalMap& map = {}) {
    const RuleSet set = parse_rules(rules, "r");
    CsvReader reader(TraceText::of(csv, "t"), {});
    return check_rules(set, {{"t", read_for_rules(reader, {set}, map)}}, Gaps::excuse);
}

std::string failures_among(const std::vector<Verdict>& verdicts) {
    std::string text;
    for (const Verdict& verdict : verdicts) {
        if (verdict.status == Verdict::Status::passed) continue;
        text += fmt::format("{}: {}\n", verdict.rule.id, verdict.account());
    }
    return text;
}

const std::vector<Oscilloscope> oscilloscopes{{2000, 0, 0},       {2000, 0, 40.0 / 256},
                                              {2000, 0.15, 0.16}, {1000, 0.2, 0.4},
                                              {10000, 0.5, 0.4},  {5000, 0.3, 0}};

std::string figure_16_failures(const Oscilloscope& scope, bool straight) {
    static const Waveform figure = parse_vcd(bench::project_file("traces/figure-16.vcd"), "16");
    std::map<std::string, Volts> channels;
    for (const char* line : {"ry49", "ry50", "output"}) {
        channels[line] = [&signal = figure[line]](double time) { return 24 * signal.at(time); };
    }
    const std::vector<Pulse> input = pulses(figure["ry49"], 0.004);
    const double fired = pulses(figure["ry50"], 0.004).at(0).rise;
    channels["limiter_grid_v"] = [&, &grid = figure["limiter_grid_v"]](double time) {
        for (const Pulse& pulse : input) {
            const double end = std::min(pulse.fall - 0.001, fired);
            if (!straight || time < pulse.rise || time > end) continue;
            return grid.at(end) * (time - pulse.rise) / (end - pulse.rise);
        }
        return grid.at(time);
    };
    return failures_among(verdicts_on_table(scope.csv(channels, figure.span.to), figure_rules("16"),
                                            {{"ry49", "ry49@12V"},
                                             {"ry50", "ry50@12V"},
                                             {"output", "output@12V"},
                                             {"limiter_firing_v", "28V"}}));
}

TEST(Noise, LeavesFigure16Holding) {
    for (const Oscilloscope& scope : oscilloscopes) {
        EXPECT_EQ(figure_16_failures(scope, false), "") << scope.rate << " " << scope.noise;
    }
}

TEST(Noise, DoesNotHideACapacitorThatChargesInAStraightLine) {
    for (const Oscilloscope& scope : oscilloscopes) {
        EXPECT_THAT(figure_16_failures(scope, true), testing::StartsWith("charges: "));
    }
}

TEST(Noise, PassesNoShapeButAnExponential) {
    const auto charge = [](double t) { return 30 * (1 - std::exp(-t / 0.1)); };
    const std::map<std::string, Volts> others{
        {"line", [](double t) { return 150 * t; }},
        {"flat", [](double /*t*/) { return 20; }},
        {"step", [](double t) { return t < 0.05 ? 0 : 20; }},
        {"steepening", [](double t) { return 5 * std::exp(t / 0.1); }},
        {"clipped line", [](double t) { return std::min(300 * t, 30.0); }},
        {"spiked", [&](double t) { return charge(t) + (std::abs(t - 0.1) < 0.0011 ? 8 : 0); }}};
    const std::string rule = "rule r\nexponential v within 3%";
    for (Oscilloscope scope : oscilloscopes) {
        for (scope.seed = 0; scope.seed < 10; ++scope.seed) {
            const Verdict sound = verdicts_on_table(scope.csv({{"v", charge}}, 0.2), rule)[0];
            ASSERT_EQ(failures_among({sound}), "") << scope.noise;
            EXPECT_NEAR(sound.measurements.at(0).min, 0.1, 0.005);
            for (const auto& [name, shape] : others) {
                EXPECT_TRUE(verdicts_on_table(scope.csv({{"v", shape}}, 0.2), rule)[0].breach)
                    << name << " " << scope.noise << " " << scope.seed;
            }
        }
    }
}

TEST(Noise, MakesNoEdgesAndBreaksNoLevel) {
    const Volts slow = [](double t) {
        return std::clamp(60 * (0.5 - std::abs(t - 0.5)), 0.0, 24.0);
    };
    const std::string csv = Oscilloscope{5000, 0.4, 0.2}.csv({{"v", slow}}, 1);
    EXPECT_EQ(failures_among(verdicts_on_table(csv,
                                               "signal up = v above 12\nrule r\ncount up.rise 1\n"
                                               "count s.rise 1\ndelay start s.rise 195ms..205ms\n"
                                               "holds v 23.5..24.5 from start+410ms to start+590ms",
                                               {{"s", "v@12V"}})),
              "");
    const Volts dipped = [](double t) { return std::abs(t - 0.5) < 0.0001 ? 19 : 24; };
    EXPECT_TRUE(verdicts_on_table(Oscilloscope{5000, 0.4, 0.2}.csv({{"v", dipped}}, 1),
                                  "rule r\nholds v 22..")[0]
                    .breach);
}

/// a: pulses at 1 and 8, unknown from 4 to 6 and high just after. b: one pulse from 2 to 7.
Verdict verdict_with_gap(const std::string& rules) {
    return verdicts_on_table(
               "Time [s],a,b,late,never\n0,0,0,X,X\n0.5,0,0,0,X\n1,1,0,1,X\n2,0,1,0,X\n4,X,1,0,X\n"
               "6,1,1,0,X\n7,0,0,0,X\n8,1,0,0,X\n9,0,0,0,X\n10,0,0,0,X\n",
               rules)
        .at(0);
}

TEST(Unknowns, AreNoEvidenceForAnEdgeOrACount) {
    for (const char* rules :
         {"rule r\ncount a.rise 0..", "rule r\ncount never.rise 0",
          "rule r\ncount late.rise 0 to start+300ms", "rule r\norder a.rise a.rise[2]",
          "rule r\norder a.rise[-2] end", "rule r\nequal a within 99%",
          "rule r\neach a.rise count b.rise 0..", "rule r\nholds late 0..1 while a",
          "signal up = a above 0.5\nrule r\ncount up.fall 0..",
          "case c from a.rise\nrule r\ncount b.rise 0..",
          "case c from b.rise unless count a.rise 9\nrule r\ncount b.rise 1",
          "case c from b.rise when count a.rise 9\nrule r\ncount b.rise 1"}) {
        const Verdict verdict = verdict_with_gap(rules);
        EXPECT_EQ(verdict.status, Verdict::Status::failed) << rules;
        EXPECT_THAT(verdict.account(), HasSubstr("is unknown for")) << rules;
    }
}

TEST(Unknowns, LeaveTheRestOfATraceAsEvidence) {
    for (const char* check : {"delay a.rise a.fall 1s", "delay a.rise[-1] a.fall[-1] 1s",
                              "count a.rise 1 to start+4s", "count a.rise 1 from start+6s"}) {
        EXPECT_EQ(failures_among({verdict_with_gap(std::string("rule r\n") + check)}), "");
    }
    EXPECT_EQ(verdict_with_gap("rule r\ncount late.rise 1").account(),
              "late has no value for the first: 500.0 ms; count of late.rise: 1");
}

}  // namespace
}  // namespace mitab

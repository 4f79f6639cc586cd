// The model against ngspice, through the command that users run.

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "study/spice/comparison.hpp"
#include "testbenches/support/shell.hpp"
#include "traces/rules/scenarios.hpp"

namespace mitab::bench {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

class Spice : public testing::Test, protected Shell {
protected:
    /// The quantities by name, once each is seen to be within the tolerance that users are
    /// promised.
    std::map<std::string, double> agreed(std::string_view script, const std::string& flags = "") {
        const Outcome outcome =
            run("mitab spice - --compare --json --svg plot.svg " + flags, script);
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        const json result = json::parse(outcome.out);
        EXPECT_EQ(result["passed"], true);
        std::map<std::string, double> values;
        for (const json& q : result["quantities"]) {
            const double theirs = q["ngspice"];
            const double least = q["unit"] == "s" ? 1e-3 : q["unit"] == "V" ? 0.02 : 1e-4;
            const double share = q["unit"].get<std::string>().empty() ? 0 : 0.02;
            EXPECT_NEAR(q["model"].get<double>(), theirs, std::max(least, share * theirs)) << q;
            values[q["name"]] = theirs;
        }
        EXPECT_THAT(read("plot.svg"), HasSubstr("ngspice"));
        return values;
    }
};

TEST_F(Spice, AgreesOnFigure13) {
    const auto values = agreed(find_scenario("figure-13").script);
    EXPECT_EQ(values.at("output pulse count"), 10);
    EXPECT_EQ(values.at("drum_1_20 final position"), 10);
    EXPECT_LT(values.at("supply_48_v lowest"), 45);
    EXPECT_GT(values.at("delay_grid_v peak"), 25);
    EXPECT_GT(values.at("coil_1_1_a peak"), 0.2);
}

TEST_F(Spice, AgreesOnFigure13Tapped) {
    EXPECT_EQ(agreed(find_scenario("figure-13-tapped").script).at("output pulse count"), 10);
}

TEST_F(Spice, AgreesOnFigure16) {
    const auto values = agreed(find_scenario("figure-16").script);
    EXPECT_GT(values.at("output width 10"), 2 * values.at("output width 9"));
}

TEST_F(Spice, AgreesOnFigure17) {
    const auto values = agreed(find_scenario("figure-17").script);
    EXPECT_EQ(values.at("output pulse count"), 2);
    EXPECT_GT(values.at("limiter_grid_v peak"), 25);
}

TEST_F(Spice, AgreesOnTheDialAKnobAndFaults) {
    const auto values = agreed(
        "cell 2 2 setup\ndial 3\nknob pulse_length 0.3\nfault drum.1.1:stuck\ntap add-row 1\nwait "
        "ready",
        "--fault drum.1.2:open-coil --fault row_relay_1.3:open --fault row_relay_3.3:welded");
    EXPECT_EQ(values.at("drum_2_2 final position"), 3);
    EXPECT_EQ(values.at("drum_3_3 final position"), 1);
    EXPECT_EQ(values.at("drum_1_3 final position"), 0);
    EXPECT_LT(values.at("output width 1"), 0.1);
}

TEST_F(Spice, AgreesThatTheLimitersShortEndSpoilsAnAdd) {
    const auto values = agreed("knob pulse_length 0\ntap add-row 1\nwait ready");
    EXPECT_EQ(values.at("drum_1_1 final position"), 0);
}

TEST_F(Spice, ARunThatMakesNoHeadwayIsStopped) {
    write("ngspice",
          "#!/bin/sh\n{ printf '\\t0 time\\nBinary:\\n'; head -c 99999 /dev/zero; } >$4\n"
          "exec sleep 600\n");
    const Outcome outcome =
        run("chmod +x ngspice; PATH=.:$PATH mitab spice - --compare", "wait 1s");
    EXPECT_EQ(outcome.status, 3);
    EXPECT_THAT(outcome.err, HasSubstr("no headway"));
}

TEST_F(Spice, TheDeckRunsAloneAndOnlyHandsDriveIt) {
    ASSERT_EQ(run("mitab spice - -o add.cir", "tap add-row 2\nwait 200ms").status, 0);
    const std::string deck = read("add.cir");
    EXPECT_THAT(deck, Not(HasSubstr("drum_1_1")));
    EXPECT_EQ(run("grep -o '^V[a-z0-9_]* .* pwl' add.cir | cut -d' ' -f1").out,
              "Vbutton_add_row_2_at\n");
    EXPECT_THAT(run("ngspice -b add.cir").out, testing::ContainsRegex("final_drum_2_20 *= *1\\.0"));

    // The relay times are ngspice's own: with a weaker coil in the deck alone, nothing is added.
    const Outcome altered =
        run("sed '/^Xry48_coil/s/r=500/r=5000/' add.cir >weak.cir; ngspice -b weak.cir");
    EXPECT_THAT(altered.out, testing::ContainsRegex("final_drum_2_20 *= *0\\.0"));
}

TEST_F(Spice, BadRequestsAreRefusedAndLeaveOldFilesAlone) {
    write("old.cir", "old");
    write("s", "wait 1h");
    EXPECT_THAT(run("mitab spice s --compare -o old.cir").err, HasSubstr("at most 120 s"));
    EXPECT_EQ(run("echo 'wait ready' | mitab spice - --cold -o old.cir").status, 3);
    EXPECT_EQ(read("old.cir"), "old");
    EXPECT_THAT(run("mitab spice s -o s").err, HasSubstr("also an input"));
    EXPECT_THAT(run("m=$(command -v mitab); echo 'wait 1ms' | PATH=. $m spice - --compare").err,
                HasSubstr("install the package ngspice"));
}

TEST(SpiceComparison, FailsOnACountAWidthOrAPeak) {
    const auto waveform = [](ProbeKind kind, double level, double fall, double peak) {
        Waveform result;
        result.span = {0, 2};
        result.signals = {
            {{"output", "", kind, "", "", false}, {{0, 0}, {1, level}, {fall, 0}}},
            {{"delay_grid_v", "", ProbeKind::real, "V", "", false}, {{0, 0}, {1, peak}}}};
        return result;
    };
    const auto failures = [&](double level, double fall, double peak) {
        std::string names;
        for (const Quantity& q : compare(waveform(ProbeKind::bit, 1, 1.1, 30),
                                         waveform(ProbeKind::real, level, fall, peak))) {
            if (!q.passed()) names += q.name;
        }
        return names;
    };
    EXPECT_EQ(failures(48, 1.1015, 30.5), "");
    EXPECT_EQ(failures(0, 1.1, 30), "pulse count");
    EXPECT_EQ(failures(48, 1.103, 30), "width 1");
    EXPECT_EQ(failures(48, 1.1, 31), "peak");
}

}  // namespace mitab::bench

// MITAB against ngspice, through the command that users run.

#include <gmock/gmock.h>

#include "testbenches/spice/spice_bench.hpp"
#include "traces/rules/scenarios.hpp"

namespace mitab::bench {

using testing::HasSubstr;
using testing::Not;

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

TEST_F(Spice, AgreesThroughAPowerCut) {
    EXPECT_LT(agreed("tap add-row 1\npower off\nwait 200ms").at("supply_48_v lowest"), 1);
}

TEST_F(Spice, AgreesOnAShortedOutput) {
    const auto values = agreed("fault wire.output:grounded\ntap add-row 1\nwait 200ms");
    EXPECT_GT(values.at("fuse_48v_a peak"), 20);
}

TEST_F(Spice, AgreesAtTheHighestSpeed) {
    const auto values = agreed("knob speed 1\ntap sub-row 1\nwait 300ms");
    EXPECT_GE(values.at("contact_ry46_interrupter pulse count"), 5);
}

TEST_F(Spice, ARunThatMakesNoHeadwayIsStopped) {
    write("ngspice",
          "#!/bin/sh\n{ printf '\\t0 time\\nBinary:\\n'; head -c 999999 /dev/zero; } >$4\n"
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
              "Vbutton_add_row_2_at\nVrunning\n");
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

}  // namespace mitab::bench

// What the wiring does when a knob is turned too far, a part fails or the power goes.

#include <fmt/core.h>

#include "mitab/errors.hpp"
#include "testbenches/models/machine_bench.hpp"

namespace mitab::bench {

class Abuse : public MachineBench {
protected:
    void light(int count) {
        for (int n = 0; n < count; ++n)
            work(fmt::format("light {} {} white", n / 20 + 1, n % 20 + 1));
    }
    void expect_blown_only(Fuse which) {
        for (const Fuse fuse : {Fuse::main, Fuse::dc24, Fuse::dc48, Fuse::lamps}) {
            EXPECT_EQ(face().blown(fuse), fuse == which) << static_cast<int>(fuse);
        }
    }
};

TEST_F(Abuse, TheSpeedKnobsFastEndMakesDrumsMissSteps) {
    work("knob speed 1");
    const Waveform traced = record({"output"}, "tap sub-row 1\nwait ready");
    EXPECT_EQ(pulses(traced["output"], debounce).size(), 10);
    EXPECT_THAT(row(1), testing::Each(testing::Lt(10)));
}

TEST_F(Abuse, TheSpeedKnobsSlowEndStillSubtracts) {
    work("knob speed 0\ntap sub-row 1\nwait ready");
    EXPECT_THAT(row(1), testing::Each(10));
    EXPECT_GT(seconds(face().now()), 2);
}

TEST_F(Abuse, TheLimitersShortEndMakesAnAddFail) {
    work("knob pulse_length 0");
    const Waveform traced = record({"output"}, "tap add-row 1\nwait ready");
    EXPECT_EQ(pulses(traced["output"], debounce).size(), 1);
    EXPECT_THAT(row(1), testing::Each(0));
}

TEST_F(Abuse, ADeadLimiterTubeOnAFullRowBlowsThe48VoltFuse) {
    work("fault tube.limiter:dead\ntap add-row 1\nwait 30s");
    expect_blown_only(Fuse::dc48);
    EXPECT_FALSE(face().lit(Pilot::dc48));
    // The add relay is still locked, so a new fuse goes the same way.
    work("replace fuse 48v\nwait 1s");
    EXPECT_FALSE(face().blown(Fuse::dc48));
    work("wait 30s");
    expect_blown_only(Fuse::dc48);
}

TEST_F(Abuse, ADeadLimiterTubeOnHalfARowOnlyHums) {
    for (int c = 1; c <= 10; ++c) work(fmt::format("cell 1 {} off", c));
    const ScriptResult result =
        attempt("fault tube.limiter:dead\ntap add-row 1\nwait 1h\nwait ready");
    EXPECT_THAT(result.message, testing::HasSubstr("a pulse has not ended"));
    EXPECT_FALSE(face().blown(Fuse::dc48));
}

TEST_F(Abuse, BackToBackSubtractionsBlowNothing) {
    for (int n = 0; n < 220; ++n) work("tap sub-row 1\nwait ready");
    EXPECT_THAT(row(1), testing::Each(0));
    EXPECT_FALSE(face().blown(Fuse::dc48));
}

TEST_F(Abuse, TwentyLampsBurnForHoursOnTheSmallerFuse) {
    work("set fuse.12v_amps 0.75");
    light(20);
    work("wait 8h");
    EXPECT_FALSE(face().blown(Fuse::lamps));
    EXPECT_EQ(face().lamp(1, 20), Light::white);
}

TEST_F(Abuse, AGrossOverloadBlowsTheLampFuse) {
    light(60);
    work("wait 10s");
    expect_blown_only(Fuse::lamps);
    EXPECT_EQ(face().lamp(1, 1), Light::off);
    EXPECT_THAT(attempt("wait ready").message, testing::HasSubstr("the 12v fuse is blown"));
}

TEST_F(Abuse, TheSteppingSwitchWaitsForTheHeaters) {
    work("cold\ntap add-row 1\nwait 1s");
    EXPECT_FALSE(face().lit(Pilot::dc24));
    work("power on\ntap sub-row 1\nwait 11s");
    EXPECT_TRUE(face().lit(Pilot::sub_in_progress));
    EXPECT_EQ(machine().step_position(), 20);
    EXPECT_THAT(row(1), testing::Each(0));
    work("wait ready");
    EXPECT_THAT(row(1), testing::Each(10));
}

TEST_F(Abuse, AnAddBeforeTheHeatersAreWarmBlowsThe48VoltFuse) {
    work("cold\npower on\ntap add-row 1\nwait ready");
    expect_blown_only(Fuse::dc48);
}

TEST_F(Abuse, AfterAPowerCutTheWipersHomeWithoutPulsing) {
    work("tap sub-row 1\nwait 500ms\npower off\nwait 1s");
    const std::vector<int> before = row(1);
    EXPECT_THAT(machine().step_position(), testing::AllOf(testing::Gt(5), testing::Lt(15)));
    work("power on\nwait ready");
    EXPECT_EQ(machine().step_position(), 20);
    EXPECT_EQ(row(1), before);
}

TEST_F(Abuse, AFullRowPullsDownBothSections) {
    const double idle_24 = read("supply_24_v");
    const double idle_48 = read("supply_48_v");
    EXPECT_NEAR(idle_48, 48, 1);
    work("press add-row 1\nwait 170ms");
    // Ohm's law. The current passes both sections, of 0.6 ohm each, but only the second's choke,
    // which has 0.18 of that. The equalizers draw a little less as the voltage falls.
    const double amps = read("supply_48_a");
    EXPECT_NEAR(amps, 20 * read("coil_1_1_a"), 0.15);
    EXPECT_NEAR(idle_48 - read("supply_48_v"), (0.6 + 0.42) * amps, 0.2);
    EXPECT_NEAR(idle_24 - read("supply_24_v"), 0.42 * amps, 0.2);
}

TEST_F(Abuse, BothFiringPointsAreWhereTheReportSetsThem) {
    work("press sub-row 1\nwait 40ms");
    for (const char* probe : {"delay_firing_v", "limiter_firing_v"}) {
        EXPECT_THAT(read(probe), testing::AllOf(testing::Gt(25), testing::Lt(30))) << probe;
    }
}

TEST_F(Abuse, FaultyDrumsStandStillFromTheirAppointedTime) {
    work(
        "fault drum.1.1:stuck\nfault drum.1.2:open-coil\nfault drum.1.3:stuck@800ms\n"
        "fault drum.1.4.ag:open\nfault wire.feed_1_5:cut\ntap sub-row 1\nwait ready");
    EXPECT_THAT(row(1), testing::ElementsAre(0, 0, 5, 0, 0, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10,
                                             10, 10, 10, 10, 10));
}

TEST_F(Abuse, WithoutTheStopRelayTheSwitchRunsOn) {
    const ScriptResult result = attempt("fault ry44:open-coil\ntap sub-row 1\nwait ready");
    EXPECT_EQ(result.status, ScriptResult::Status::malfunction);
    EXPECT_THAT(result.message, testing::HasSubstr("has not come to rest"));
    EXPECT_NEAR(seconds(face().now()), 60.1, 1e-9);
}

TEST_F(Abuse, AWeldedAccessContactPutsItsCellInEveryLine) {
    work("fault row_relay_2.7:welded\ntap add-row 1\nwait ready");
    EXPECT_EQ(face().drum(2, 7), 1);
    EXPECT_EQ(face().drum(2, 8), 0);
}

TEST_F(Abuse, AHeldButtonKeepsAnotherRowLockedByASneakPath) {
    work("switch add dial\npress add-row 1\ntap add-row 2\ndial 2\ndial 3");
    EXPECT_THAT(row(2), testing::Each(5));
}

TEST_F(Abuse, ALeakyCapacitorSlowsTheTenPulser) {
    work("tap sub-row 1\nwait ready");
    const Time sound = face().now();
    work("fault capacitor.delay:leaky\ntap sub-row 1\nwait ready");
    EXPECT_GT(seconds(face().now() - sound), 1.1 * seconds(sound));
}

TEST_F(Abuse, AShortBlowsTheFuseThatFeedsIt) {
    work("fault wire.setup_bus:grounded\nwait 1s");
    EXPECT_FALSE(face().blown(Fuse::dc48));
    work("switch setup battery\nwait 1s");
    expect_blown_only(Fuse::dc48);
    EXPECT_NEAR(read("supply_48_v"), 48, 1);
}

TEST_F(Abuse, UnknownFaultsAndPlacesAreRefused) {
    EXPECT_THAT(
        [&] {
            machine().inject({"ry4", "stuck"});
        },
        testing::ThrowsMessage<InputError>(testing::HasSubstr("did you mean")));
    EXPECT_THAT(
        [&] {
            machine().inject({"ry44", "dead"});
        },
        testing::ThrowsMessage<InputError>(testing::HasSubstr("open-coil or stuck")));
    EXPECT_THROW(machine().perform(Tap{Button::column, 21}), InputError);
    EXPECT_THROW(machine().perform(Wait{max_simulated_time + Time{1}}), InputError);
}

/// "Well inside the range where the machine works."
class Margin : public MachineBench, public testing::WithParamInterface<const char*> {};

TEST_P(Margin, TheMachineStillWorks) {
    work(std::string(GetParam()) +
         "\ntap sub-row 1\nwait ready\ntap add-row 2\nwait ready\n"
         "switch add dial\ntap add-row 3\ndial 7");
    EXPECT_THAT(row(1), testing::Each(10));
    EXPECT_THAT(row(2), testing::Each(1));
    EXPECT_THAT(row(3), testing::Each(7));
}

INSTANTIATE_TEST_SUITE_P(
    Defaults, Margin,
    testing::Values("set mains.volts 105", "set mains.volts 125", "set seed 7", "set spread 0.08",
                    "set contact.rebounds 0", "set contact.bounce_time 0.003", "knob speed 0.8",
                    "knob pulse_length 0.3", "knob pulse_length 1", "knob delay_sensitivity 0.28",
                    "knob delay_sensitivity 0.48", "knob limiter_sensitivity 0.28",
                    "knob limiter_sensitivity 0.48"));

}  // namespace mitab::bench

// The network's awkward cases, each against its solution on paper.

#include "testbenches/network/bench.hpp"

namespace mitab::bench {

using std::exp;

const std::string switched_24 = "battery b bus ground volts=24\nmake s.a bus on\n";

TEST_F(Solved, TwoStagesOfResistanceAndCapacitance) {
    wire(switched_24 + R"(resistor r1 on a ohms=10k
                          capacitor c1 a ground farads=10u
                          resistor r2 a z ohms=10k
                          capacitor c2 z ground farads=10u)");
    press();
    const double slow = (3 - std::sqrt(5)) / 0.2;
    const double fast = (3 + std::sqrt(5)) / 0.2;
    follows("z_v", 0.1, [&](double t) {
        return 24 * (1 - (fast * exp(-slow * t) - slow * exp(-fast * t)) / (fast - slow));
    });
    EXPECT_NEAR(read("z_v"), 5.12, 0.005);
}

TEST_F(Solved, Ringing) {
    wire(switched_24 + "inductor l on a henries=1 ohms=20\ncapacitor c a ground farads=100u");
    press();
    const double omega = std::sqrt(1e4 - 100);
    follows("a_v", 0.3, [&](double t) {
        return 24 * (1 - exp(-10 * t) * (std::cos(omega * t) + 10 / omega * std::sin(omega * t)));
    });
}

TEST_F(Solved, CriticalDamping) {
    wire(switched_24 + "inductor l on a henries=1 ohms=200\ncapacitor c a ground farads=100u");
    press();
    follows("l_a", 0.05, [](double t) { return 24 * t * exp(-100 * t); });
}

TEST_F(Solved, RingingThatNeverDecays) {
    wire(switched_24 + "inductor l on a henries=1\ncapacitor c a ground farads=100u");
    press();
    follows("a_v", 1000, [](double t) { return 24 * (1 - std::cos(100 * t)); });
}

TEST_F(Solved, ABareInductorOnABatteryRampsForEver) {
    wire(switched_24 + "inductor l on ground henries=2\nresistor r on ground ohms=12");
    press();
    follows("b_a", 1e5, [](double t) { return -12 * t - 2; });
}

TEST_F(Solved, ChargeLeftAloneStaysForAYear) {
    wire(switched_24 + R"(capacitor c1 on ground farads=1n
                          resistor r on a ohms=1
                          capacitor c2 a ground farads=3n)");
    press();
    wait(1e-3);
    release();
    follows("a_v", 3e7, [](double /*t*/) { return 24; });
    EXPECT_TRUE(circuit->at_rest());
}

TEST_F(Solved, CapacitorsThatAreJoinedKeepTheirCharge) {
    wire(R"(battery b bus ground volts=24
            break s.charge bus a
            make s.share a z
            capacitor c1 a ground farads=10u
            capacitor c2 z ground farads=30u
            resistor r z ground ohms=100k)");
    press();
    follows("a_v", 2, [](double t) { return 6 * exp(-t / 4); });
}

TEST_F(Solved, CapacitorsInSeriesAcrossABatteryDivideItsVoltage) {
    wire(switched_24 + "capacitor c1 on a farads=1u\ncapacitor c2 a ground farads=3u");
    press();
    EXPECT_THAT(read("a_v"), Exactly(6));
}

TEST_F(Solved, InductorsPutInSeriesKeepTheirFlux) {
    wire(R"(battery b bus ground volts=24
            inductor l1 bus a henries=1 ohms=12
            break s.shunt a ground
            inductor l2 a ground henries=3 ohms=12)");
    press();
    follows("l2_a", 0.5, [](double t) { return 1 - 0.5 * exp(-6 * t); });
}

TEST_F(Solved, ACircuitOffGroundIsMeasuredFromItsBattery) {
    wire(R"(battery b plus minus volts=24 ohms=100
            make s.a plus on
            resistor r on a ohms=900
            capacitor c a minus farads=100u)");
    press();
    follows("a_v", 0.2, [](double t) { return 24 * (1 - exp(-10 * t)); });
}

TEST_F(Solved, APieceThatIsCutOffGoesOnByItself) {
    wire(R"(battery b bus ground volts=24
            break s.top bus a
            break s.foot z ground
            capacitor c a z farads=100u
            resistor r a z ohms=1k)");
    press();
    follows("r_a", 0.2, [](double t) { return 0.024 * exp(-10 * t); });
    EXPECT_THAT(read("a_v") - read("z_v"), Exactly(24 * exp(-10 * now())));
}

TEST_F(Solved, TwentyEqualCoilsBehindAResistanceAndALateOne) {
    wire(R"(battery b bus ground volts=48 ohms=10
            make s.a bus on
            button late
            make late.a bus last
            for n in 1..19
              relay k{n} on ground ohms=200 henries=2 eddy_ohms=600
            end
            relay k20 last ground ohms=200 henries=2 eddy_ohms=600)");
    const auto rate = [](double ohms) { return 1 / (2 * (1 / ohms + 1 / 600.0)); };
    press();
    follows("coil_k7_a", 0.02, [&](double t) { return 48 / 390.0 * (1 - exp(-rate(390) * t)); });
    wait(1);
    press("late");
    const double mean = 0.95 * 48 / 390;
    follows("coil_k20_a", 0.02, [&](double t) {
        return 0.12 + (mean - 0.12) * exp(-rate(400) * t) - mean * exp(-rate(200) * t);
    });
    EXPECT_EQ(read("k20"), 1);
    double sum = read("b_a");
    for (int n = 1; n <= 20; ++n) sum += read("k" + std::to_string(n) + "_a");
    EXPECT_THAT(sum, Exactly(0));
}

TEST_F(Solved, AWindingDrivesAnother) {
    wire(switched_24 + R"(relay k on ground ohms=100 henries=1 eddy_ohms=1M
                          winding k.second a z ohms=100 turns=2
                          resistor load a z ohms=300)");
    press();
    const double siemens = 1 / 100.0 + 4 / 400.0 + 1e-6;
    follows("load_a", 0.05, [&](double t) { return 2 * 0.24 / siemens / 400 * exp(-t / siemens); });
}

TEST_F(Solved, ASlugDelaysTheRelease) {
    wire(switched_24 + R"(relay k on ground ohms=500 henries=5 eddy_ohms=1500 drop_out_amps=10m
                          winding k.slug ground ground ohms=50)");
    press();
    wait(2);
    release();
    EXPECT_THAT(time_to_change("k", 1),
                Exactly(5 * (1 / 1500.0 + 1 / 50.0) * std::log(4.8) + 0.25 * 0.004));
}

TEST_F(Solved, ADiodeCatchesABareInductorsKick) {
    wire(switched_24 + R"(inductor l on ground henries=1 ohms=99
                          diode d1 ground mid drop=0.5 ohms=0.5
                          diode d2 mid on drop=0.5 ohms=0.5)");
    press();
    wait(1);
    release();
    follows("l_a", 0.03, [](double t) { return (24 / 99.0 + 0.01) * exp(-100 * t) - 0.01; });
    wait(0.01);
    EXPECT_EQ(read("d1_a"), 0);
}

TEST_F(Solved, ADiodeHoldsThePeakOfARingFarShorterThanTheTimeStep) {
    wire(switched_24 +
         "inductor l on a henries=1u\ndiode d a z drop=0 ohms=0\ncapacitor c z ground farads=1n");
    press();
    wait(1e-3);
    EXPECT_THAT(read("z_v"), Exactly(48));
}

TEST_F(Solved, OfSeveralIdealDiodesOnlyTheHighestConducts) {
    wire(R"(for v in 6, 12, 9
              battery b{v} bus{v} ground volts={v}
              diode d{v} bus{v} out drop=0 ohms=0
            end
            battery high bus ground volts=20
            make s.a bus on
            diode d on out
            resistor r out ground ohms=99)");
    EXPECT_THAT(read("out_v"), Exactly(12));
    EXPECT_EQ(read("d9_a"), 0);
    press();
    EXPECT_THAT(read("r_a"), Exactly(0.193));
    EXPECT_EQ(read("d12_a"), 0);
}

TEST_F(Solved, AlternatingCurrentStartsInItsSteadyState) {
    wire("alternator g a ground volts=100 hertz=60\ninductor l a ground henries=1 ohms=300");
    const double omega = 120 * pi;
    follows("l_a", 0.03, [&](double t) {
        return 100 * std::sqrt(2) / std::hypot(300, omega) *
               std::sin(omega * t - std::atan2(omega, 300));
    });
}

TEST_F(Solved, ResonanceWithoutLossGrowsWithoutEnd) {
    wire(R"(alternator g bus ground volts=1 hertz=50
            make s.a bus on
            inductor l on a henries=1
            capacitor c a ground farads=1/(100*3.141592653589793)/(100*3.141592653589793))");
    press();
    follows("l_a", 1.003, [](double t) { return t / std::sqrt(2) * std::sin(100 * pi * t); });
}

TEST_F(Solved, ABridgeRectifiesAFloatingSecondary) {
    wire(R"(alternator g mains ground volts=100 hertz=50
            transformer t mains ground a z ratio=0.1 ohms=1
            rectifier bridge a z out ground drop=1 ohms=1
            resistor load out ground ohms=97)");
    follows("load_a", 0.0305, [](double t) {
        return std::max(0.0, std::abs(10 * std::sqrt(2) * std::sin(100 * pi * t)) - 2) / 100;
    });
    EXPECT_THAT(read("g_a"), Exactly(0.1 * read("load_a")));
}

TEST_F(Solved, ARectifiedSupplyStartsChargedAndComesToRest) {
    wire(R"(alternator g a z volts=20 hertz=60 ohms=1
            rectifier bridge a z out ground
            capacitor c out ground farads=2000u
            relay k out ground)");
    const double first = read("out_v");
    EXPECT_GT(first, 24);
    EXPECT_EQ(read("k"), 1);
    wait(1);
    EXPECT_THAT(read("out_v"), Exactly(first));
    EXPECT_TRUE(circuit->at_rest());
}

TEST_F(Solved, ABriefCrossingIsNotMissed) {
    // The second peak of this ring is lower than the first, which passes the glow by 0.01%.
    const double peak = 24 * (1 + exp(-10 * pi / std::sqrt(1e4 - 100)));
    wire(switched_24 + "inductor l on a henries=1 ohms=20\ncapacitor c a ground farads=100u\n" +
         "lamp near a ground ohms=1000M volts=" + std::to_string(0.9999 * peak / 0.4) +
         "\nlamp far a ground ohms=1000M volts=" + std::to_string(1.0001 * peak / 0.4));
    press();
    EXPECT_NEAR(time_to_change("near", 0.05), pi / std::sqrt(1e4 - 100), 3e-4);
    EXPECT_EQ(read("near"), 0);
    EXPECT_EQ(time_to_change("far", 5), INFINITY);
}

TEST_F(Solved, AFuseMeltsByTheSquareOfItsCurrent) {
    wire(switched_24 +
         "resistor r on a ohms=12\nfuse f a ground amps=1 ohms=0 melting_ratio=1 time_constant=2");
    press();
    EXPECT_THAT(time_to_change("f_blown", 1), Exactly(2 * std::log(4 / 3.0)));
    EXPECT_EQ(read("r_a"), 0);
}

TEST_F(Solved, AFuseMeltsUnderARamp) {
    wire(switched_24 +
         "inductor l on a henries=24\nfuse f a ground amps=1 ohms=0 melting_ratio=1 "
         "time_constant=1");
    press();
    const double t = time_to_change("f_blown", 5);
    EXPECT_THAT(t * t - 2 * t + 2 - 2 * exp(-t), Exactly(1));
}

TEST_F(Solved, AFuseTakesAlternatingCurrentAtItsRmsValue) {
    wire(R"(alternator g bus ground volts=9 hertz=60
            fuse f bus a amps=1 ohms=0 melting_ratio=1 time_constant=4
            resistor r a ground ohms=10
            make s.a a on
            resistor more on ground ohms=10)");
    EXPECT_EQ(time_to_change("f_blown", 100), INFINITY);
    press();
    EXPECT_NEAR(time_to_change("f_blown", 5), 4 * std::log((3.24 - 0.81) / (3.24 - 1)), 3e-3);
}

TEST_F(Solved, AFuseSavesAnIdealBattery) {
    wire("battery b bus ground volts=24\nfuse f bus a amps=1 ohms=0\nmake s.a a ground");
    press();
    EXPECT_EQ(read("f_blown"), 1);
}

TEST_F(Solved, ATubeWithAnyGridCircuitOscillates) {
    wire(R"(battery b bus ground volts=100
            battery filament h ground volts=6.3
            battery bias ground grid volts=0.2
            make s.a bus on
            resistor r on anode ohms=1M
            capacitor c anode ground farads=100n
            thyratron t anode ground grid ground h ground)");
    press();
    EXPECT_THAT(time_to_change("t_tube", 0.07), Exactly(0.1 * std::log(2)));
    EXPECT_EQ(read("t_tube"), 0);
    EXPECT_THAT(time_to_change("t_tube", 0.1) + 0.07,
                Exactly(0.1 * std::log(2) + 0.1 * std::log(92 / 50.0)));
}

}  // namespace mitab::bench

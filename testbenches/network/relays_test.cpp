// Relays wired in ways that MITAB's are not, and circuits that have no solution.

#include "testbenches/network/bench.hpp"

namespace mitab::bench {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST_F(Solved, TwoRelaysInSeriesBothPullUp) {
    wire("battery b bus ground volts=48\nmake s.a bus on\nrelay k1 on a\nrelay k2 ground a");
    press();
    EXPECT_THAT(time_to_change("k2", 0.1),
                Exactly(5 * (1 / 500.0 + 1 / 1500.0) * std::log(1 / 0.4) + 0.75 * 0.004));
    EXPECT_EQ(read("k1"), 1);
    EXPECT_THAT(read("k2_a"), Exactly(-0.048));
}

TEST_F(Solved, ACapacitorHoldsARelayUp) {
    wire(R"(battery b bus ground volts=24
            make s.a bus on
            relay k on ground
            resistor r on a ohms=100
            capacitor c a ground farads=500u)");
    press();
    wait(2);
    release();
    EXPECT_NEAR(time_to_change("k", 1), 0.34, 0.005);
}

TEST_F(Solved, ARelayFallsAndRisesAgainWhenItsCurrentIsReversed) {
    wire(R"(battery up plus ground volts=24
            battery down ground minus volts=24
            break s.a plus on
            make s.b minus on
            relay k on ground operate_travel=1m release_travel=1m)");
    EXPECT_EQ(read("k"), 1);
    press();
    const double tau = 5 * (1 / 500.0 + 1 / 1500.0);
    EXPECT_THAT(time_to_change("k", 0.01), Exactly(tau * std::log(2 / 1.27) + 0.25e-3));
    EXPECT_THAT(time_to_change("k", 0.1) + 0.01, Exactly(tau * std::log(2 / 0.4) + 0.75e-3));
}

TEST_F(Solved, ItStartsAsItWouldStandAfterALongTime) {
    wire(R"(battery b bus ground volts=24
            relay a a_feed ground
            break z.cut bus a_feed
            relay z bus ground
            relay left left_feed ground
            relay right right_feed ground
            break left.out bus right_feed
            break right.out bus left_feed)");
    EXPECT_EQ(read("a"), 0);
    EXPECT_EQ(read("z"), 1);
    EXPECT_EQ(read("left") + read("right"), 1);
    EXPECT_TRUE(circuit->at_rest());
}

TEST_F(Solved, ABuzzerRunsFromTheStart) {
    wire("battery b bus ground volts=24\nbreak k.own bus a\nrelay k a ground");
    EXPECT_LT(time_to_change("k", 1), 0.02);
    EXPECT_FALSE(circuit->at_rest());
}

TEST_F(Solved, AChainOnOneWeakBatteryRunsToItsEnd) {
    wire(R"(battery b bus ground volts=24 ohms=1
            make s.a bus n1
            for n in 1..100
              relay k{n} n{n} ground
              make k{n}.next bus n{n+1}
            end
            lamp done n101 ground ohms=500)");
    press();
    wait(3);
    EXPECT_EQ(read("done"), 1);
    EXPECT_THAT(read("bus_v"), Exactly(24 / (1 + 101 / 500.0)));
}

TEST_F(Solved, ContactsCarryWhatTheirLoadsDraw) {
    wire(R"(battery b bus ground volts=24
            break s.one bus a
            break s.two a bus
            break s.foot z ground
            resistor r a z ohms=12)");
    EXPECT_THAT(circuit->contact_currents(),
                testing::ElementsAre(Exactly(1), Exactly(-1), Exactly(2)));
    EXPECT_THAT(circuit->terminal_currents(circuit->netlist().find_part("r")),
                testing::ElementsAre(Exactly(2), Exactly(-2)));
}

TEST_F(Solved, AShortByHandNamesThePartsAndTheTime) {
    wire("battery cell bus ground volts=24\nmake s.a bus ground");
    wait(0.25);
    const auto names_them =
        ThrowsMessage<Malfunction>(AllOf(HasSubstr("0.250000 s"), HasSubstr("s.a shorts cell")));
    EXPECT_THAT([&] { press(); }, names_them);
    EXPECT_THAT([&] { read("bus_v"); }, names_them);
}

TEST_F(Solved, AShortByARelayStopsTheRun) {
    wire(R"(battery b bus ground volts=24
            make s.a bus on
            relay k on ground
            alternator g a z volts=10 hertz=50
            make k.short a z)");
    press();
    EXPECT_THAT([] { wait(1); },
                ThrowsMessage<Malfunction>(AllOf(HasSubstr("at 0.015"), HasSubstr("loop of g"))));
}

TEST_F(Solved, UnequalBatteriesInParallelAreRefused) {
    EXPECT_THAT([&] { wire("battery one bus ground volts=24\nbattery two bus ground volts=12"); },
                ThrowsMessage<Malfunction>(HasSubstr("one and two")));
}

TEST_F(Solved, AnIdealDiodeAcrossAnIdealBatteryIsRefused) {
    wire("battery b bus ground volts=24\nmake s.a bus on\ndiode d on ground ohms=0");
    EXPECT_THAT([&] { press(); }, ThrowsMessage<Malfunction>(HasSubstr("d shorts a source")));
}

TEST_F(Solved, APieceTooLargeToSolveIsRefused) {
    EXPECT_THAT(
        [&] {
            wire(R"(battery b n1 ground volts=1
                    for n in 1..500
                      resistor r{n} n{n} n{n+1} ohms=1k
                      capacitor c{n} n{n+1} ground farads=1u
                    end)");
        },
        ThrowsMessage<Malfunction>(HasSubstr("over 400")));
}

TEST(BuiltInCode, TheReadyMadeSupplyFeedsAnyWiring) {
    Netlist netlist;
    netlist.add("supply", "",
                spec::Supply{line_net, line_net, 117, 24.005, 0.01, 1e-3, 50, 12, 0.06, 0.9, 7.5,
                             0.05, 0.1});
    const auto relay = [&](const char* name, NetId from, NetId to) {
        netlist.add(
            name, "",
            spec::Relay{{{{from, to}}, 500, 5, 1500, 0.0288, 0.013, 0.004, 0.004, 0.35, 0.75}, {}});
    };
    netlist.add("key", "", spec::Switch{{"up", "down"}, 0, {}});
    netlist.contact("key", "k", {supply_48_net, netlist.net("on")}, position(1));
    relay("upper", netlist.net("on"), netlist.net("middle"));
    relay("lower", netlist.net("middle"), ground_net);
    Circuit circuit("circuit", netlist);
    circuit.throw_switch(netlist.find_part("key"), 1);
    sc_core::sc_start(0.2, sc_core::SC_SEC);
    EXPECT_EQ(circuit.state(netlist.find_part("upper")), 1);
    EXPECT_EQ(circuit.state(netlist.find_part("lower")), 1);
    EXPECT_THAT(circuit.read(circuit.find_probe("supply_48_a")), Exactly(0.048));
    EXPECT_TRUE(circuit.active(netlist.net("on")));
}

TEST(BuiltInCode, AnImpossibleValueIsRefused) {
    Netlist netlist;
    netlist.add("r", "", spec::Resistor{{ground_net, netlist.net("a")}, -1});
    EXPECT_THAT([&] { Circuit("circuit", netlist); },
                ThrowsMessage<InputError>(HasSubstr("r has a value")));
}

}  // namespace mitab::bench

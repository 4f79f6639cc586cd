// Circuits built in code, with nothing but what the headers of release 1.0 declared.

#include <gmock/gmock.h>

#include <cmath>
#include <memory>
#include <systemc>

#include "mitab/circuit.hpp"
#include "mitab/machine.hpp"

namespace mitab::bench {
namespace {

class ReleasedHeaders : public testing::Test {
protected:
    ReleasedHeaders() {
        netlist.add("supply", "",
                    spec::Supply{line_net, line_net, 117, 24, 0.01, 1e-3, 1e4, 12, 0.06, 0.9, 7.5,
                                 0.05, 0.1});
        netlist.add("key", "", spec::Switch{{"up", "down"}, 0, {}});
        netlist.begin_circuit("bench");
    }

    spec::Ends ends(const char* from, const char* to) {
        return {netlist.net(from), netlist.net(to)};
    }
    void relay(const char* name, spec::Ends coil) {
        netlist.add(
            name, "",
            spec::Relay{{{coil}, 500, 5, 1500, 0.0288, 0.01296, 0.004, 0.004, 0.35, 0.75}, {}});
    }
    void stage(const std::string& name, double ohms, double farads, const char* from,
               const char* to) {
        netlist.add("r" + name, "", spec::Resistor{ends(from, to), ohms});
        netlist.add("c" + name, "", spec::Capacitor{ends(to, "ground"), farads, 1e4});
    }
    /// Builds it, with the key between that source and the net `on`.
    void build(SourceNet source) {
        netlist.contact("key", "k", {source, netlist.net("on")}, position(1));
        circuit = std::make_unique<Circuit>("circuit", netlist);
    }
    void hold_key(int place, double span) {
        circuit->throw_switch(netlist.find_part("key"), place);
        sc_core::sc_start(span, sc_core::SC_SEC);
    }
    int state(const char* part) const { return circuit->state(netlist.find_part(part)); }

    Netlist netlist;
    std::unique_ptr<Circuit> circuit;
};

TEST_F(ReleasedHeaders, TwoRelaysInSeriesBothPullUp) {
    relay("upper", ends("on", "middle"));
    relay("lower", ends("middle", "ground"));
    build(supply_48_net);
    hold_key(1, 0.2);
    EXPECT_EQ(state("upper"), 1);
    EXPECT_EQ(state("lower"), 1);
}

TEST_F(ReleasedHeaders, ACapacitorHoldsARelayUpFor340Milliseconds) {
    relay("slow", ends("on", "ground"));
    stage("1", 100, 500e-6, "on", "held");
    build(supply_24_net);
    hold_key(1, 1);
    hold_key(0, 0.33);
    EXPECT_EQ(state("slow"), 1);
    hold_key(0, 0.025);
    EXPECT_EQ(state("slow"), 0);
}

TEST_F(ReleasedHeaders, TwoStagesReachTheirVoltageAndAListenerGetsItsCurves) {
    struct Listener final : ProbeListener {
        Curve last;
        void on_value(ProbeId /*probe*/, Time /*time*/, int /*value*/) override {}
        void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& curve) override {
            last = curve;
        }
    } listener;
    stage("1", 10e3, 10e-6, "on", "first");
    stage("2", 10e3, 10e-6, "first", "second");
    build(supply_24_net);
    circuit->watch(circuit->find_probe("c2"), listener);
    hold_key(1, 0.1);
    EXPECT_NEAR(circuit->read(circuit->find_probe("c2")), 5.12, 0.005);
    EXPECT_NEAR(listener.last.at(0.1), 5.12, 0.005 + 0.002 * 5.12);
    circuit->unwatch(listener);
}

TEST_F(ReleasedHeaders, EveryOtherKindKeepsItsInitializer) {
    const spec::Magnet magnet{
        {ends("on", "ground")}, 200, 2, 600, 0.06, 0.03, 0.01, 0.01, 0.3, 0.8};
    netlist.add("stepper", "", spec::SteppingSwitch{magnet, {}, 20});
    netlist.add("drum", "", spec::Teleregister{magnet, 11});
    netlist.add("dial", "", spec::Dial{0.4, 0.2, 0.1, 0.6, 0.1, {}});
    netlist.add("lamp", "", spec::Lamp{ends("on", "ground"), 600, 10});
    netlist.add("fuse", "", spec::Fuse{spec::Feeder::dc24, 0.1, 0.01});
    netlist.contact("fuse", "element", ends("on", "plate_feed"), spec::Fuse::whole);
    netlist.add("load", "", spec::Resistor{ends("plate_feed", "plate"), 50, "knob", 100, 0.5});
    stage("1", 10e3, 1e-6, "on", "grid");
    netlist.add("tube", "",
                spec::Thyratron{netlist.net("plate"), ground_net, netlist.net("grid"), ground_net,
                                line_net, 8, 10, 18, 250, 2, 1e-3, 50e-6, 117, 10, 0.65});
    build(supply_24_net);
    hold_key(1, 0.2);
    EXPECT_EQ(state("lamp"), 1);
    EXPECT_EQ(state("fuse"), 1);  // the tube has drawn 145 mA through it
    hold_key(0, 0.2);
    EXPECT_EQ(state("stepper"), 1);
    EXPECT_EQ(state("drum"), 1);
}

TEST(ReleasedOptions, KeepTheirInitializer) {
    Parameters parameters;
    parameters.set("supply.resolution", 0.2);
    Machine machine({parameters, {Fault{"drum.1.2", "stuck", Time{0}}}, false});
    machine.perform(Tap{Button::add_row, 1});
    machine.perform(WaitReady{});
    EXPECT_EQ(machine.face().drum(1, 1), 1);
    EXPECT_EQ(machine.face().drum(1, 2), 0);
}

}  // namespace
}  // namespace mitab::bench

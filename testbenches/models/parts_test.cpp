// Single parts on small netlists, against values worked out from their equations.

#include <gmock/gmock.h>

#include <cmath>
#include <memory>

#include "mitab/circuit.hpp"
#include "mitab/errors.hpp"
#include "mitab/machine.hpp"
#include "mitab/ten_pulser.hpp"
#include "mitab/wiring.hpp"
#include "traces/recording/waveform_recorder.hpp"

namespace mitab::bench {

/// Ideal batteries, one switch, and parts with no spread.
class Breadboard : public testing::Test {
protected:
    void wire(const std::string& lines) {
        const std::string text = R"(battery line dc_primary ground volts=117
                                    battery low bus_24 ground volts=24
                                    battery high supply_48 ground volts=48
                                    fuse fuse.48v supply_48 bus_48 amps=fuse.48v_amps ohms=0
                                    circuit bench
                                    toggle key positions=up,down
                                    )";
        netlist = Wiring::parse(text + lines, "bench").netlist(ideal_parameters());
    }

    static const Parameters& ideal_parameters() {
        static Parameters parameters;
        parameters.set("spread", 0);
        parameters.set("contact.bounce_spread", 0);
        return parameters;
    }

    void build() { circuit = std::make_unique<Circuit>("board", netlist); }

    /// Holds the key down for each time in turn, with `rest` after each.
    Waveform press(const std::vector<double>& times, double rest = 0.2) {
        if (!circuit) build();
        WaveformRecorder recorder(circuit->probes(), choose_probes(circuit->probes(), {"bench.*"}));
        recorder.attach(*circuit);
        for (const double down : times) {
            for (const int position : {1, 0}) {
                circuit->throw_switch(netlist.find_part("key"), position);
                sc_core::sc_start(position == 1 ? down : rest, sc_core::SC_SEC);
            }
        }
        circuit->unwatch(recorder);
        return recorder.finish(Time{sc_core::sc_time_stamp().value()});
    }

    Netlist netlist;
    std::unique_ptr<Circuit> circuit;
};

TEST_F(Breadboard, ARelayBreaksThenMakesThenBouncesWhenItsCoilSaysSo) {
    wire(R"(make key.k ground coil
            relay relay bus_24 coil
            make relay.make ground front
            break relay.break ground back)");
    const Waveform traced = press({0.2});

    const double pull_in = 5 * (1 / 500.0 + 1 / 1500.0) * std::log(1 / (1 - 0.6));
    const double drop_out = 0.2 + 5 / 1500.0 * std::log(1 / (0.6 * 0.45));
    const std::vector<Pulse> front = pulses(traced["front"]);
    const std::vector<Pulse> back = pulses(traced["back"], 2e-3);
    ASSERT_EQ(front.size(), 3);
    EXPECT_NEAR(back.at(0).fall, pull_in + 0.35 * 0.004, 1e-5);
    EXPECT_NEAR(front[0].rise, pull_in + 0.75 * 0.004, 1e-5);
    EXPECT_NEAR(front[2].rise - front[0].rise, 0.0015, 1e-5);
    EXPECT_NEAR(front[2].fall, drop_out + 0.25 * 0.004, 1e-5);
    EXPECT_NEAR(back.at(1).rise, drop_out + 0.65 * 0.004, 1e-5);
}

TEST_F(Breadboard, AnIdleWindingAcrossAnothersSlowsItsRelease) {
    wire(R"(make key.k ground hold
            relay held bus_24 common
            winding held.hold bus_24 hold
            relay idle bus_24 common
            make held.make ground front)");
    const double fall = pulses(press({0.2})["front"], 2e-3).at(0).fall - 0.2 - 0.25 * 0.004;

    // Half the current decays in the core's loss alone, and half through the windings as well.
    const double left =
        (std::exp(-fall / (5 / 1500.0)) + std::exp(-fall / (5 / 1500.0 + 5 / 500.0))) / 2;
    EXPECT_NEAR(left, 0.6 * 0.45, 1e-3);
}

TEST_F(Breadboard, ASelfInterruptingRelayBuzzes) {
    wire(R"(make key.k ground spring
            break buzzer.break spring coil
            relay buzzer bus_24 coil)");
    EXPECT_THAT(pulses(press({1})["buzzer"]).size(),
                testing::AllOf(testing::Gt(40), testing::Lt(200)));
}

TEST_F(Breadboard, ANetStaysFedUntilTheLastOfItsPathsOpens) {
    wire(R"(toggle other positions=open,closed normal=closed
            break key.k ground a
            contact other.ab a b at=closed
            contact other.bc b c at=closed
            contact other.ca c a at=closed
            contact other.feed c ground at=closed)");
    EXPECT_EQ(pulses(press({0.1})["a"]).size(), 1);
    circuit->inject({"other.feed", "open"});
    EXPECT_EQ(pulses(press({0.1})["b"]).size(), 1);
    circuit->throw_switch(netlist.find_part("key"), 1);
    for (const char* net : {"a", "b", "c"}) EXPECT_FALSE(circuit->active(netlist.find_net(net)));
}

TEST_F(Breadboard, ADrumStepsOnReleaseAndOnlyIfItWasCocked) {
    wire(R"(make key.k bus_48 feed
            teleregister drum.1 feed ground)");
    const Waveform traced = press({0.025, 0.04, 5});
    const Signal& drum = traced["drum_1"];
    EXPECT_EQ(drum.at(0.2), 0);
    EXPECT_EQ(drum.at(0.264), 0);
    EXPECT_EQ(drum.at(0.29), 1);
    EXPECT_EQ(drum.at(5.4), 1);
    EXPECT_EQ(drum.at(5.5), 2);
}

TEST_F(Breadboard, ADrumNeedsAGapBetweenPulses) {
    wire(R"(make key.k bus_48 feed
            teleregister drum.1 feed ground)");
    press({0.1, 0.1, 0.1}, 0.005);
    sc_core::sc_start(1, sc_core::SC_SEC);
    EXPECT_EQ(circuit->state(netlist.find_part("drum.1")), 1);
}

class TubeBoard : public Breadboard {
protected:
    TubeBoard() {
        wire(
            R"(thyratron delay delay_anode delay_cathode delay_grid ground dc_primary ground heater_volts=117
                capacitor storage delay_grid ground farads=1u
                resistor bias bus_48 delay_cathode ohms=4700
                resistor cathode delay_cathode ground ohms=470
                resistor charge bus_48 delay_grid ohms=10k
                resistor plate plate_feed delay_anode ohms=470
                break key.discharge delay_grid ground
                make key.k bus_48 plate_feed)");
    }
};

TEST_F(TubeBoard, TheArcOutlastsTheGridAndAShortBreak) {
    build();
    const double cathode = 48 * 470.0 / (4700 + 470);
    const double firing = 3 * cathode - (48 - cathode) / 250;
    const Waveform first = press({0.1}, 20e-6);
    EXPECT_NEAR(pulses(first["delay_tube"]).at(0).rise, 0.01 * std::log(48 / (48 - firing)), 1e-5);

    // With its grid grounded, only ions left from before can bring the arc back.
    circuit->inject({"wire.delay_grid", "grounded"});
    const Waveform after = press({0.1, 0.1}, 100e-6);
    EXPECT_EQ(after["delay_tube"].at(0.15), 1);
    EXPECT_EQ(after["delay_tube"].at(0.25), 0);
}

TEST_F(Breadboard, AFuseMeetsItsDataSheet) {
    wire(R"(for milliamps in 3000, 1050, 1950
                toggle switch_{milliamps}
                make switch_{milliamps}.k bus_48 feed_{milliamps}
                lamp load_{milliamps} feed_{milliamps} ground ohms=48k/{milliamps}
            end)");
    build();
    const PartId fuse = netlist.find_part("fuse.48v");
    const PartId first = netlist.parts().size() - 6;
    const auto blown_after = [&](double time) {
        sc_core::sc_start(time, sc_core::SC_SEC);
        return circuit->state(fuse) == 1;
    };
    circuit->throw_switch(first, 1);
    EXPECT_FALSE(blown_after(4 * 3600));  // 100%
    circuit->throw_switch(first + 2, 1);
    EXPECT_TRUE(blown_after(3600));  // 135%
    circuit->throw_switch(first + 4, 1);
    circuit->replace_fuse(fuse);
    EXPECT_FALSE(blown_after(1));  // 200%
    EXPECT_TRUE(blown_after(4));
}

TEST(MachineWiring, NoTerminalOfTheMachineIsLeftUnconnected) {
    Netlist netlist = Wiring().netlist();
    EXPECT_THAT(netlist.loose_ends(), testing::IsEmpty());
    netlist.contact("ry44", "spare", {ground_net, netlist.net("nowhere")}, spec::Relay::up);
    EXPECT_THAT(netlist.loose_ends(), testing::ElementsAre("nowhere"));
}

TEST(TenPulserModule, SendsTenPulsesThroughItsPorts) {
    sc_core::sc_signal<bool> start, output, lock, busy, reset;
    sc_core::sc_signal<int> wipers;
    TenPulser pulser("pulser");
    pulser.start(start);
    pulser.output(output);
    pulser.row_column_lock(lock);
    pulser.sub_in_progress(busy);
    pulser.reset_pilot(reset);
    pulser.step_position(wipers);
    int count = 0;
    bool was_on = false;
    for (int step = 0; step < 400; ++step) {  // steps longer than the bounce
        start = step < 20;
        sc_core::sc_start(5, sc_core::SC_MS);
        count += !std::exchange(was_on, output.read()) && output.read();
        if (step == 100) {
            EXPECT_TRUE(busy && lock && !reset);
        }
    }
    EXPECT_EQ(count, 10);
    EXPECT_EQ(wipers.read(), 20);
    EXPECT_TRUE(reset && !busy && !lock);
}

TEST(MachineInAThread, WaitsInThatThread) {
    struct Person : sc_core::sc_module {
        SC_HAS_PROCESS(Person);
        Person(const sc_core::sc_module_name& name, Machine& machine)
            : sc_module(name), controls(machine) {
            SC_THREAD(work);
        }
        void work() {
            controls.perform(Tap{Button::sub_row, 1});
            controls.perform(WaitReady{});
            seen = controls.face().drum(1, 1);
        }
        Controls& controls;
        int seen = -1;
    };
    Machine machine;
    const Person person("person", machine);
    sc_core::sc_start(2, sc_core::SC_SEC);
    EXPECT_EQ(person.seen, 10);
}

}  // namespace mitab::bench

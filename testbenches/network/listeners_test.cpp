// What a ProbeListener hears, and what it may do.

#include <map>
#include <vector>

#include "mitab/machine.hpp"
#include "models/machine/kernel.hpp"
#include "testbenches/network/bench.hpp"

namespace mitab::bench {
namespace {

struct Ear final : ProbeListener {
    std::map<ProbeId, Curve> curves;
    std::vector<std::pair<Time, int>> values;

    void on_value(ProbeId /*probe*/, Time time, int value) override {
        values.emplace_back(time, value);
    }
    void on_curve(ProbeId probe, Time /*time*/, const Curve& curve) override {
        curves[probe] = curve;
    }
};

/// Passes each value on as a host's module would.
struct Host final : sc_core::sc_module, ProbeListener {
    sc_core::sc_signal<int> signal{"signal"};
    sc_core::sc_event heard;
    int wakings = 0;

    SC_HAS_PROCESS(Host);
    explicit Host(const sc_core::sc_module_name& name) : sc_module(name) {
        SC_METHOD(wake);
        sensitive << heard;
        dont_initialize();
    }
    void wake() { ++wakings; }
    void on_value(ProbeId /*probe*/, Time /*time*/, int value) override {
        signal.write(value);
        heard.notify();
    }
    void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& /*curve*/) override {}
};

}  // namespace

TEST(Listener, CurvesKeepWithinTheirPromiseThroughASubtraction) {
    Machine machine;
    Ear ear;
    std::map<ProbeId, double> peaks;
    for (const char* name : {"supply_48_v", "supply_24_v", "supply_48_a", "delay_grid_v",
                             "limiter_grid_v", "coil_1_1_a", "output_v", "ry46_a"}) {
        machine.watch(machine.find_probe(name), ear);
    }
    machine.begin(Press{Button::sub_row, 1});
    double worst = 0;
    for (int step = 0; step < 6000; ++step) {
        machine.perform(Wait{Time{53}});
        for (const auto& [probe, curve] : ear.curves) {
            const double exact = machine.read(probe);
            const double peak = peaks[probe] =
                std::max({peaks[probe], std::abs(exact), std::abs(curve.from), 1e-6});
            const double error = std::abs(curve.at(seconds(machine.face().now())) - exact);
            worst = std::max(worst, error / std::max(std::abs(exact), peak / 20));
        }
    }
    EXPECT_GT(peaks[machine.find_probe("supply_48_a")], 4);
    EXPECT_LT(worst, 0.002);
}

TEST(Listener, WatchingAndReadingChangeNoResult) {
    const auto run = [](bool nosy) {
        const Kernel kernel;
        Machine machine;
        Ear ear;
        Ear other;
        machine.watch(machine.find_probe("output"), ear);
        if (nosy) {
            machine.watch(machine.find_probe("supply_48_v"), other);
            machine.set_pacer([&](Time /*now*/) {
                machine.volts(machine.netlist().find_net("delay_anode"));
                return Time{777};
            });
        }
        machine.perform(Tap{Button::sub_row, 1});
        machine.perform(WaitReady{});
        ear.values.emplace_back(machine.face().now(), 0);
        return ear.values;
    };
    const auto plain = run(false);
    EXPECT_GT(plain.size(), 20);
    EXPECT_EQ(run(true), plain);
}

TEST(Listener, MayWriteASignalAndNotifyAtOnce) {
    Machine machine;
    Host host("host");
    for (const char* name : {"ry43a", "output", "start_subtract", "step_position"}) {
        machine.watch(machine.find_probe(name), host);
    }
    machine.perform(Wait{Time{1}});
    EXPECT_EQ(host.wakings, 1);
    EXPECT_EQ(host.signal.read(), 20);
    machine.perform(Tap{Button::sub_row, 1});
    machine.perform(WaitReady{});
    EXPECT_GT(host.wakings, 40);
    EXPECT_EQ(host.signal.read(), 20);
}

TEST(Listener, MayDoSoWhenAThreadWorksTheMachine) {
    struct Person final : sc_core::sc_module {
        SC_HAS_PROCESS(Person);
        explicit Person(const sc_core::sc_module_name& name) : sc_module(name) { SC_THREAD(work); }
        void work() {
            machine.watch(machine.find_probe("start_add"), host);
            machine.perform(Press{Button::add_row, 1});
        }
        Machine machine;
        Host host{"host"};
    } person("person");
    sc_core::sc_start(0.1, sc_core::SC_SEC);
    EXPECT_EQ(person.host.signal.read(), 1);
}

}  // namespace mitab::bench

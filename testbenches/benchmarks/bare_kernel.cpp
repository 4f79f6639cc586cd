#include "testbenches/benchmarks/bare_kernel.hpp"

#include <benchmark/benchmark.h>

#include <deque>
#include <systemc>

#include "mitab/machine.hpp"
#include "models/machine/kernel.hpp"

namespace mitab::bench {
namespace {

/// Wakes at a steady rate, and does nothing.
struct Ticker final : sc_core::sc_module {
    SC_HAS_PROCESS(Ticker);
    Ticker(const sc_core::sc_module_name& name, int first_us, int period_us)
        : sc_module(name), period(period_us, sc_core::SC_US) {
        SC_METHOD(tick);
        sensitive << due;
        dont_initialize();
        due.notify(first_us, sc_core::SC_US);
    }
    void tick() { due.notify(period); }

    sc_core::sc_time period;
    sc_core::sc_event due;
};

/// Keeps the median repetition and prints nothing.
struct MedianReporter final : benchmark::BenchmarkReporter {
    bool ReportContext(const Context& /*context*/) override { return true; }
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name == "median") seconds = run.GetAdjustedCPUTime();
        }
    }
    double seconds = 0;
};

BareKernel count_a_subtraction() {
    const Kernel kernel;
    Machine machine;
    long pauses = 0;
    machine.set_pacer([&](Time /*now*/) {
        ++pauses;
        return Time{
            std::min<sc_dt::uint64>(sc_core::sc_time_to_pending_activity().value(), 1'000'000)};
    });
    machine.perform(Tap{Button::sub_row, 1});
    machine.perform(WaitReady{});
    return {pauses, seconds(machine.face().now()), 0};
}

}  // namespace

BareKernel time_bare_kernel() {
    BareKernel bare = count_a_subtraction();
    const Kernel kernel;
    constexpr int count = 8;  // about as many plans as the machine has at once
    std::deque<Ticker> tickers;
    for (int i = 1; i <= count; ++i)
        tickers.emplace_back(sc_core::sc_gen_unique_name("t"), i, count);
    benchmark::RegisterBenchmark("bare kernel",
                                 [&](benchmark::State& state) {
                                     for ([[maybe_unused]] const auto iteration : state) {
                                         sc_core::sc_start(static_cast<double>(bare.events),
                                                           sc_core::SC_US);
                                     }
                                 })
        ->Unit(benchmark::kSecond)
        ->Repetitions(7)
        ->MinTime(0.2);
    MedianReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    bare.seconds = reporter.seconds;
    return bare;
}

}  // namespace mitab::bench

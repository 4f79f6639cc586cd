// The speed and memory table of docs/performance.md. Whole processes are timed from outside; the
// subtraction rate is timed inside one, by Google Benchmark.

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <string>
#include <vector>

#include "common/output_file.hpp"
#include "common/scratch_folder.hpp"
#include "common/text_table.hpp"
#include "mitab/errors.hpp"
#include "mitab/machine.hpp"
#include "models/machine/kernel.hpp"

namespace mitab {
namespace {

using Words = std::vector<std::string>;

struct Cost {
    double seconds;
    double megabytes;
};

Cost run_once(const Words& command) {
    std::vector<char*> arguments;
    for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
    arguments.push_back(nullptr);
    const auto start = std::chrono::steady_clock::now();
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_RDWR);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
        execvp(arguments[0], arguments.data());
        _exit(127);
    }
    int status = -1;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    if (status != 0) throw Malfunction(command[0] + " " + command[1] + " failed");
    return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
            static_cast<double>(usage.ru_maxrss) / 1024};
}

/// The median run of each command. They take turns, so that a change of load falls on all alike.
std::vector<Cost> medians(const std::vector<Words>& commands, std::size_t runs) {
    std::vector<std::vector<Cost>> costs(commands.size());
    for (std::size_t run = 0; run < runs; ++run) {
        for (std::size_t i = 0; i < commands.size(); ++i) costs[i].push_back(run_once(commands[i]));
    }
    std::vector<Cost> result;
    for (std::vector<Cost>& each : costs) {
        std::sort(each.begin(), each.end(), [](Cost a, Cost b) { return a.seconds < b.seconds; });
        result.push_back(each[runs / 2]);
    }
    return result;
}

std::string subtractions(const ScratchFolder& folder, int count) {
    std::string text;
    for (int n = 0; n < count; ++n) text += "tap sub-row 1\nwait ready\n";
    std::string path = folder.path(fmt::format("{}.script", count));
    write_file(path, text + fmt::format("expect drum 1 20 {}\n", count * 10 % drum_positions));
    return path;
}

/// Keeps the median repetition and prints nothing.
struct MedianReporter final : benchmark::BenchmarkReporter {
    bool ReportContext(const Context& /*context*/) override { return true; }
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.aggregate_name == "median") seconds = run.GetAdjustedRealTime();
        }
    }
    double seconds = 0;
};

struct Subtraction {
    double wall_seconds;
    double simulated_seconds;
};

Subtraction time_a_subtraction() {
    Machine machine;
    int count = 0;
    benchmark::RegisterBenchmark("subtraction",
                                 [&](benchmark::State& state) {
                                     for ([[maybe_unused]] const auto iteration : state) {
                                         machine.perform(Tap{Button::sub_row, 1});
                                         machine.perform(WaitReady{});
                                         ++count;
                                     }
                                 })
        ->Unit(benchmark::kSecond)
        ->Repetitions(7)
        ->MinTime(0.3);
    MedianReporter reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    if (machine.face().drum(1, board_size) != count * 10 % drum_positions) {
        throw Malfunction("the timed subtractions went wrong");
    }
    return {reporter.seconds, seconds(machine.face().now()) / count};
}

bool measure_everything() {
    const ScratchFolder folder;
    const std::string mitab = MITAB_PROGRAM;
    const std::string trace = folder.path("trace.vcd");

    const auto solve = medians({{mitab, "solve", "--example", "assignment-7"},
                                {mitab, "solve", "--example", "assignment-7", "--trace", trace}},
                               21);
    const Words sweep{
        mitab, "sweep", subtractions(folder, 20), "--vary", "knob.speed=0.3:0.7:100", "--jobs"};
    std::vector<Words> sweeps{sweep, sweep};
    sweeps[0].emplace_back("1");
    sweeps[1].emplace_back("2");
    const auto swept = medians(sweeps, 5);
    const auto traced = medians({{mitab, "run", subtractions(folder, 300), "--trace", trace},
                                 {mitab, "run", subtractions(folder, 3000), "--trace", trace}},
                                5);
    constexpr int deck_subtractions = 3;
    run_once(
        {mitab, "spice", subtractions(folder, deck_subtractions), "-o", folder.path("deck.cir")});
    const double ngspice =
        run_once({"ngspice", "-b", folder.path("deck.cir")}).seconds / deck_subtractions;
    // Last, since a child's peak memory starts from this process's.
    const Subtraction ours = time_a_subtraction();

    std::vector<Words> rows{{"work", "measured", "must", "aim", ""}};
    bool all_met = true;
    const auto add = [&](const char* work, double value, const char* unit, double must, double aim,
                         bool at_least) {
        const auto meets = [&](double goal) { return at_least ? value >= goal : value <= goal; };
        all_met = all_met && meets(must);
        rows.push_back({work,
                        fmt::format("{:.{}f} {}", value,
                                    value > 100 ? 0
                                    : value > 5 ? 1
                                                : 3,
                                    unit),
                        fmt::format("{}", must), aim == must ? "" : fmt::format("{}", aim),
                        !meets(must) ? "MISSED"
                        : meets(aim) ? "met"
                                     : "short of the aim"});
    };
    add("subtraction, against ngspice", ngspice / ours.wall_seconds, "times faster", 1000, 10000,
        true);
    add("subtraction, against real time", ours.simulated_seconds / ours.wall_seconds,
        "times faster", 3000, 20000, true);
    add("solve assignment-7", solve[0].seconds, "s", 0.3, 0.05, false);
    add("solve assignment-7, memory", solve[0].megabytes, "MB", 50, 50, false);
    add("the same, traced", solve[1].seconds / solve[0].seconds, "times the time", 3, 1.5, false);
    add("sweep, two cores against one", swept[0].seconds / swept[1].seconds, "times faster", 1.7,
        1.95, true);
    add("traced script ten times as long", traced[1].seconds / traced[0].seconds, "times the time",
        11, 11, false);
    add("the same, memory", traced[1].megabytes / traced[0].megabytes, "times the memory", 1.2, 1.2,
        false);
    write_result(
        table_text(rows) +
        fmt::format(
            "\nOne subtraction: {:.3f} s simulated, {:.1f} us in the model, {:.2f} s in ngspice.\n",
            ours.simulated_seconds, ours.wall_seconds * 1e6, ngspice));
    return all_met;
}

}  // namespace
}  // namespace mitab

extern "C" int sc_main(int argc, char** argv) {
    mitab::configure_kernel();
    benchmark::Initialize(&argc, argv);
    return mitab::measure_everything() ? 0 : 1;
}

int main(int argc, char** argv) {
    return mitab::enter_kernel(argc, argv);
}

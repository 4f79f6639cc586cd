// The speed and memory table of docs/performance.md, with its thresholds.

#include <fmt/core.h>

#include <cstdio>
#include <optional>
#include <random>

#include "common/output_file.hpp"
#include "common/scratch_folder.hpp"
#include "common/text_table.hpp"
#include "mitab/action.hpp"
#include "mitab/controls.hpp"
#include "models/machine/kernel.hpp"
#include "testbenches/benchmarks/bare_kernel.hpp"
#include "testbenches/benchmarks/processes.hpp"

namespace mitab::bench {
namespace {

class Report {
public:
    void at_most(const char* work, double value, const char* unit, double must,
                 std::optional<double> aim = {}) {
        add(work, value, unit, must, aim, value <= must, value <= aim.value_or(must));
    }
    void at_least(const char* work, double value, const char* unit, double must, double aim) {
        add(work, value, unit, must, aim, value >= must, value >= aim);
    }
    void figure(const char* work, double value, const char* unit, const char* aim = "") {
        rows_.push_back({work, measured(value, unit), "", aim, ""});
    }
    bool print() const {
        write_result(table_text(rows_));
        return all_met_;
    }

private:
    static std::string measured(double value, const char* unit) {
        return value >= 1000 ? fmt::format("{:.0f} {}", value, unit)
                             : fmt::format("{:.3g} {}", value, unit);
    }
    void add(const char* work, double value, const char* unit, double must,
             std::optional<double> aim, bool met, bool aim_met) {
        all_met_ = all_met_ && met;
        const char* verdict = aim_met ? "met" : "short of the aim";
        rows_.push_back({work, measured(value, unit), fmt::format("{}", must),
                         aim ? fmt::format("{}", *aim) : "", met ? verdict : "MISSED"});
    }

    std::vector<Words> rows_{{"work", "measured", "must", "aim", ""}};
    bool all_met_ = true;
};

class Benchmark {
public:
    explicit Benchmark(std::optional<std::string> other) : other_(std::move(other)) {}

    bool run() {
        const double subtraction = subtractions();
        solving();
        sweeping();
        random_controls();
        chains();
        // Last, since a child's peak memory starts from this process's.
        const BareKernel bare = time_bare_kernel();
        report_.figure("subtraction, against real time", bare.simulated_seconds / subtraction,
                       "times faster");
        report_.figure("its timed events", static_cast<double>(bare.events), "");
        report_.figure("against a bare kernel with as many", subtraction / bare.seconds,
                       "times the time", "3");
        const bool met = report_.print();
        if (!other_)
            write_result("\n--against MITAB adds the rows that compare with another mitab.\n");
        return met;
    }

private:
    std::string file(const std::string& text) {
        std::string path = folder_.path(fmt::format("{}.txt", ++files_));
        write_file(path, text);
        return path;
    }

    std::string subtracting(int count) {
        std::string text;
        for (int n = 0; n < count; ++n) text += "tap sub-row 1\nwait ready\n";
        return file(text + fmt::format("expect drum 1 20 {}\n", count * 10 % drum_positions));
    }

    /// Of this program with each of the arguments, and then of the other with the first `shared`.
    std::vector<Cost> compare(const std::vector<Words>& arguments, std::size_t shared,
                              std::size_t runs) {
        std::vector<Words> commands;
        for (std::size_t i = 0; i < arguments.size() + (other_ ? shared : 0); ++i) {
            Words& command = commands.emplace_back(arguments[i % arguments.size()]);
            command.insert(command.begin(), i < arguments.size() ? MITAB_PROGRAM : *other_);
        }
        return quickest(commands, runs);
    }

    double subtractions() {
        // The difference of two runs leaves out the start.
        const std::string few = subtracting(100);
        const std::string many = subtracting(1100);
        const auto costs =
            compare({{"run", few}, {"run", many}, {"run", many, "--trace", trace_}}, 2, 9);
        const double each = (costs[1].seconds - costs[0].seconds) / 1000;
        report_.figure("subtraction", each * 1e3, "ms");
        if (other_) {
            report_.at_most("against the other mitab",
                            each * 1000 / (costs[4].seconds - costs[3].seconds), "times the time",
                            1.5, 0.5);
        }
        const std::string deck = folder_.path("deck.cir");
        run_once({MITAB_PROGRAM, "spice", subtracting(1), "-o", deck});
        report_.at_least("against ngspice", run_once({"ngspice", "-b", deck}).seconds / each,
                         "times faster", 5000, 30000);
        report_.figure("with the default trace", costs[2].seconds / costs[1].seconds,
                       "times the time");
        return each;
    }

    void solving() {
        const auto costs = compare({{"solve", "--example", "assignment-7"},
                                    {"solve", "--example", "assignment-7", "--trace", trace_}},
                                   1, 21);
        report_.figure("solve assignment-7", costs[0].seconds, "s");
        if (other_)
            report_.at_most("against the other mitab", costs[0].seconds / costs[2].seconds,
                            "times the time", 3, 1);
        report_.at_most("its memory", costs[0].megabytes, "MB", 60);
        report_.at_most("with the default trace", costs[1].seconds / costs[0].seconds,
                        "times the time", 2.5, 1.5);
    }

    void sweeping() {
        const auto costs = compare(
            {{"sweep", subtracting(1), "--vary", "knob.speed=0.3:0.7:200", "--jobs", "1"}}, 1, 5);
        report_.figure("sweep of 200 points", costs[0].seconds, "s");
        if (other_)
            report_.at_most("against the other mitab", costs[0].seconds / costs[1].seconds,
                            "times the time", 3, 1);
    }

    /// Every turn of a knob gives equations that no cache has yet.
    std::string random_script(int rounds) {
        std::mt19937 dice(1958);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same script each time
        const auto upto = [&](unsigned most) { return 1 + dice() % most; };
        const auto one_of = [&](const Words& words) { return words[dice() % words.size()]; };
        std::string text;
        for (int round = 0; round < rounds; ++round) {
            text +=
                fmt::format("knob {} 0.{}\n", one_of({"speed", "pulse_length"}), 400 + upto(199));
            text += fmt::format("cell {} {} {}\n", upto(20), upto(20),
                                one_of({"arith", "arith", "off"}));
            text += fmt::format("light 1 {} {}\n", upto(20), one_of({"off", "white", "green"}));
            text += fmt::format("tap {} {}\nwait ready\n", one_of({"sub-row", "add-row", "column"}),
                                upto(20));
        }
        return file(text);
    }

    void random_controls() {
        const auto costs = compare({{"run", random_script(60)}, {"run", random_script(600)}}, 0, 1);
        report_.figure("random controls", costs[0].megabytes, "MB");
        report_.at_most("a script ten times as long", costs[1].megabytes / costs[0].megabytes,
                        "times the memory", 1.2);
    }

    Words chain(int relays) {
        const std::string wiring = fmt::format(R"(battery b bus ground volts=24
            button s
            make s.a bus feed_1
            for n in 1..{}
              relay k{{n}} feed_{{n}} ground
              make k{{n}}.a bus feed_{{n+1}}
            end
            lamp done feed_{} ground ohms=600
            )",
                                               relays, relays + 1);
        std::string script;
        for (int i = 0; i < 20; ++i)
            script += "press s\nwait 60s\nexpect done 1\nrelease s\nwait 60s\nexpect done 0\n";
        return {"run", file(script), "--wiring", file(wiring)};
    }

    void chains() {
        const auto costs = compare({chain(200), chain(2000)}, 0, 5);
        report_.figure("chain of 200 relays", costs[0].seconds, "s");
        report_.at_most("chain of 2,000", costs[1].seconds / costs[0].seconds, "times the time", 15,
                        10);
        report_.at_most("its memory", costs[1].megabytes / costs[0].megabytes, "times the memory",
                        10);
    }

    std::optional<std::string> other_;
    ScratchFolder folder_;
    std::string trace_ = folder_.path("trace.vcd");
    int files_ = 0;
    Report report_;
};

}  // namespace
}  // namespace mitab::bench

extern "C" int sc_main(int argc, char** argv) {
    const mitab::bench::Words arguments(argv + 1, argv + argc);
    if (!arguments.empty() && (arguments.size() != 2 || arguments[0] != "--against")) {
        std::fputs("the benchmark's one option is --against MITAB, the path of another mitab\n",
                   stderr);
        return 2;
    }
    try {
        return mitab::bench::Benchmark(arguments.empty() ? std::nullopt
                                                         : std::optional(arguments[1]))
                       .run()
                   ? 0
                   : 1;
    } catch (const std::exception& error) {
        fmt::print(stderr, "benchmark: {}\n", error.what());
        return 2;
    }
}

int main(int argc, char** argv) {
    return mitab::enter_kernel(argc, argv);
}

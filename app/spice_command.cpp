#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "app/pacing.hpp"
#include "app/session.hpp"
#include "common/output_file.hpp"
#include "common/text_table.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"
#include "study/spice/comparison.hpp"
#include "study/spice/ngspice.hpp"
#include "traces/recording/waveform_recorder.hpp"

namespace mitab {
namespace {

/// Refuses a long script before ngspice, which is slower than real time, is started on it.
Machine::Pacer comparison_pacer() {
    return [](Time now) {
        constexpr Time longest = std::chrono::seconds(120);
        if (now >= longest) {
            throw InputError(
                fmt::format("--compare takes at most {} s of simulated time", seconds(longest)));
        }
        return longest - now;
    };
}

std::string comparison_json(const std::vector<Quantity>& quantities, bool passed) {
    nlohmann::ordered_json result{{"passed", passed}, {"quantities", nlohmann::json::array()}};
    for (const Quantity& q : quantities) {
        result["quantities"].push_back({{"name", q.signal + " " + q.name},
                                        {"signal", q.signal},
                                        {"unit", q.unit},
                                        {"model", q.model},
                                        {"ngspice", q.ngspice},
                                        {"tolerance", q.tolerance},
                                        {"passed", q.passed()}});
    }
    return result.dump(2) + "\n";
}

std::vector<std::string> comparison_row(const Quantity& q) {
    const auto amount = [&](double value) {
        if (q.kind == Quantity::Kind::time) return fmt::format("{:.2f} ms", value * 1e3);
        if (q.unit.empty()) return fmt::format("{}", value);
        return fmt::format("{:.{}f} {}", std::abs(value) < 5e-5 ? 0 : value, q.unit == "A" ? 4 : 2,
                           q.unit);
    };
    return {q.passed() ? "ok" : "FAIL", q.signal,           q.name, amount(q.model),
            amount(q.ngspice),          amount(q.tolerance)};
}

/// Every failure, count and peak, and each signal's time that uses most of its tolerance.
std::string comparison_text(const std::vector<Quantity>& quantities) {
    const auto used = [](const Quantity& q) { return std::abs(q.difference()) / q.tolerance; };
    std::vector<std::vector<std::string>> rows{
        {"", "signal", "quantity", "model", "ngspice", "tolerance"}};
    const Quantity* worst = nullptr;
    std::size_t agreed = 0;
    for (const Quantity& q : quantities) {
        agreed += q.passed() ? 1 : 0;
        if (worst != nullptr && worst->signal != q.signal) {
            rows.push_back(comparison_row(*std::exchange(worst, nullptr)));
        }
        const bool idle = q.kind == Quantity::Kind::count && q.model == 0;
        if (!q.passed() ||
            (q.kind != Quantity::Kind::time && !idle && q.signal.find("drum_") != 0)) {
            rows.push_back(comparison_row(q));
        } else if (q.kind == Quantity::Kind::time && (worst == nullptr || used(q) > used(*worst))) {
            worst = &q;
        }
    }
    return table_text(rows) +
           fmt::format(
               "\n{} of {} quantities agree. Each signal's worst time is shown; --json has "
               "them all, and the drums.\n",
               agreed, quantities.size());
}

class SpiceCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{
            "spice",
            "Write the circuit and a script as an ngspice deck",
            {{"script", &path_, "SCRIPT", "The script, or - for standard input", true},
             {"-o,--output", &deck_path_, "FILE", "Write the deck here, not to standard output"},
             {"--compare", &compare_, "", "Run ngspice too, and report the differences"},
             {"--svg", &svg_path_, "FILE", "With --compare, plot both runs on the same axes"},
             {"--json", &json_, "", "With --compare, print every quantity as JSON"}},
            {"printf 'tap add-row 1\\nwait ready\\n' | mitab spice - -o add.cir",
             "printf 'tap add-row 1\\nwait ready\\n' | mitab spice - --compare --svg add.svg"}};
        flags_.add_options(usage.options);
        return usage;
    }

    Exit run() override {
        if (!compare_ && (json_ || !svg_path_.empty())) {
            throw InputError("--json and --svg report on a comparison; add --compare");
        }
        flags_.protect({path_}, {deck_path_, svg_path_});
        const Script script = read_script(path_);
        const MachineOptions options = flags_.resolve(script);
        std::optional<OutputFile> deck_file;
        std::optional<OutputFile> svg_file;
        if (!deck_path_.empty() || !compare_)
            deck_file.emplace(deck_path_.empty() ? "-" : deck_path_);
        if (!svg_path_.empty()) svg_file.emplace(svg_path_);

        Machine machine(options);
        machine.set_pacer(compare_ ? comparison_pacer() : make_pacer({}));
        // Which cells the script reaches is known only afterwards, so all are recorded.
        WaveformRecorder recorder(machine.probes(),
                                  choose_probes(machine.probes(), {"standard,contact_*,coil_*"}));
        if (compare_) recorder.attach(machine);
        const HandLog log = log_hands(script, machine, options.faults);
        machine.unwatch(recorder);
        const Deck deck =
            make_deck(options.wiring.netlist(options.parameters, options.cold), log, script.name);
        if (deck_file) {
            deck_file->write(deck.text);
            deck_file->commit();
        }
        if (!compare_) return Exit::done;

        const Waveform model = recorder.finish(machine.face().now());
        const Waveform ngspice = run_ngspice(deck, log.duration);
        const std::vector<Quantity> quantities = compare(model, ngspice);
        const bool passed = std::all_of(quantities.begin(), quantities.end(),
                                        [](const Quantity& q) { return q.passed(); });
        if (svg_file) {
            svg_file->write(overlay_svg(model, ngspice, script.name));
            svg_file->commit();
        }
        write_result(json_ ? comparison_json(quantities, passed) : comparison_text(quantities));
        return passed ? Exit::done : Exit::no;
    }

private:
    std::string path_;
    std::string deck_path_;
    std::string svg_path_;
    bool compare_ = false;
    bool json_ = false;
    MachineFlags flags_;
};

}  // namespace

std::unique_ptr<Command> spice_command() {
    return std::make_unique<SpiceCommand>();
}

}  // namespace mitab

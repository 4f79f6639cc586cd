#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "app/pacing.hpp"
#include "app/session.hpp"
#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "study/spice/cross_check.hpp"
#include "study/spice/report.hpp"

namespace mitab {
namespace {

/// Refuses a long script before ngspice, which is slower than real time, is started on it.
Machine::Pacer comparison_pacer() {
    return [](Time now) {
        throw_if_interrupted();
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

/// `within` is the one tolerance for every time, if it is given.
Tolerance tolerance_for(const std::string& within) {
    Tolerance tolerance;
    if (within.empty()) return tolerance;
    tolerance.seconds = seconds(parse_time(within));
    tolerance.time_share = 0;
    if (tolerance.seconds <= 0) throw InputError("--within: must be at least 1us");
    return tolerance;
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
             {"--fine", &fine_, "", "Have ngspice take steps of a tenth the length"},
             {"--within", &within_, "TIME",
              "With --compare, allow any time to differ by only this"},
             {"--svg", &svg_path_, "FILE", "With --compare, plot both runs on the same axes"},
             {"--json", &json_, "", "With --compare, print every quantity as JSON"}},
            {"printf 'tap add-row 1\\nwait ready\\n' | mitab spice - -o add.cir",
             "printf 'tap add-row 1\\nwait ready\\n' | mitab spice - --compare --svg add.svg"}};
        flags_.add_options(usage.options);
        return usage;
    }

    Exit run() override {
        if (!compare_ && (json_ || !svg_path_.empty() || !within_.empty())) {
            throw InputError("--json, --svg and --within belong to a comparison; add --compare");
        }
        Tolerance tolerance = tolerance_for(within_);
        const Script script = read_script(path_);
        flags_.protect({path_}, {deck_path_, svg_path_}, script);
        const MachineOptions options = flags_.resolve(script);
        std::optional<OutputFile> deck_file;
        std::optional<OutputFile> svg_file;
        if (!deck_path_.empty() || !compare_)
            deck_file.emplace(deck_path_.empty() ? "-" : deck_path_);
        if (!svg_path_.empty()) svg_file.emplace(svg_path_);

        DeckOptions deck_options;
        deck_options.fine = fine_;
        CrossCheck check(script, options, compare_ ? comparison_pacer() : make_pacer({}),
                         deck_options);
        if (deck_file) {
            deck_file->write(check.deck().text);
            deck_file->commit();
        }
        if (!compare_) return Exit::done;

        const Runs runs = check.run();
        tolerance.hands = check.hands().instants();
        const std::vector<Quantity> quantities = compare(runs, tolerance);
        const bool passed = std::all_of(quantities.begin(), quantities.end(),
                                        [](const Quantity& q) { return q.passed(); });
        if (svg_file) {
            svg_file->write(overlay_svg(runs, quantities, script.name));
            svg_file->commit();
        }
        write_result(json_ ? comparison_json(quantities, passed)
                           : comparison_text(runs, quantities));
        return passed ? Exit::done : Exit::no;
    }

private:
    std::string path_;
    std::string deck_path_;
    std::string svg_path_;
    std::string within_;
    bool compare_ = false;
    bool fine_ = false;
    bool json_ = false;
    MachineFlags flags_;
};

}  // namespace

std::unique_ptr<Command> spice_command() {
    return std::make_unique<SpiceCommand>();
}

}  // namespace mitab

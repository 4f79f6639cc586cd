#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "app/commands.hpp"
#include "app/progress_bar.hpp"
#include "app/session.hpp"
#include "app/sweep_json.hpp"
#include "common/children.hpp"
#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"
#include "study/sweep/map.hpp"
#include "study/sweep/report.hpp"
#include "study/sweep/summary.hpp"

namespace mitab {
namespace {

constexpr long most_sweep_jobs = 256;
constexpr long default_sweep_seed = 1958;

class SweepCommand final : public Command {
public:
    Usage usage() override {
        std::vector<Option> options{
            {"script", &script_, "SCRIPT", "A point passes if this script's expect lines hold"},
            {"--figures", &figures_, "", "A point passes if the rules of 'mitab verify' hold"},
            {"--vary", &axes_, "NAME=FROM:TO:POINTS",
             "Step a parameter evenly (see mitab params); several make a grid"},
            {"--random", &random_, "N",
             "Draw N machines from the plausible ranges, and set their knobs"},
            {"--seed", &seed_, "S", "Chooses the random machines"},
            {"--faults", &faults_, "",
             "Try every single fault on the sub-chassis, or in another circuit"},
            {"--jobs", &jobs_, "N", "Processes at once; by default one for each core"},
            {"--timeout", &timeout_, "SECONDS",
             "Processor time after which a point is given up; by default 60"},
            {"--csv", &csv_, "FILE", "Write a row for each point"},
            {"--svg", &svg_, "FILE", "Draw the working region"},
            {"--out", &out_, "DIR", "Write each random machine there, as a file for --params"},
            {"--json", &json_, "", "Give the result as JSON"}};
        machine_.add_options(options);
        return {"sweep",
                "Repeat a script or the figures over ranges of parameters",
                options,
                {"mitab sweep --figures --vary knob.speed=0:1:6 --vary knob.pulse_length=0:1:5 "
                 "--svg map.svg",
                 "mitab sweep my.script --vary mains.volts=80:130:11 --csv volts.csv",
                 "mitab sweep --figures --random 20", "mitab sweep --faults"}};
    }

    Exit run() override {
        check_usage();
        const SweepPlan plan = make_plan();
        open_outputs(plan);

        // Finished points are dear, so they are written wherever they can be before any failure,
        // an interrupt included, is passed on.
        std::exception_ptr failure;
        const auto attempt = [&](const auto& step) {
            try {
                step();
            } catch (...) {
                if (!failure) failure = std::current_exception();
            }
        };
        SweepResults results;
        attempt([&] {
            ProgressBar bar;
            run_sweep(plan, jobs_ ? *jobs_ : usable_cores(), results,
                      [&] { bar.show(results.size(), plan.size()); });
        });
        if (results.empty()) std::rethrow_exception(failure);
        const std::exception_ptr stop = std::exchange(failure, nullptr);
        if (csv_file_)
            attempt([&] { finish(*csv_file_, csv_table(point_table(plan, results, false))); });
        if (svg_file_) attempt([&] { finish(*svg_file_, sweep_svg(plan, results)); });
        if (!out_.empty()) attempt([&] { write_machines(plan, results); });
        if (!is_standard_output(csv_) && !is_standard_output(svg_)) {
            attempt([&] {
                write_result(json_ ? sweep_json(plan, results) : sweep_text(plan, results));
            });
        }
        if (failure || stop) std::rethrow_exception(failure ? failure : stop);
        require_no_errors(results);
        return Exit::done;
    }

private:
    static void finish(OutputFile& file, std::string_view text) {
        file.write(text);
        file.commit();
    }

    static void require_no_errors(const SweepResults& results) {
        const auto failed = [](const auto& entry) { return entry.second.ending == Ending::error; };
        const auto first = std::find_if(results.begin(), results.end(), failed);
        if (first == results.end()) return;
        throw Malfunction(fmt::format("no result for {} of {} points; the first is point {}: {}",
                                      std::count_if(first, results.end(), failed), results.size(),
                                      first->first + 1, first->second.detail));
    }

    std::string machine_path(std::size_t machine) const {
        return std::filesystem::path(out_) / fmt::format("machine-{}.toml", machine + 1);
    }

    void write_machines(const SweepPlan& plan, const SweepResults& results) const {
        for (const auto& [point, result] : results) {
            if (point != plan.first_point_of(point) || result.ending == Ending::error) continue;
            write_file(machine_path(plan.machine_of(point)),
                       machine_toml(plan, point, result.adjustment));
        }
    }

    void open_outputs(const SweepPlan& plan) {
        if (!svg_.empty()) require_drawable(plan);
        std::vector<std::string> outputs{csv_, svg_};
        for (std::size_t i = 0; !out_.empty() && i < plan.random_machines; ++i) {
            outputs.push_back(machine_path(i));
        }
        machine_.protect({script_}, outputs);
        if (!out_.empty()) {
            std::error_code error;
            std::filesystem::create_directories(out_, error);
            if (error) throw InputError(out_ + ": cannot be made a folder: " + error.message());
            const OutputFile trial(machine_path(0));
        }
        if (!csv_.empty()) csv_file_.emplace(csv_);
        if (!svg_.empty()) svg_file_.emplace(svg_);
    }

    void check_usage() const {
        const auto require = [](bool holds, const std::string& message) {
            if (!holds) throw InputError(message);
        };
        require(script_.empty() || !figures_, "give a script or --figures, but not both");
        require(!script_.empty() || figures_ || faults_, "give a script to repeat, or --figures");
        require(!axes_.empty() || random_ || faults_,
                "say what to sweep, with --vary, --random or --faults");
        require(!faults_ || (axes_.empty() && !random_),
                "--faults does not go with --vary or --random; --set changes its machine");
        require(random_.value_or(1) >= 1, "--random: at least one machine is needed");
        require(!seed_ || random_,
                "--seed chooses the machines of --random; --set seed=N changes bounce and spread");
        require(jobs_.value_or(1) >= 1 && jobs_.value_or(1) <= most_sweep_jobs,
                fmt::format("--jobs: expected 1 to {}", most_sweep_jobs));
        require(timeout_.value_or(1) >= 1,
                "--timeout: expected a whole number of seconds from 1 up");
        require(out_.empty() || random_,
                "--out writes the machines of --random; --csv writes the points");
        const std::array printed{is_standard_output(csv_), is_standard_output(svg_), json_};
        require(std::count(printed.begin(), printed.end(), true) <= 1,
                "only one of --csv, --svg and --json can go to standard output");
    }

    SweepPlan make_plan() const {
        SweepPlan plan;
        if (!script_.empty()) plan.script = read_script(script_);
        plan.base = machine_.resolve(plan.script ? *plan.script : Script{}, &plan.pinned);
        if (!plan.script) machine_.require_mitab("a sweep of the figures", "; give a script");
        for (const std::string& text : axes_) {
            const Axis axis = parse_axis(text, plan.base.parameters);
            if (!plan.base.wiring.uses(axis.name)) {
                fmt::print(stderr, "mitab: note: nothing in {} depends on {}\n",
                           plan.base.wiring.name(), axis.name);
            }
            for (const Axis& other : plan.axes) {
                if (other.name == axis.name) {
                    throw InputError("--vary names " + axis.name + " twice");
                }
            }
            plan.axes.push_back(axis);
        }
        plan.random_machines = random_.value_or(0);
        plan.seed = seed_.value_or(default_sweep_seed);
        plan.timeout_seconds = timeout_.value_or(plan.timeout_seconds);
        if (faults_) plan.faults = single_faults(plan.base.wiring);
        plan.size();
        if (!plan.script) return plan;
        for (const auto& setting : plan.script->setup.settings) plan.pinned.insert(setting.name);
        warn_of_pitfalls(*plan.script, plan.axes);
        return plan;
    }

    static void warn_of_pitfalls(const Script& script, const std::vector<Axis>& axes) {
        bool expects = false;
        std::set<std::string> turned;
        for (const ScriptLine& line : script.lines) {
            expects = expects || line.expects();
            const auto* knob = std::get_if<TurnKnob>(std::get_if<Action>(&line.step));
            if (knob != nullptr) turned.insert("knob." + knob->name);
        }
        std::string notes;
        if (!expects)
            notes =
                "mitab: note: the script has no expect line, so a point passes if it reaches the "
                "end\n";
        for (const Axis& axis : axes) {
            if (turned.count(axis.name) == 0) continue;
            notes +=
                "mitab: note: the script turns " + axis.name + " itself, which undoes --vary\n";
        }
        std::fputs(notes.c_str(), stderr);
    }

    std::string script_;
    bool figures_ = false;
    std::vector<std::string> axes_;
    std::optional<long> random_;
    std::optional<long> seed_;
    bool faults_ = false;
    std::optional<long> jobs_;
    std::optional<long> timeout_;
    std::string out_;
    std::string csv_;
    std::string svg_;
    bool json_ = false;
    MachineFlags machine_;

    std::optional<OutputFile> csv_file_;
    std::optional<OutputFile> svg_file_;
};

}  // namespace

std::unique_ptr<Command> sweep_command() {
    return std::make_unique<SweepCommand>();
}

}  // namespace mitab

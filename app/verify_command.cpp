#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <list>

#include "app/captures.hpp"
#include "app/commands.hpp"
#include "app/session.hpp"
#include "app/verify_report.hpp"
#include "app/verify_script.hpp"
#include "common/output_file.hpp"
#include "mitab/errors.hpp"
#include "study/sweep/figures.hpp"
#include "traces/drawing/diagram.hpp"
#include "traces/drawing/gtkwave.hpp"
#include "traces/rules/foreign.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

class VerifyCommand final : public Command {
public:
    Usage usage() override {
        std::vector<Option> options{
            {"figures", &figures_, "13|16|17", "The figures to check; by default all three"},
            {"--out", &out_, "DIR", "Write each figure there as .vcd, .gtkw and .svg"},
            {"--svg", &svg_, "FILE", "Draw the one figure that is named"},
            {"--trace", &trace_, "FILE.vcd", "Write the trace of the one figure that is named"},
            {"--probe", &probes_, "GLOB", "Trace these probes too (see mitab probes)"},
            {"--vcd", &capture_.paths, "FILE",
             "Check this VCD or CSV, and simulate nothing; again for each further file of a "
             "capture"},
            {"--map", &map_, "PROBE=SIGNAL",
             "The trace's name for a probe; SIGNAL@12V for a threshold, !SIGNAL if it is active "
             "low, none if it is absent"},
            capture_.rate_option(),
            {"--rules", &rules_, "FILE", "Check these rules in place of the built-in ones"},
            {"--script", &script_path_, "FILE",
             "Play this script in place of a figure's, and check the rules on it"},
            {"--json", &json_, "", "Give the result as JSON"}};
        window_.add_options(options);
        machine_.add_options(options);
        return {"verify",
                "Simulate the report's timing diagrams and check their rules",
                options,
                {"mitab verify", "mitab verify 13 --out figures",
                 ("mitab verify --script examples/wirings/divider.script --rules "
                  "examples/wirings/divider.rules"),
                 "mitab verify 17 --fault tube.limiter:dead",
                 "mitab verify 13 --vcd replica.vcd --map ry44=D3 --map 'output=!D7'",
                 "mitab verify 16 --vcd scope.csv --map ry49=CH1@12V --map limiter_grid_v=CH2"}};
    }

    Exit run() override {
        window_.resolve(!svg_.empty() || !out_.empty());
        std::vector<RuleSet> sets = chosen_rules();
        if (capture_.paths.empty()) {
            simulate(sets);
        } else {
            check_trace(std::move(sets));
        }
        for (OutputFile& file : files_) file.commit();
        write_result(json_ ? verdicts_json(verdicts_, played_.message) : verdicts_text(verdicts_));
        if (played_.status != ScriptResult::Status::done) {
            fmt::print(stderr, "mitab: {}\n", played_.message);
            return played_.status == ScriptResult::Status::malfunction ? Exit::malfunction
                                                                       : Exit::no;
        }
        return all_passed(verdicts_) ? Exit::done : Exit::no;
    }

private:
    std::vector<RuleSet> chosen_rules() const {
        for (const std::string& figure : figures_) figure_rules(figure);
        const std::optional<RuleSet> own =
            rules_.empty() ? std::nullopt : std::optional(read_rules(rules_));
        if (own && (figures_.empty() || !capture_.paths.empty())) return {*own};
        std::vector<RuleSet> sets;
        for (const RuleSet& rules : built_in_rules()) {
            if (figures_.empty() ||
                std::count(figures_.begin(), figures_.end(), rules.figure) > 0) {
                sets.emplace_back(own.value_or(rules)).figure = rules.figure;
            }
        }
        return sets;
    }

    void simulate(const std::vector<RuleSet>& sets) {
        if (!map_.empty()) throw InputError("--map gives the names in a trace, so it needs --vcd");
        if (!capture_.rate.empty()) throw InputError("--rate is a capture's, so it needs --vcd");
        if (!script_path_.empty()) return play_script(sets);
        if (sets[0].figure.empty()) {
            throw InputError(
                "--rules needs something to check: name a figure (13, 16 or 17), or "
                "give a trace with --vcd or a script with --script");
        }
        figure_rules(sets[0].figure);
        require_one_figure(sets);
        machine_.require_mitab("a figure", "; --script and --rules check any circuit");
        const MachineOptions options = machine_.resolve();
        for (const RuleSet& rules : sets) {
            std::vector<std::string> probes = probes_;
            // A changed wiring may lack a probe of the built-in rules, which then fail.
            const std::set<std::string> signals = rules.signals();
            if (!rules_.empty()) probes.insert(probes.end(), signals.begin(), signals.end());
            std::vector<NamedWaveform> traces;
            for (const Scenario& scenario : scenarios()) {
                if (scenario.figure != rules.figure) continue;
                const std::string name(scenario.name);
                const std::string vcd = scenario_vcd(scenario, options, probes, signals);
                traces.push_back({name, parse_vcd(vcd, name)});
                const Layout layout = figure_layout(name);
                if (traces.size() == 1) save(traces.back(), layout, vcd, trace_, svg_);
                if (out_.empty()) continue;
                const std::string stem = made_folder() / name;
                save(traces.back(), layout, vcd, stem + ".vcd", stem + ".svg");
            }
            add_verdicts(check_rules(rules, traces, Gaps::fail));
        }
    }

    void play_script(const std::vector<RuleSet>& sets) {
        if (sets.size() > 1)
            throw InputError("--script needs rules to check: give --rules, or name one figure");
        const Script script = read_script(script_path_);
        const MachineOptions options = machine_.resolve(script);
        const std::string rules_name = rules_.empty() ? "Figure " + sets[0].figure : rules_;
        const ScriptTrace trace = trace_script(script, options, sets[0], rules_name, probes_);
        played_ = trace.result;
        const std::string name = std::filesystem::path(script.name).stem();
        const std::vector<NamedWaveform> traces{{name, parse_vcd(trace.vcd, name)}};
        const Layout layout = script_layout(traces[0].waveform, sets[0], options.wiring.is_mitab());
        save(traces[0], layout, trace.vcd, trace_, svg_);
        if (!out_.empty()) {
            const std::string stem = made_folder() / name;
            save(traces[0], layout, trace.vcd, stem + ".vcd", stem + ".svg");
        }
        add_verdicts(check_rules(sets[0], traces, Gaps::fail));
    }

    void check_trace(std::vector<RuleSet> sets) {
        if (!script_path_.empty() || !machine_.wiring_name.empty()) {
            throw InputError(
                "--vcd simulates nothing, so it does not go with --script or --wiring");
        }
        if (!machine_.settings.empty() || !machine_.parameter_files.empty() || machine_.cold ||
            !machine_.faults.empty() || !out_.empty() || !trace_.empty() || !probes_.empty()) {
            throw InputError(
                "--vcd simulates nothing, so it does not go with --set, --params, --fault, --cold, "
                "--out, --trace or --probe");
        }
        // One map may serve for all three figures.
        const SignalMap map = parse_signal_map(map_, rules_.empty() ? built_in_rules() : sets);
        const auto reader = capture_.reader_of(capture_.open());
        const std::string& name = reader->name();
        std::vector<NamedWaveform> traces;
        traces.push_back({name, read_for_rules(*reader, sets, map)});
        print_notes(*reader);
        const Waveform& waveform = traces[0].waveform;
        if (figures_.empty() && rules_.empty()) {
            sets = sets_shown_by(sets, waveform);
            if (sets[0].cases.empty() && waveform.find("limiter_grid_v") == nullptr) {
                throw InputError(name +
                                 ": has no start_subtract or start_add that rises, and no "
                                 "limiter_grid_v; give their names with --map");
            }
        }
        require_one_figure(sets);
        for (const RuleSet& rules : sets) {
            require_signals(rules, waveform, map, name);
            add_verdicts(check_rules(rules, traces, Gaps::excuse));
        }
        if (svg_.empty()) return;
        std::vector<Probe> probes;
        for (const Signal& signal : waveform.signals) probes.push_back(signal.probe);
        draw(std::move(traces[0].waveform), trace_layout(probes), svg_);
    }

    void require_one_figure(const std::vector<RuleSet>& sets) const {
        if (sets.size() == 1 || (svg_.empty() && trace_.empty())) return;
        throw InputError("--svg and --trace hold one figure: name it, or use --out for several");
    }

    std::filesystem::path made_folder() const {
        std::error_code error;
        std::filesystem::create_directories(out_, error);
        if (error) throw InputError(out_ + ": cannot be made a folder: " + error.message());
        return out_;
    }

    void save(const NamedWaveform& trace, const Layout& layout, const std::string& vcd,
              const std::string& vcd_path, const std::string& svg_path) {
        if (!svg_path.empty()) draw(trace.waveform, layout, svg_path);
        if (vcd_path.empty()) return;
        stage(vcd_path, vcd);
        std::vector<Probe> probes;
        for (const Signal& signal : trace.waveform.signals) probes.push_back(signal.probe);
        stage(save_file_path(vcd_path),
              gtkwave_save_file(vcd_path, probes, layout, trace.waveform.span.to * 1e6));
    }

    void draw(Waveform waveform, const Layout& layout, const std::string& path) {
        waveform.span = window_.within(waveform.span);
        stage(path, diagram_svg(waveform, layout));
    }

    /// The files appear together, once all are written.
    void stage(const std::string& path, const std::string& text) {
        machine_.protect({rules_, script_path_}, {path});
        machine_.protect(capture_.paths, {path});
        if (path == "-") throw InputError("the result goes to standard output; name a file");
        files_.emplace_back(path).write(text);
    }

    void add_verdicts(const std::vector<Verdict>& more) {
        verdicts_.insert(verdicts_.end(), more.begin(), more.end());
    }

    std::vector<std::string> figures_;
    std::string out_;
    std::string svg_;
    std::string trace_;
    std::vector<std::string> probes_;
    CaptureFlags capture_;
    std::vector<std::string> map_;
    std::string rules_;
    std::string script_path_;
    bool json_ = false;
    WindowFlags window_;
    MachineFlags machine_;

    std::vector<Verdict> verdicts_;
    ScriptResult played_;
    std::list<OutputFile> files_;
};

}  // namespace

std::unique_ptr<Command> verify_command() {
    return std::make_unique<VerifyCommand>();
}

}  // namespace mitab

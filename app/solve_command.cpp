#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <optional>

#include "app/commands.hpp"
#include "app/session.hpp"
#include "app/solve_json.hpp"
#include "common/output_file.hpp"
#include "common/strings.hpp"
#include "controls/script.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"
#include "panel/replay/replay.hpp"
#include "solver/examples/examples.hpp"
#include "solver/readers/problem_reader.hpp"
#include "solver/results/explanation.hpp"

namespace mitab {
namespace {

Pace find_pace(const std::string& name) {
    if (lower(name) == "electrical") return Pace::electrical;
    if (lower(name) == "human") return Pace::human;
    throw InputError("--pace: expected electrical or human, but found " + in_quotes(name));
}

/// The script lines that ask for the same machine, so that a replay needs no flags.
std::string machine_lines(const MachineFlags& flags, const Parameters& parameters) {
    std::string lines = wiring_lines(flags.wiring()) + (flags.cold ? "cold\n" : "");
    const Parameters defaults = flags.wiring().parameters();
    for (const Parameter& parameter : parameters.all()) {
        if (parameter.value == defaults[parameter.name]) continue;
        lines += fmt::format("set {} {}\n", parameter.name, parameter.value);
    }
    for (const std::string& text : flags.faults) {
        const Fault fault = parse_fault(text);
        lines += fmt::format("fault {}:{}@{}\n", fault.part, fault.kind, exact_time(fault.at));
    }
    return lines;
}

class SolveCommand final : public Command {
public:
    Usage usage() override {
        std::vector<Option> options{
            {"file", &file_, "FILE", "The problem, or - for standard input"},
            {"--example", &example_, "NAME", "One of the report's problems (see mitab examples)"},
            {"--method", &method_, "munkres|kuhn|two-sided|appendix",
             "The procedure (default: munkres)"},
            {"--maximize", &options_.maximize, "", "Find the largest total, not the smallest"},
            {"--all", &options_.all, "",
             fmt::format("List every optimal solution, up to {}", max_solutions)},
            {"--strict", &options_.strict, "",
             "Refuse numbers that the 1958 manual does not allow"},
            {"--decimals", &decimals_, "N", "Round the costs to N decimal places"},
            {"--layout", &layout_, "NAME",
             "How to read the file: matrix, tableau, 1958, blocks, pairs, or-library or dimacs"},
            {"--header", &header_, "LINE|none", "The line that names the columns"},
            {"--names", &names_, "N|none", "How many columns at the left name the rows"},
            {"--thousands", &thousands_, "comma|point|space|none", "What groups thousands"},
            {"--minimum", &options_.minimums, "SOURCE=K",
             "The source (a name or a number) ships at least K or shuts down"},
            {"--pace", &pace_, "electrical|human",
             "Human adds a person's time (default: electrical)"},
            {"--explain", &explain_, "", "Tell each step, and draw the board"},
            {"--script", &script_, "OUT", "Write the actions as a script for mitab run"},
            {"--html", &html_, "OUT", "Write a web page that replays the solution on the board"},
            {"--json", &json_, "", "Print the result as JSON"},
        };
        session_flags_.add_options(options);
        return {"solve",
                "Set a problem up on the machine and solve it there",
                options,
                {"mitab solve --example assignment-7", "mitab solve --example ships --explain",
                 "echo '[[4, 1], [2, inf]]' | mitab solve - --json"}};
    }

    Exit run() override {
        options_.method = find_method(method_);
        options_.pace = find_pace(pace_);
        const Problem problem = load_problem();
        session_flags_.machine.require_mitab("solving");
        try {
            check_solvable(problem, options_);
        } catch (const InputError&) {
            warn(problem);  // the other reading may fit the board
            throw;
        }
        // The text of the result has the warnings too, and a terminal need not show them twice.
        if (json_ || isatty(STDOUT_FILENO) == 0) warn(problem);
        check_outputs();
        std::optional<OutputFile> script;
        if (!script_.empty()) script.emplace(script_);
        std::optional<OutputFile> html;
        if (!html_.empty()) html.emplace(html_);

        Session session(session_flags_);
        if (script) {
            script->write(machine_lines(session_flags_.machine, session.machine().parameters()));
        }
        std::optional<panel::Replay> replay;
        if (html) replay.emplace(session.machine());
        SolveResult result;
        try {
            result = solve_on(session.machine(), problem, script ? &*script : nullptr,
                              replay ? &*replay : nullptr);
        } catch (...) {
            session.finish();
            throw;
        }
        session.finish();
        if (script) script->commit();
        if (html) {
            html->write(replay->page(problem, options_, result));
            html->commit();
        }

        write_result(json_ ? solve_json(problem, options_, result, session.machine().face())
                           : result_text(problem, options_, result));
        if (result.breakdown) throw Malfunction("malfunction " + result.breakdown->message);
        return result.status == SolveStatus::optimal ? Exit::done : Exit::no;
    }

private:
    static void warn(const Problem& problem) {
        for (const std::string& warning : problem.reading.warnings) {
            fmt::print(stderr, "mitab: warning: {}: {}\n", problem.source, warning);
        }
    }

    Problem load_problem() {
        if (file_.empty() == example_.empty()) {
            throw InputError(file_.empty()
                                 ? "solve needs a FILE, - for standard input, or --example NAME"
                                 : "solve takes a FILE or --example, but not both");
        }
        ReadOptions read_options;
        if (decimals_) {
            if (*decimals_ < 0 || *decimals_ > max_digits) {
                throw InputError(fmt::format("--decimals: expected 0 to {}, but found {}",
                                             max_digits, *decimals_));
            }
            read_options.decimals = static_cast<int>(*decimals_);
        }
        for (const auto& [name, value] : {std::pair{"layout", layout_},
                                          {"header", header_},
                                          {"names", names_},
                                          {"thousands", thousands_}}) {
            if (value.empty()) continue;
            if (file_.empty()) throw InputError(fmt::format("--{} is for a FILE only", name));
            set_read_option(read_options, name, value);
        }
        if (example_.empty()) return read_problem(file_, read_options);
        const Example& example = find_example(example_);
        options_.maximize = options_.maximize || example.maximize;
        Problem problem = parse_problem(example.text, std::string(example.name), read_options);
        problem.reading = {};  // the user has no file to check it against
        return problem;
    }

    void check_outputs() const {
        std::vector<std::string> outputs = session_flags_.trace.outputs();
        for (const auto& [flag, path] : {std::pair{"--script", script_}, {"--html", html_}}) {
            if (path == "-") {
                throw InputError(
                    fmt::format("{} needs a file: the result is on standard output", flag));
            }
            if (!path.empty()) outputs.push_back(path);
        }
        session_flags_.machine.protect({file_}, outputs);
    }

    SolveResult solve_on(Controls& bare, const Problem& problem, OutputFile* script,
                         panel::Replay* replay) const {
        Controls& machine = replay != nullptr ? *replay : bare;
        // With --json, standard output holds nothing else.
        Explanation explanation(machine.face(), [this](const std::string& text) {
            json_ ? static_cast<void>(std::fputs(text.c_str(), stderr)) : write_result(text);
        });
        ScriptRecorder recorder(machine,
                                [&](const std::string& line) { script->write(line + "\n"); });
        Controls& controls = script != nullptr ? recorder : machine;

        SolveOptions options = options_;
        options.narrator = [&](const Narration& narration) {
            if (explain_) explanation.hear(narration);
            if (replay != nullptr) replay->narrate(narration);
            if (script != nullptr) {
                script->write(fmt::format("# {}: {}\n", narration.step, narration.sentence));
            }
        };
        SolveResult result = solve(problem, options, controls);
        if (explain_) explanation.finish();
        return result;
    }

    std::string file_;
    std::string example_;
    std::string method_{name_of(Method::munkres)};
    std::string pace_ = "electrical";
    std::string layout_;
    std::string header_;
    std::string names_;
    std::string thousands_;
    std::string script_;
    std::string html_;
    std::optional<long> decimals_;
    bool explain_ = false;
    bool json_ = false;
    SolveOptions options_;
    SessionFlags session_flags_;
};

}  // namespace

std::unique_ptr<Command> solve_command() {
    return std::make_unique<SolveCommand>();
}

}  // namespace mitab

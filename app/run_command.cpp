#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "app/session.hpp"
#include "common/output_file.hpp"
#include "common/strings.hpp"
#include "common/text_table.hpp"
#include "controls/words.hpp"
#include "mitab/netlist.hpp"
#include "models/machine/scripted.hpp"

namespace mitab {
namespace {

/// What a run leaves to be seen.
class FinalState {
public:
    using Json = nlohmann::ordered_json;

    /// A circuit with no board shows its standard probes, unless others are named.
    FinalState(const Machine& machine, const std::vector<std::string>& patterns)
        : machine_(machine), face_(machine.face()), board_(machine.wiring().is_mitab()) {
        if (!patterns.empty()) {
            probes_ = choose_probes(machine.probes(), patterns);
            return;
        }
        for (ProbeId id = 0; !board_ && id < machine.probes().size(); ++id) {
            if (machine.probes()[id].standard) probes_.push_back(id);
        }
    }

    static Json outcome(const ScriptResult& result, Time time) {
        constexpr std::array<const char*, 3> statuses{"done", "expect_failed", "malfunction"};
        Json state{{"status", words::of(statuses, result.status)}, {"time_s", seconds(time)}};
        if (!result.message.empty()) state["message"] = result.message;
        return state;
    }

    static std::string dump(const Json& state) {
        return state.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
    }

    std::string json(const ScriptResult& result) const {
        Json state = outcome(result, face_.now());
        for (int row = 1; board_ && row <= board_size; ++row) {
            for (int column = 1; column <= board_size; ++column) {
                state["drums"][row - 1].push_back(face_.drum(row, column));
            }
        }
        if (board_) state["step_position"] = machine_.step_position();
        for (const auto& [name, condition] : fuses()) state["fuses"][name] = condition;
        if (board_ && probes_.empty()) return dump(state);
        // Appended, since finding a key in an ordered object takes as long as it has keys.
        Json::object_t values;
        values.reserve(probes_.size());
        for (const ProbeId id : probes_) {
            const Probe& probe = machine_.probes()[id];
            const double value = machine_.read(id);
            values.emplace_back(probe.name, probe.kind == ProbeKind::real
                                                ? Json(value + 0.0)
                                                : Json(std::lround(value)));
        }
        state["probes"] = std::move(values);
        return dump(state);
    }

    std::string text() const {
        std::string text = board_ ? drum_table() : probe_table();
        text += fmt::format("\nSimulated time: {:.3f} s\n", seconds(face_.now()));
        if (board_) text += fmt::format("Stepping switch: position {}\n", machine_.step_position());
        std::string line;
        for (const auto& [name, condition] : fuses()) {
            line += fmt::format("{} {} {}", line.empty() ? "Fuses:" : ",", name, condition);
        }
        return line.empty() ? text : text + line + "\n";
    }

private:
    std::string drum_table() const {
        std::string text = "    ";
        for (int column = 1; column <= board_size; ++column) text += fmt::format("{:3}", column);
        for (int row = 1; row <= board_size; ++row) {
            text += fmt::format("\n{:2} |", row);
            for (int column = 1; column <= board_size; ++column) {
                text += fmt::format("{:3}", face_.drum(row, column));
            }
        }
        return text + "\n";
    }

    std::string probe_table() const {
        if (probes_.empty()) return "No probe is shown by default; --probe names those to show.\n";
        std::vector<std::vector<std::string>> table{{"probe", "value"}};
        for (const ProbeId id : probes_) {
            const Probe& probe = machine_.probes()[id];
            table.push_back({probe.name, std::string(trim(fmt::format(
                                             "{:.6g} {}", machine_.read(id) + 0.0, probe.unit)))});
        }
        return table_text(table);
    }

    /// Those of the face come first, in its order.
    std::vector<std::pair<std::string, const char*>> fuses() const {
        std::vector<std::pair<std::string, const char*>> list;
        for (std::size_t i = 0; board_ && i < words::fuses.size(); ++i) {
            list.emplace_back(words::fuses[i], face_.blown(static_cast<Fuse>(i)) ? "blown" : "ok");
        }
        const std::vector<PartSpec>& parts = machine_.netlist().parts();
        for (PartId id = 0; id < parts.size(); ++id) {
            if (!std::holds_alternative<spec::Fuse>(parts[id].kind)) continue;
            std::string_view name = parts[id].name;
            if (starts_with(name, "fuse.")) name.remove_prefix(name.find('.') + 1);
            if (board_ && std::count(words::fuses.begin(), words::fuses.end(), name) > 0) continue;
            list.emplace_back(name, machine_.state(id) != 0 ? "blown" : "ok");
        }
        return list;
    }

    const Machine& machine_;
    const Face& face_;
    bool board_;
    std::vector<ProbeId> probes_;
};

class RunCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"run",
                    "Work the controls as a script says",
                    {{"script", &path_, "SCRIPT", "The script, or - for standard input", true},
                     {"--json", &json_, "",
                      "Print the final state as JSON, with the value of each --probe"}},
                    {"printf 'tap add-row 1\\nwait ready\\nexpect drum 1 1 1\\n' | mitab run -",
                     "printf 'tap sub-row 1\\nwait ready\\n' | mitab run - --set knob.speed=0.8",
                     "printf 'tap key\\nwait 200ms\\n' | mitab run - --wiring slow-release --probe "
                     "'*_v' --json"}};
        flags_.add_options(usage.options);
        return usage;
    }

    Exit run() override {
        const Script script = read_script(path_);
        flags_.machine.protect({path_}, flags_.trace.outputs(), script);
        const std::vector<std::string> shown = flags_.trace.probes;
        const bool printed = json_ || !flags_.machine.wiring(script).is_mitab();
        if (printed && flags_.trace.vcd.empty() && flags_.trace.svg.empty())
            flags_.trace.probes.clear();

        std::optional<Session> session;
        try {
            session.emplace(flags_, script);
        } catch (const Malfunction& error) {
            const ScriptResult unbuilt{ScriptResult::Status::malfunction, error.what()};
            if (json_) write_result(FinalState::dump(FinalState::outcome(unbuilt, Time{0})));
            throw;
        }
        const FinalState state(session->machine(), shown);
        ScriptResult result;
        try {
            result = play(script, session->machine());
        } catch (...) {
            session->finish();
            throw;
        }
        session->finish();
        write_result(json_ ? state.json(result) : state.text());
        if (result.status == ScriptResult::Status::done) return Exit::done;
        fmt::print(stderr, "mitab: {}\n", result.message);
        return result.status == ScriptResult::Status::expect_failed ? Exit::no : Exit::malfunction;
    }

private:
    std::string path_;
    bool json_ = false;
    SessionFlags flags_;
};

}  // namespace

std::unique_ptr<Command> run_command() {
    return std::make_unique<RunCommand>();
}

}  // namespace mitab

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "app/session.hpp"
#include "common/output_file.hpp"
#include "controls/words.hpp"
#include "models/machine/scripted.hpp"

namespace mitab {
namespace {

const char* fuse_condition(const Face& face, std::size_t fuse) {
    return face.blown(static_cast<Fuse>(fuse)) ? "blown" : "ok";
}

std::string final_state_json(const Machine& machine, const ScriptResult& result) {
    const Face& face = machine.face();
    constexpr std::array<const char*, 3> statuses{"done", "expect_failed", "malfunction"};
    nlohmann::ordered_json state{{"status", words::of(statuses, result.status)},
                                 {"time_s", seconds(face.now())}};
    if (!result.message.empty()) state["message"] = result.message;
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            state["drums"][row - 1].push_back(face.drum(row, column));
        }
    }
    state["step_position"] = machine.step_position();
    for (std::size_t i = 0; i < words::fuses.size(); ++i) {
        state["fuses"][std::string(words::fuses[i])] = fuse_condition(face, i);
    }
    return state.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

std::string final_state_text(const Machine& machine) {
    const Face& face = machine.face();
    std::string text = "    ";
    for (int column = 1; column <= board_size; ++column) text += fmt::format("{:3}", column);
    for (int row = 1; row <= board_size; ++row) {
        text += fmt::format("\n{:2} |", row);
        for (int column = 1; column <= board_size; ++column) {
            text += fmt::format("{:3}", face.drum(row, column));
        }
    }
    text += fmt::format("\n\nSimulated time: {:.3f} s\nStepping switch: position {}\nFuses:",
                        seconds(face.now()), machine.step_position());
    for (std::size_t i = 0; i < words::fuses.size(); ++i) {
        text +=
            fmt::format("{} {} {}", i == 0 ? "" : ",", words::fuses[i], fuse_condition(face, i));
    }
    return text + "\n";
}

class RunCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"run",
                    "Work the controls as a script says",
                    {{"script", &path_, "SCRIPT", "The script, or - for standard input", true},
                     {"--json", &json_, "", "Print the final state as JSON"}},
                    {"printf 'tap add-row 1\\nwait ready\\nexpect drum 1 1 1\\n' | mitab run -",
                     "printf 'tap sub-row 1\\nwait ready\\n' | mitab run - --set knob.speed=1"}};
        flags_.add_options(usage.options);
        return usage;
    }

    Exit run() override {
        const Script script = read_script(path_);
        flags_.machine.protect({path_}, flags_.trace.outputs(), script);
        Session session(flags_, script);
        ScriptResult result;
        try {
            result = play(script, session.machine());
        } catch (...) {
            session.finish();
            throw;
        }
        session.finish();
        write_result(json_ ? final_state_json(session.machine(), result)
                           : final_state_text(session.machine()));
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

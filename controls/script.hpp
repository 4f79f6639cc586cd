#pragma once

// The script language: reading it, writing it, and playing it on the controls.

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "mitab/controls.hpp"
#include "mitab/faults.hpp"

namespace mitab {

/// `begin ACTION`: the action starts and the script goes on at once.
struct Begin {
    Action action;
};
/// `expect drum R C VALUE`
struct ExpectDrum {
    int row;
    int column;
    int value;
};
/// `expect PROBE VALUE` or `expect PROBE LOW to HIGH`
struct ExpectProbe {
    std::string probe;
    double low;
    double high;
};

struct ScriptLine {
    int number;
    std::variant<Action, Begin, ExpectDrum, Fault, ExpectProbe> step;

    bool expects() const {
        return std::holds_alternative<ExpectDrum>(step) ||
               std::holds_alternative<ExpectProbe>(step);
    }
};

struct Script {
    std::string name;  // for messages
    std::vector<ScriptLine> lines;
    /// `wiring`, `set NAME VALUE` and `cold`, which come before the first action.
    struct Setup {
        struct Setting {
            int line;
            std::string name;
            double value;
        };
        std::vector<Setting> settings;
        bool cold = false;
        int wiring_line = 0;      // 0 if the script says nothing of its wiring
        std::string wiring_name;  // from `wiring NAME`
        std::string wiring_text;  // or from the lines that start with | after a bare `wiring`
    } setup = {};
    /// Where a wiring file that it names is sought. Only read_script gives one, so that other text
    /// can reach no file.
    std::optional<std::string> folder = {};
};

inline constexpr std::size_t max_script_bytes = 256U << 20U;

/// `text` is UTF-8, as read_text gives it. Throws InputError with the name, line and cause.
Script parse_script(std::string_view text, const std::string& name);
/// Reads a file, or standard input for "-".
Script read_script(const std::string& path);

/// The script line for an action, without a line end. It parses back to the same action.
std::string script_line(const Action& action);

struct ScriptResult {
    enum class Status { done, expect_failed, malfunction };
    Status status = Status::done;
    std::string message;    // names the script's line and the time
    bool on_probe = false;  // the `expect` that failed was of a probe, and not of a drum
};

/// Plays the script, stopping at the first failed `expect` or malfunction.
/// A `fault` line is not a control, so it goes to `inject`: models/machine/scripted.hpp supplies
/// that, and `read` for the probes.
ScriptResult play(const Script& script, Controls& controls,
                  const std::function<void(const Fault&)>& inject,
                  const std::function<double(const std::string& probe)>& read = {});

/// Passes actions on to other controls, and gives each to `write` as a script line.
class ScriptRecorder final : public Controls {
public:
    using Writer = std::function<void(const std::string& line)>;

    ScriptRecorder(Controls& controls, Writer write);

    void perform(const Action& action) override;
    void begin(const Action& action) override;
    const Face& face() const override { return controls_.face(); }

private:
    Controls& controls_;
    Writer write_;
};

}  // namespace mitab

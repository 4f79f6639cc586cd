#include "controls/script.hpp"

#include <fmt/core.h>

#include <utility>

#include "mitab/errors.hpp"

namespace mitab {

ScriptResult play(const Script& script, Controls& controls,
                  const std::function<void(const Fault&)>& inject,
                  const std::function<double(const std::string& probe)>& read) {
    const Face& face = controls.face();
    for (const ScriptLine& line : script.lines) {
        const auto place = [&] { return fmt::format("{}: line {}", script.name, line.number); };
        try {
            if (const auto* action = std::get_if<Action>(&line.step)) {
                controls.perform(*action);
            } else if (const auto* begun = std::get_if<Begin>(&line.step)) {
                controls.begin(begun->action);
            } else if (const auto* fault = std::get_if<Fault>(&line.step)) {
                inject(*fault);
            } else if (const auto* wanted = std::get_if<ExpectProbe>(&line.step)) {
                if (!read) throw InputError("a probe cannot be read here");
                const double value = read(wanted->probe);
                if (value >= wanted->low && value <= wanted->high) continue;
                const std::string range = wanted->low == wanted->high
                                              ? fmt::format("{}", wanted->low)
                                              : fmt::format("{} to {}", wanted->low, wanted->high);
                return {ScriptResult::Status::expect_failed,
                        fmt::format("{}: expected {} to show {}, but at {:.3f} s it shows {:.9g}",
                                    place(), wanted->probe, range, seconds(face.now()), value),
                        true};
            } else {
                const auto [row, column, value] = std::get<ExpectDrum>(line.step);
                if (face.drum(row, column) == value) continue;
                return {
                    ScriptResult::Status::expect_failed,
                    fmt::format("{}: expected drum {} {} to show {}, but at {:.3f} s it shows {}",
                                place(), row, column, value, seconds(face.now()),
                                face.drum(row, column))};
            }
        } catch (const Malfunction& error) {
            return {ScriptResult::Status::malfunction, place() + ": " + error.what()};
        } catch (const InputError& error) {
            throw InputError(place() + ": " + error.what());
        }
    }
    return {};
}

ScriptRecorder::ScriptRecorder(Controls& controls, Writer write)
    : controls_(controls), write_(std::move(write)) {}

void ScriptRecorder::perform(const Action& action) {
    if (!std::holds_alternative<WaitReady>(action)) {
        write_(script_line(action));
        controls_.perform(action);
        return;
    }
    // A replay would stop at a `wait ready` that failed, where the operator may have gone on.
    const Time start = face().now();
    try {
        controls_.perform(action);
    } catch (...) {
        write_(script_line(Wait{face().now() - start}));
        throw;
    }
    write_(script_line(action));
}

void ScriptRecorder::begin(const Action& action) {
    write_("begin " + script_line(action));
    controls_.begin(action);
}

}  // namespace mitab

#include "panel/replay/replay.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "common/strings.hpp"
#include "panel/replay/web_files.hpp"
#include "panel/station/json.hpp"

namespace mitab::panel {
namespace {

/// Appends a module after those that it imports, with the imports and exports taken out. So the
/// replay's modules must keep each import on one line, and share no top-level name.
void join_module(std::string_view name, std::set<std::string_view>& joined, std::string& script) {
    if (!joined.insert(name).second) return;
    constexpr std::string_view exported = "export ";
    std::string body;
    for (std::string_view line : split(find_web_file(name).value(), '\n')) {
        if (starts_with(line, "import ")) {
            const std::size_t start = line.rfind('/') + 1;
            join_module(line.substr(start, line.rfind('"') - start), joined, script);
            continue;
        }
        if (starts_with(line, exported)) line.remove_prefix(exported.size());
        body.append(line) += '\n';
    }
    script += body;
}

/// Safe within a script element.
std::string recording_json(const Recording& recording) {
    const auto milliseconds = [](Time time) { return (time.count() + 500) / 1000; };
    Json notes = Json::array();
    for (const auto& [time, changes_before, narration] : recording.notes) {
        notes.push_back(note_object(std::chrono::milliseconds(milliseconds(time)), narration));
        notes.back().update({{"change", changes_before}, {"setup", is_set_up(narration)}});
    }
    std::vector<std::int64_t> changes;
    std::int64_t last = 0;
    for (const auto& [time, field, index, value] : recording.changes) {
        changes.insert(changes.end(),
                       {milliseconds(time) - last, static_cast<int>(field), index, value});
        last = milliseconds(time);
    }
    Json all = layout_object(recording.layout);
    all.update({{"face", Json::parse(face_json(recording.first_face))},
                {"fields", field_names},
                {"changes", changes},
                {"notes", notes},
                {"end_ms", milliseconds(recording.end)},
                {"headline", recording.outcome.headline},
                {"result", recording.outcome.text}});
    std::string text;
    for (const char c : json_text(all)) {
        if (c == '<') {
            text += "\\u003c";
        } else {
            text += c;
        }
    }
    return text;
}

}  // namespace

Replay::Replay(Machine& machine) : machine_(machine), seen_(look_at(machine.face(), 0)) {
    recording_.first_face = seen_;
    std::map<std::string, std::pair<Field, int>> wanted{
        {"sub_in_progress", {Field::pilots, static_cast<int>(Pilot::sub_in_progress)}},
        {"reset_pilot", {Field::pilots, static_cast<int>(Pilot::reset)}},
        {std::string(dial_probe), {Field::dial, 0}}};
    for (int cell = 0; cell < board_size * board_size; ++cell) {
        wanted[fmt::format("drum_{}_{}", cell / board_size + 1, cell % board_size + 1)] = {
            Field::drums, cell};
    }
    for (const auto& [name, place] : wanted) {
        const ProbeId probe = machine.find_probe(name);
        places_[probe] = place;
        machine.watch(probe, *this);
    }
}

void Replay::perform(const Action& action) {
    const Time start = face().now();
    if (const auto* tap = std::get_if<Tap>(&action)) {
        record({start, Field::buttons, static_cast<int>(tap->button) * board_size + tap->number - 1,
                1});
    }
    std::vector<Recording::Change>& changes = recording_.changes;
    const std::size_t before = changes.size();
    machine_.perform(action);
    if (std::holds_alternative<Tap>(action) || std::holds_alternative<Dial>(action) ||
        std::holds_alternative<Wait>(action) || std::holds_alternative<WaitReady>(action)) {
        look(face().now());
        return;
    }
    // A switch moves at once, ahead of whatever the probes told in the pause that follows it.
    const std::size_t heard = changes.size();
    look(start);
    std::rotate(changes.begin() + before, changes.begin() + heard, changes.end());
}

void Replay::begin(const Action& action) {
    machine_.begin(action);
    look(face().now());
}

void Replay::narrate(const Narration& narration) {
    recording_.notes.push_back({face().now(), recording_.changes.size(), narration});
}

void Replay::on_value(ProbeId probe, Time time, int value) {
    const auto [field, index] = places_.at(probe);
    record({time, field, index, value});
}

void Replay::record(const Recording::Change& change) {
    if (std::exchange(seen_[change.field][change.index], change.value) == change.value) return;
    recording_.changes.push_back(change);
}

void Replay::look(Time time) {
    const FaceView now = look_at(face(), static_cast<int>(seen_[Field::dial].front()));
    for (std::size_t field = 0; field < now.fields.size(); ++field) {
        if (now.fields[field] == seen_.fields[field]) continue;
        int index = 0;
        for (const std::int64_t value : now.fields[field]) {
            record({time, static_cast<Field>(field), index++, value});
        }
    }
}

std::string Replay::page(const Problem& problem, const SolveOptions& options,
                         const SolveResult& result) {
    recording_.end = face().now();
    look(recording_.end);
    recording_.layout = layout_of(problem, options);

    // A page that is shared should not tell where its problem was kept.
    Problem named = problem;
    named.source = std::filesystem::path(problem.source).filename();
    recording_.outcome = outcome_of(named, options, result);

    std::string style;
    for (const char* name : {"page.css", "board.css", "control_panel.css"}) {
        style += find_web_file(name).value();
    }
    std::string script;
    std::set<std::string_view> joined;
    join_module("replay.js", joined, script);
    return fmt::format(fmt::runtime(find_web_file("replay.html").value()),
                       fmt::arg("title", escape_markup(named.source)), fmt::arg("style", style),
                       fmt::arg("recording", recording_json(recording_)),
                       fmt::arg("script", script));
}

}  // namespace mitab::panel

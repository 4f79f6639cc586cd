#include "panel/json.hpp"

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>

#include "controls/words.hpp"
#include "solver/examples/examples.hpp"

namespace mitab::panel {
namespace {

using Json = nlohmann::json;

/// A message may quote bytes that are not UTF-8.
std::string json_text(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json note_object(Time time, const Narration& narration) {
    Json cells = Json::array();
    for (const BoardCell cell : narration.cells) cells.push_back({cell.row, cell.column});
    return {{"time_s", seconds(time)},
            {"step", narration.step},
            {"sentence", narration.sentence},
            {"cells", cells}};
}

}  // namespace

Outcome outcome_of(const Problem& problem, const SolveOptions& options, const SolveResult& result) {
    std::string headline = result.breakdown ? "The machine failed" : "No complete solution";
    if (result.status == SolveStatus::optimal) {
        headline = (options.maximize ? "Largest total: " : "Least total: ") +
                   decimal_text(result.total, result.cost_decimals + result.quantity_decimals);
    }
    return {headline, result_text(problem, options, result)};
}

std::string clock_json(const Machine& machine, const Tempo& tempo, const std::string& trouble) {
    return json_text({{"time_s", seconds(machine.face().now())},
                      {"speed", tempo.speed() == flat_out ? Json("max") : Json(tempo.speed())},
                      {"paused", tempo.paused()},
                      {"ready", machine.ready()},
                      {"trouble", trouble}});
}

std::string face_json(const FaceView& view) {
    std::string text;
    for (std::size_t i = 0; i < field_names.size(); ++i) {
        fmt::format_to(std::back_inserter(text), "{}\"{}\":[{}]", i == 0 ? '{' : ',',
                       field_names[i], fmt::join(view.fields[i], ","));
    }
    return text + '}';
}

std::string chassis_json(const Machine& machine, const std::vector<ProbeId>& probes,
                         const std::vector<std::string>& faults) {
    Json chassis{{"faults", faults}};
    for (const ProbeId id : probes) {
        // Rounded, a curve that has died away stops being news.
        chassis["probes"][machine.probes()[id].name] = std::round(machine.read(id) * 100) / 100;
    }
    for (const std::string_view knob : words::knobs) {
        chassis["knobs"][std::string(knob)] = machine.parameters()["knob." + std::string(knob)];
    }
    return json_text(chassis);
}

std::string job_json(const Job& job) {
    constexpr words::List<4> statuses{"none", "running", "finished", "abandoned"};
    return json_text({{"number", job.number},
                      {"status", words::of(statuses, job.status)},
                      {"title", job.title},
                      {"rows", job.extent.row},
                      {"columns", job.extent.column},
                      {"headline", job.outcome.headline},
                      {"result", job.outcome.text}});
}

std::string scope_json(const Oscilloscope& scope) {
    const std::optional<Time> held_at = scope.held_at();
    return json_text({{"probes", scope.probe_names()},
                      {"sweep", scope.sweep()},
                      {"held_at_s", held_at ? Json(seconds(*held_at)) : Json()}});
}

std::string note_json(Time time, const Narration& narration) {
    return json_text(note_object(time, narration));
}

std::string catalogue_json(const Machine& machine) {
    constexpr words::List<3> kinds{"bit", "integer", "real"};
    Json all;
    for (const Example& example : examples()) {
        all["examples"].push_back({{"name", example.name},
                                   {"description", example.description},
                                   {"text", example.text},
                                   {"maximize", example.maximize}});
    }
    for (const MethodInfo& method : methods()) {
        all["methods"].push_back({{"name", method.name}, {"description", method.description}});
    }
    for (const Probe& probe : machine.probes()) {
        all["probes"].push_back({{"name", probe.name},
                                 {"kind", words::of(kinds, probe.kind)},
                                 {"unit", probe.unit},
                                 {"description", probe.description}});
    }
    for (const PartInfo& part : machine_parts()) {
        if (part.faults.empty()) continue;
        all["parts"].push_back(
            {{"name", part.name}, {"description", part.description}, {"faults", part.faults}});
    }
    return json_text(all);
}

std::string error_json(const std::string& message) {
    return json_text({{"error", message}}) + '\n';
}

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
    std::string text;
    for (const char c : json_text({{"face", Json::parse(face_json(recording.first_face))},
                                   {"fields", field_names},
                                   {"changes", changes},
                                   {"notes", notes},
                                   {"rows", recording.extent.row},
                                   {"columns", recording.extent.column},
                                   {"end_ms", milliseconds(recording.end)},
                                   {"headline", recording.outcome.headline},
                                   {"result", recording.outcome.text}})) {
        if (c == '<') {
            text += "\\u003c";
        } else {
            text += c;
        }
    }
    return text;
}

}  // namespace mitab::panel

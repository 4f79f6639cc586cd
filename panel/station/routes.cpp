#include "panel/station/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"
#include "panel/session/session_file.hpp"
#include "panel/station/bench.hpp"
#include "panel/station/circuit_view.hpp"
#include "panel/station/reruns.hpp"

namespace mitab::panel {
namespace {

constexpr const char* request_name = "the request";

/// Checks the names in it before anything is done.
Script script_in(const std::string& text, const Machine& machine) {
    Script script = parse_script(text, request_name);
    if (script.setup.cold || !script.setup.settings.empty() || script.setup.wiring_line != 0) {
        throw InputError("wiring, set and cold apply to a new machine; send them to /api/open");
    }
    if (script.lines.empty()) throw InputError("the request holds no action");
    options_for(script, machine.wiring());
    return script;
}

Reply get_catalogue(Station& station, const Request& /*request*/) {
    return json_reply(
        catalogue_json(station.machine(), station.catalogue(), station.machine_number()));
}

Reply get_state(Station& station, const Request& /*request*/) {
    station.publish();
    std::uint64_t seen = 0;
    return json_reply(station.bulletin().frame(seen) + '\n');
}

Reply get_script(Station& station, const Request& /*request*/) {
    return plain_reply(station.run().script());
}

Reply get_session(Station& station, const Request& /*request*/) {
    return json_reply(
        session_text({station.run().session(), station.tempo().speed(), station.tempo().paused()}));
}

Response get_vcd(Station& station, const Request& /*request*/) {
    return trace_session(station);
}

Reply post_do(Station& station, const Request& request) {
    station.touch(script_in(decode_text(request.body, request_name), station.machine()),
                  request.parameter("tab").value_or(""));
    return {};
}

Reply post_play(Station& station, const Request& request) {
    const std::string text = decode_text(request.body, request_name);
    script_in(text, station.machine());
    station.order(PlayOrder{text});
    return {};
}

Reply post_solve(Station& station, const Request& request) {
    if (!station.machine().wiring().is_mitab()) {
        throw Refusal("This circuit has no board to solve a problem on.");
    }
    SolveOrder order;
    order.name = request.parameter("name").value_or("the problem");
    order.problem = decode_text(request.body, order.name);
    if (const auto method = request.parameter("method")) order.method = find_method(*method);
    order.maximize = request.truth("maximize").value_or(false);
    order.quick_set_up = request.truth("quick_setup").value_or(false);
    order.read_as = request.parameter("read_as").value_or("");
    station.order(order);
    return {};
}

Reply post_take_over(Station& station, const Request& /*request*/) {
    station.order(Dismissal{});
    return {};
}

Reply post_clock(Station& station, const Request& request) {
    const std::optional<bool> paused = request.truth("paused");
    if (const auto text = request.parameter("speed")) {
        const std::optional<double> speed = text == "max" ? flat_out : parse_number(*text);
        if (!speed) throw InputError("speed must be a number or max, not " + in_quotes(*text));
        station.set_speed(*speed);
    }
    if (paused) station.set_paused(*paused);
    return {};
}

/// A stillness that no contact's bounce can outlast.
Time lull_of(const Machine& machine) {
    const Parameters& values = machine.parameters();
    const double longest = values["contact.bounce_time"] * (1 + values["contact.bounce_spread"]);
    return std::chrono::ceil<Time>(std::chrono::duration<double>(longest));
}

/// The end of the latest lull before now, as far back as the changes are remembered.
std::optional<Moment> previous_lull(Run& run) {
    const Time lull = lull_of(run.machine());
    const auto& changes = run.ear().changes().items();
    Time next = run.now().time;
    for (auto change = changes.rbegin(); change != changes.rend(); ++change) {
        if (change->time + lull < next) return Moment{change->time + lull, Moment::all_deeds};
        next = change->time;
    }
    if (next == run.now().time || next == Time{0}) return run.previous_movement();
    return Moment{next - Time{1}, Moment::all_deeds};
}

Reply post_step(Station& station, const Request& request) {
    const std::string to = request.parameter("to").value_or("event");
    if (to == "note") {
        station.step_to_note();
    } else if (to == "event" || to == "lull") {
        station.step_to_event(to == "lull" ? lull_of(station.machine()) : Time{0});
    } else {
        throw InputError("to must be event, lull or note, not " + in_quotes(to));
    }
    return {};
}

Response post_back(Station& station, const Request& request) {
    const std::string to = request.parameter("to").value_or("event");
    if (to == "event") return step_back(station, station.run().previous_movement());
    if (to == "lull") return step_back(station, previous_lull(station.run()));
    if (to == "note") return step_back(station, station.run().previous_note());
    if (to == "action") return undo(station);
    throw InputError("to must be event, lull, note or action, not " + in_quotes(to));
}

Response post_scope(Station& station, const Request& request) {
    const std::optional<bool> hold = request.truth("hold");
    if (const auto probes = request.parameter("probes")) {
        std::string list = lower(*probes);
        std::replace(list.begin(), list.end(), ',', ' ');
        const std::vector<std::string_view> given = split_words(list);
        const std::vector<std::string> names(given.begin(), given.end());
        if (!station.run().scope().keep(names)) return connect_scope(station, names, hold);
    }
    if (hold) station.run().scope().hold(*hold);
    station.repost();
    return Reply{};
}

Response post_open(Station& station, const Request& request) {
    const std::string name = request.parameter("name").value_or("the file");
    const std::string text = decode_text(request.body, name);
    // As a script it would be sound, and would wipe the board.
    if (text.find_first_not_of(" \t\r\n") == std::string::npos) {
        throw InputError(name + ": the file is empty");
    }
    if (is_session_text(text)) return open_session(station, parse_session(text, name), name);
    const Script script = parse_script(text, name);
    return open_script(station, options_for(script), script);
}

Reply post_restart(Station& station, const Request& /*request*/) {
    station.install(std::make_unique<Run>(Session{station.run().setup()}));
    station.reset_clock();
    return {};
}

Reply no_content(Station& /*station*/, const Request& /*request*/) {
    return {};
}

const std::vector<Route>& api_routes() {
    static const std::vector<Route> routes{
        {"GET", "/api/catalogue", {}, get_catalogue},
        {"GET", state_path, {}, get_state},
        {"GET", events_path, {"tab"}, no_content},
        {"GET", "/api/circuit", {"machine", "cells", "show"}, get_circuit},
        {"GET", "/api/circuit/state", {"machine", "cells"}, get_circuit_state},
        {"GET", "/api/script", {}, get_script},
        {"GET", "/api/session", {}, get_session},
        {"GET", "/api/vcd", {}, get_vcd},
        {"GET", "/api/wiring", {"name"}, get_wiring},
        {"POST", "/api/do", {"tab"}, post_do},
        {"POST", "/api/play", {}, post_play},
        {"POST",
         "/api/solve",
         {"name", "method", "maximize", "quick_setup", "read_as"},
         post_solve},
        {"POST", "/api/take-over", {}, post_take_over},
        {"POST", "/api/clock", {"speed", "paused"}, post_clock},
        {"POST", "/api/step", {"to"}, post_step},
        {"POST", "/api/back", {"to"}, post_back},
        {"POST", "/api/scope", {"probes", "hold"}, post_scope},
        {"POST", "/api/open", {"name"}, post_open, most_file_bytes},
        {"POST", "/api/wiring", {"name"}, post_wiring, most_file_bytes},
        {"POST", "/api/wiring/whole", {}, post_whole_wiring, most_file_bytes},
        {"POST", "/api/check", {"stop"}, post_check},
        {"POST", "/api/restart", {}, post_restart},
        {"POST", cancel_path, {}, no_content},
    };
    return routes;
}

}  // namespace

const Route& route_of(const Request& request) {
    const Route* other_method = nullptr;
    for (const Route& route : api_routes()) {
        if (route.path != request.path) continue;
        if (route.method != request.method) {
            other_method = &route;
            continue;
        }
        for (const auto& [name, value] : request.query) {
            if (std::count(route.parameters.begin(), route.parameters.end(), name) > 0) continue;
            throw InputError(fmt::format("{} has no parameter {}{}", route.path, in_quotes(name),
                                         suggestion(name, route.parameters)));
        }
        return route;
    }
    if (other_method != nullptr) {
        throw Rejection(405, fmt::format("{} takes {}, not {}", request.path, other_method->method,
                                         in_quotes(request.method)));
    }
    throw Rejection(404, fmt::format("nothing answers {} at {}", in_quotes(request.method),
                                     in_quotes(request.path)));
}

}  // namespace mitab::panel

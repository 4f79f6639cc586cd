#include "panel/routes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"
#include "panel/programs.hpp"
#include "solver/readers/problem_reader.hpp"

namespace mitab::panel {
namespace {

constexpr const char* json_type = "application/json";
constexpr const char* plain_type = "text/plain; charset=utf-8";

std::optional<std::string> parameter(const Request& request, const std::string& name) {
    const auto found = request.query.find(name);
    return found == request.query.end() ? std::nullopt : std::optional(found->second);
}

std::optional<bool> truth(const Request& request, const std::string& name) {
    const std::optional<std::string> text = parameter(request, name);
    if (text && text != "true" && text != "false") {
        throw InputError(fmt::format("{} must be true or false, not {}", name, in_quotes(*text)));
    }
    return text ? std::optional(text == "true") : std::nullopt;
}

Script script_in(const Request& request) {
    const std::string name = "the request";
    Script script = parse_script(decode_text(request.body, name), name);
    if (script.setup.cold || !script.setup.settings.empty()) {
        throw InputError("set and cold apply to a new machine; give them to `mitab panel`");
    }
    if (script.lines.empty()) throw InputError("the request holds no action");
    options_for(script);  // checks the faults' names before anything is done
    return script;
}

Reply get_catalogue(Station& station, const Request& /*request*/) {
    return text_reply(json_type, station.catalogue());
}

Reply get_state(Station& station, const Request& /*request*/) {
    station.inbox().call([&] { station.publish(); });
    return text_reply(json_type, Bulletin::Reader(station.bulletin(), "").next_frame({}) + '\n');
}

Reply get_events(Station& station, const Request& request) {
    if (station.bulletin().readers() >= most_streams) {
        throw Refusal(fmt::format("{} pages are open already; close one", most_streams));
    }
    const auto reader = std::make_shared<Bulletin::Reader>(station.bulletin(),
                                                           parameter(request, "tab").value_or(""));
    return {"text/event-stream", [reader](const Reply::Writer& write) {
                // With no news, a comment finds out whether the tab is still there.
                const std::string frame = reader->next_frame(std::chrono::seconds(1));
                return write(frame.empty() ? ":\n\n" : "data: " + frame + "\n\n");
            }};
}

Journal::Copy script_so_far(Station& station) {
    Journal::Copy script;
    station.inbox().call([&] { script = station.script(); });
    return script;
}

Reply file_reply(const Journal::Copy& file, const std::shared_ptr<std::FILE>& owner = {}) {
    return {plain_type, [file, owner](const Reply::Writer& write) { return file.read(write); },
            file.size + file.ending.size()};
}

Reply get_script(Station& station, const Request& /*request*/) {
    return file_reply(script_so_far(station));
}

Reply get_vcd(Station& station, const Request& /*request*/) {
    const TraceFile trace = trace_of(script_so_far(station));
    return file_reply({fileno(trace.file.get()), trace.size, ""}, trace.file);
}

Reply post_do(Station& station, const Request& request) {
    const Script script = script_in(request);
    station.inbox().call([&] { station.touch(script, parameter(request, "tab").value_or("")); });
    return {};
}

Reply post_play(Station& station, const Request& request) {
    const Script script = script_in(request);
    station.inbox().call([&] { station.start_playing(script); });
    return {};
}

Reply post_solve(Station& station, const Request& request) {
    const std::string name = parameter(request, "name").value_or("the problem");
    const Problem problem = parse_problem(decode_text(request.body, name), name);
    SolveOptions options;
    if (const auto method = parameter(request, "method")) options.method = find_method(*method);
    options.maximize = truth(request, "maximize").value_or(false);
    const bool quick = truth(request, "quick_setup").value_or(false);
    station.inbox().call([&] { station.start_solving(problem, options, quick); });
    return {};
}

Reply post_take_over(Station& station, const Request& /*request*/) {
    station.inbox().call([&] { station.take_over(); });
    return {};
}

Reply post_clock(Station& station, const Request& request) {
    const std::optional<bool> paused = truth(request, "paused");
    std::optional<double> speed;
    if (const auto text = parameter(request, "speed")) {
        speed = text == "max" ? flat_out : parse_number(*text);
        if (!speed) throw InputError("speed must be a number or max, not " + in_quotes(*text));
    }
    station.inbox().call([&] {
        if (speed) station.set_speed(*speed);
        if (paused) station.set_paused(*paused);
    });
    return {};
}

Reply post_step(Station& station, const Request& request) {
    const std::string to = parameter(request, "to").value_or("event");
    if (to != "event" && to != "note") {
        throw InputError("to must be event or note, not " + in_quotes(to));
    }
    station.inbox().call([&] { to == "event" ? station.step_to_event() : station.step_to_note(); });
    return {};
}

Reply post_scope(Station& station, const Request& request) {
    const std::optional<bool> hold = truth(request, "hold");
    std::optional<std::string> probes = parameter(request, "probes");
    if (probes) std::replace(probes->begin(), probes->end(), ',', ' ');
    station.inbox().call([&] {
        if (probes) station.scope().connect(split_words(lower(*probes)));
        if (hold) station.scope().hold(*hold);
    });
    return {};
}

Reply post_restart(Station& station, const Request& /*request*/) {
    station.inbox().call([&] { station.ask_for_new_machine(); });
    return {};
}

}  // namespace

Reply text_reply(std::string type, std::string text) {
    const std::size_t size = text.size();
    return {std::move(type),
            [text = std::move(text)](const Reply::Writer& write) { return write(text); }, size};
}

const std::vector<Route>& api_routes() {
    static const std::vector<Route> routes{
        {"GET", "/api/catalogue", {}, get_catalogue},
        {"GET", "/api/state", {}, get_state},
        {"GET", "/api/events", {"tab"}, get_events},
        {"GET", "/api/script", {}, get_script},
        {"GET", "/api/vcd", {}, get_vcd},
        {"POST", "/api/do", {"tab"}, post_do},
        {"POST", "/api/play", {}, post_play},
        {"POST", "/api/solve", {"name", "method", "maximize", "quick_setup"}, post_solve},
        {"POST", "/api/take-over", {}, post_take_over},
        {"POST", "/api/clock", {"speed", "paused"}, post_clock},
        {"POST", "/api/step", {"to"}, post_step},
        {"POST", "/api/scope", {"probes", "hold"}, post_scope},
        {"POST", "/api/restart", {}, post_restart},
    };
    return routes;
}

}  // namespace mitab::panel

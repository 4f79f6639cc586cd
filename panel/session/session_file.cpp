#include "panel/session/session_file.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "common/strings.hpp"
#include "controls/script.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"
#include "panel/session/transcript.hpp"

namespace mitab::panel {
namespace {

using Document = nlohmann::ordered_json;

constexpr const char* session_format = "mitab-panel-session";
constexpr int session_version = 1;

Document moment_object(Moment moment) {
    Document object{{"us", moment.time.count()}};
    if (moment.deeds != Moment::all_deeds) object["deeds"] = moment.deeds;
    return object;
}

Document entry_object(const Entry& entry) {
    Document object = moment_object(entry.at);
    if (const auto* action = std::get_if<Action>(&entry.what)) {
        object["do"] = script_line(*action);
    } else if (const auto* fault = std::get_if<Fault>(&entry.what)) {
        object["fault"] = fault_text(*fault);
    } else if (const auto* order = std::get_if<SolveOrder>(&entry.what)) {
        object.update({{"solve", order->problem},
                       {"name", order->name},
                       {"method", name_of(order->method)},
                       {"maximize", order->maximize},
                       {"quick_setup", order->quick_set_up}});
        if (!order->read_as.empty()) object["read_as"] = order->read_as;
    } else if (const auto* playing = std::get_if<PlayOrder>(&entry.what)) {
        object["play"] = playing->script;
    } else {
        object["take_over"] = true;
    }
    return object;
}

using Parsed = nlohmann::json;

const Parsed& member(const Parsed& object, const char* key, bool (Parsed::*fits)() const,
                     std::string_view kind) {
    const auto found = object.find(key);
    if (found == object.end() || !((*found).*fits)()) {
        throw InputError(fmt::format("'{}' must be {}", key, kind));
    }
    return *found;
}

std::string text_in(const Parsed& object, const char* key) {
    return member(object, key, &Parsed::is_string, "text").get<std::string>();
}

bool truth_in(const Parsed& object, const char* key) {
    return member(object, key, &Parsed::is_boolean, "true or false").get<bool>();
}

std::int64_t count_in(const Parsed& object, const char* key) {
    const auto count =
        member(object, key, &Parsed::is_number_unsigned, "a whole number").get<std::uint64_t>();
    if (count > static_cast<std::uint64_t>(max_simulated_time.count())) {
        throw InputError(fmt::format("'{}' is too large", key));
    }
    return static_cast<std::int64_t>(count);
}

Moment moment_in(const Parsed& object) {
    return {Time{count_in(object, "us")},
            object.contains("deeds") ? count_in(object, "deeds") : Moment::all_deeds};
}

Entry::What deed_in(const Parsed& object) {
    if (object.contains("fault")) return parse_fault(text_in(object, "fault"));
    if (object.contains("play")) return PlayOrder{text_in(object, "play")};
    if (object.contains("take_over")) return Dismissal{};
    if (object.contains("solve")) {
        return SolveOrder{text_in(object, "name"),
                          text_in(object, "solve"),
                          find_method(text_in(object, "method")),
                          truth_in(object, "maximize"),
                          truth_in(object, "quick_setup"),
                          object.contains("read_as") ? text_in(object, "read_as") : ""};
    }
    const Script script = parse_script("begin " + text_in(object, "do"), "do");
    if (script.lines.size() != 1) throw InputError("'do' must be one action");
    return std::get<Begin>(script.lines.front().step).action;
}

std::vector<Entry> journal_in(const Parsed& file) {
    std::vector<Entry> journal;
    for (const Parsed& object : member(file, "journal", &Parsed::is_array, "a list")) {
        try {
            const Moment at = moment_in(object);
            if (!journal.empty() && at.time < journal.back().at.time) {
                throw InputError("it is earlier than the one before");
            }
            journal.push_back({at, deed_in(object)});
        } catch (const InputError& error) {
            throw InputError(fmt::format("entry {}: {}", journal.size() + 1, error.what()));
        }
    }
    return journal;
}

Setup setup_in(const Parsed& file) {
    const Script script = parse_script(text_in(file, "setup"), "setup");
    Setup setup = options_for(script);
    for (const ScriptLine& line : script.lines) {
        const auto* fault = std::get_if<Fault>(&line.step);
        if (fault == nullptr) {
            throw InputError(fmt::format("setup: line {}: it builds no machine", line.number));
        }
        setup.faults.push_back(*fault);
    }
    return setup;
}

ScopeSetting scope_in(const Parsed& file) {
    ScopeSetting scope;
    const std::string probes = text_in(file, "probes");
    const std::vector<std::string_view> names = split_words(probes);
    scope.probes.emplace(names.begin(), names.end());
    if (file.contains("held_at_us")) scope.held_at = Time{count_in(file, "held_at_us")};
    return scope;
}

SavedSession session_in(const Parsed& file) {
    if (!file.contains("format") || text_in(file, "format") != session_format) {
        throw InputError("it is neither a script nor a session of the panel");
    }
    if (const std::int64_t version = count_in(file, "version"); version != session_version) {
        throw InputError(fmt::format("it is a session of version {}, and this program reads {}",
                                     version, session_version));
    }
    const bool paced = file.contains("speed");
    return {{setup_in(file), journal_in(file),
             moment_in(member(file, "now", &Parsed::is_object, "a moment")), scope_in(file)},
            paced ? member(file, "speed", &Parsed::is_number, "a number").get<double>() : HUGE_VAL,
            truth_in(file, "paused")};
}

}  // namespace

std::string session_text(const SavedSession& saved) {
    const Session& session = saved.session;
    std::string probes;
    for (const std::string& name : session.scope.probes.value_or(std::vector<std::string>{})) {
        probes.append(probes.empty() ? "" : " ").append(name);
    }
    Document file{{"format", session_format},
                  {"version", session_version},
                  {"setup", setup_lines(session.setup)},
                  {"now", moment_object(session.now)},
                  {"paused", saved.paused},
                  {"probes", probes}};
    if (std::isfinite(saved.speed)) file["speed"] = saved.speed;
    if (session.scope.held_at) file["held_at_us"] = session.scope.held_at->count();
    Document& journal = file["journal"] = Document::array();
    for (const Entry& entry : session.journal) journal.push_back(entry_object(entry));
    return file.dump(-1, ' ', false, Document::error_handler_t::replace) + '\n';
}

bool is_session_text(std::string_view text) {
    return starts_with(trim(text), "{");
}

SavedSession parse_session(std::string_view text, const std::string& name) {
    try {
        return session_in(Parsed::parse(text));
    } catch (const Parsed::parse_error& error) {
        throw InputError(
            fmt::format("{}: the session is damaged or cut short, at byte {}", name, error.byte));
    } catch (const Parsed::exception&) {
        throw InputError(name + ": the session holds a number that is too large");
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name, error.what()));
    }
}

}  // namespace mitab::panel

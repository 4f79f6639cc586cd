// Writes a claim out as plain scripts and rules.

#include <fmt/core.h>

#include <algorithm>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "study/claims/claim.hpp"

namespace mitab {
namespace {

// The level that a trace begins with is no edge, and a lamp needs a moment to show.
constexpr std::string_view pause_line = "wait 100ms\n";

/// Puts the value for each $NAME and ${NAME}.
std::string substituted(std::string line, const std::string& name, const std::string& value) {
    for (const std::string& mark : {"${" + name + "}", "$" + name}) {
        for (std::size_t at = 0; (at = line.find(mark, at)) != std::string::npos;) {
            line.replace(at, mark.size(), value);
            at += value.size();
        }
    }
    return line;
}

/// a,b,c and 1..20, which may be mixed and may count down.
std::vector<std::string> brace_values(std::string_view list) {
    std::vector<std::string> values;
    for (const std::string_view item : split(list, ',')) {
        const std::size_t dots = item.find("..");
        if (dots == std::string_view::npos) {
            values.emplace_back(item);
            continue;
        }
        const auto from = parse_number(item.substr(0, dots));
        const auto to = parse_number(item.substr(dots + 2));
        if (!from || !to) throw InputError("expected a range, but found " + in_quotes(item));
        const int last = static_cast<int>(*to);
        const int step = *to < *from ? -1 : 1;
        for (int n = static_cast<int>(*from); n != last + step; n += step) {
            values.push_back(std::to_string(n));
        }
    }
    return values;
}

/// Repeats the line for each value in its braces, and makes a line of each part between semicolons.
void write_out(const std::string& line, std::string& text) {
    const std::size_t open = line.find('{');
    if (open == std::string::npos) {
        for (const std::string_view part : split(line, ';')) text.append(trim(part)).append("\n");
        return;
    }
    const std::size_t close = line.find('}', open);
    if (close == std::string::npos) throw InputError(in_quotes(line) + " lacks its '}'");
    const std::string list = line.substr(open + 1, close - open - 1);
    const std::size_t equals = list.find('=');
    const bool named = equals != std::string::npos;
    for (const std::string& value : brace_values(named ? list.substr(equals + 1) : list)) {
        const std::string one = std::string(line).replace(open, close + 1 - open, value);
        write_out(named ? substituted(one, list.substr(0, equals), value) : one, text);
    }
}

/// `choice` counts through the variables' values, the last one fastest.
Trial trial_with(const Claim& claim, std::size_t choice) {
    std::vector<std::string> values(claim.variables.size());
    for (std::size_t i = values.size(); i-- > 0;) {
        const std::vector<std::string>& all = claim.variables[i].values;
        values[i] = all[choice % all.size()];
        choice /= all.size();
    }
    const auto written = [&](const std::vector<std::string>& lines) {
        std::string text;
        for (std::string line : lines) {
            for (std::size_t i = 0; i < values.size(); ++i) {
                line = substituted(line, claim.variables[i].name, values[i]);
            }
            write_out(line, text);
        }
        return text;
    };

    Trial trial;
    for (std::size_t i = 0; i < values.size(); ++i) {
        trial.values +=
            fmt::format("{}{} {}", i > 0 ? ", " : "", claim.variables[i].name, values[i]);
    }
    trial.script =
        fmt::format("# {}: {}\n{}{}", claim.section, claim.says, pause_line, written(claim.given));
    if (!claim.given.empty()) {
        trial.given_lines =
            static_cast<int>(std::count(trial.script.begin(), trial.script.end(), '\n'));
    }
    trial.script.append(written(claim.script)).append(pause_line);
    if (!claim.rules.empty()) {
        trial.rules = fmt::format("bounce 4ms\nrule {} ({}) {}\n{}", claim.id, claim.section,
                                  claim.says, written(claim.rules));
    }
    return trial;
}

}  // namespace

std::vector<Trial> trials_of(const Claim& claim) {
    std::size_t count = 1;
    for (const Claim::Variable& variable : claim.variables) count *= variable.values.size();
    std::vector<Trial> trials;
    trials.reserve(count);
    for (std::size_t choice = 0; choice < count; ++choice) {
        trials.push_back(trial_with(claim, choice));
    }
    return trials;
}

}  // namespace mitab

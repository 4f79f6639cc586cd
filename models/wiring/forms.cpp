// What each kind of line may hold.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/strings.hpp"
#include "models/wiring/statement.hpp"

namespace mitab::wiring {
namespace {

constexpr bool to_line_end = true;

// In the order of Verb. Every part also takes `probe` and `traced`.
// clang-format off
constexpr std::array<Form, static_cast<std::size_t>(Verb::end) + 1> forms{{
    {"battery", "NAME PLUS MINUS", "volts ohms"},
    {"alternator", "NAME A B", "volts hertz ohms degrees"},
    {"resistor", "NAME A B", "ohms"},
    {"rheostat", "NAME A B", "pot_ohms ohms knob clockwise"},
    {"lamp", "NAME A B", "ohms volts glow_time"},
    {"capacitor", "NAME A B", "farads"},
    {"inductor", "NAME A B", "henries ohms"},
    {"diode", "NAME ANODE CATHODE", "drop ohms"},
    {"rectifier", "NAME A B PLUS MINUS", "drop ohms"},
    {"transformer", "NAME PRIMARY_A PRIMARY_B SECONDARY_A SECONDARY_B", "ratio ohms"},
    {"fuse", "NAME A B", "amps ohms melting_ratio time_constant"},
    {"relay", "NAME A B",
     "ohms henries eddy_ohms pull_in_amps drop_out_amps operate_travel release_travel volts type"},
    {"stepper", "NAME A B",
     "ohms henries eddy_ohms pull_in_amps drop_out_amps operate_travel release_travel volts type steps"},
    {"teleregister", "NAME A B",
     "ohms henries eddy_ohms pull_in_amps drop_out_amps operate_travel release_travel volts type faces"},
    {"thyratron", "NAME ANODE CATHODE GRID SHIELD HEATER HEATER_RETURN",
     "heater_volts heater_ohms arc_drop arc_ohms strike_volts control_ratio shield_gain "
     "holding_current deionization_time warm_up_time emission_threshold"},
    {"button", "NAME", ""},
    {"toggle", "NAME", "positions normal"},
    {"dial", "NAME", "pulse_rate break_share wind_time lead_time tail_time"},

    {"strap", "NAME A B", ""},
    {"winding", "RELAY.LABEL A B", "ohms turns"},
    {"make", "OWNER.LABEL A B", ""},
    {"break", "OWNER.LABEL A B", ""},
    {"contact", "OWNER.LABEL A B", "at"},

    {"net", "NAME", "mains"},
    {"probe", "NAME [PROBE]", "traced"},
    {"parameter", "NAME VALUE", "unit min max least most whole", to_line_end},
    {"set", "NAME VALUE", "min max", to_line_end},
    {"face", "mitab", ""},

    {"circuit", "NAME", ""},
    {"use", "NAME", "", to_line_end},
    {"remove", "NAME", ""},
    {"for", "NAME in LIST", "", to_line_end},
    {"sheet", "NAME", ""},
    {"end", "", ""},
}};
// clang-format on

void check_keys(const Statement& statement, const Form& form) {
    std::vector<std::string_view> keys = split_words(form.keys);
    if (statement.verb < Verb::strap) keys.insert(keys.end(), {"probe", "traced"});
    for (const auto& [key, text] : statement.values) {
        if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
            std::string hint = suggestion(key, keys);
            if (hint.empty() && !keys.empty())
                hint = fmt::format("; it takes {}", fmt::join(keys, ", "));
            throw InputError(fmt::format("'{}' has no key {}{}", form.name, in_quotes(key), hint));
        }
        if (statement.value(key) != &text) throw InputError(key + " is given twice");
    }
}

}  // namespace

const std::string* Statement::value(std::string_view key) const {
    for (const Value& each : values) {
        if (each.key == key) return &each.text;
    }
    return nullptr;
}

const Form& form_of(Verb verb) {
    return forms.at(static_cast<std::size_t>(verb));
}

Verb verb_named(std::string_view word) {
    for (const Form& form : forms) {
        if (form.name == word) return static_cast<Verb>(&form - forms.data());
    }
    std::vector<std::string_view> names;
    names.reserve(forms.size());
    for (const Form& form : forms) names.push_back(form.name);
    const std::string hint = suggestion(word, names);
    throw InputError(fmt::format(
        "unknown kind of line {}{}", in_quotes(word),
        hint.empty() ? fmt::format("; a line starts with one of {}", fmt::join(names, ", "))
                     : hint));
}

void check_form(const Statement& statement) {
    const Form& form = form_of(statement.verb);
    const std::vector<std::string_view> wanted = split_words(form.words);
    const std::vector<std::string>& words = statement.words;
    const auto refuse = [&](const std::string& cause) {
        throw InputError(fmt::format("expected '{}', but {}",
                                     trim(fmt::format("{} {}", form.name, form.words)), cause));
    };
    if (words.size() > wanted.size()) {
        const std::string& extra = words[wanted.size()];
        const bool numeric = extra[0] >= '0' && extra[0] <= '9' && !form.keys.empty();
        refuse(fmt::format("{} is left over{}", in_quotes(extra),
                           numeric ? "; write a value as key=value" : ""));
    }
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (i >= words.size()) {
            if (wanted[i][0] != '[') refuse(fmt::format("{} is missing", wanted[i]));
        } else if (wanted[i][0] >= 'a' && words[i] != wanted[i]) {
            refuse("found " + in_quotes(words[i]));
        }
    }
    if (!statement.values.empty()) check_keys(statement, form);
}

void check_name(std::string_view name) {
    char before = '.';
    bool sound = true;
    for (const char c : name) {
        sound &= (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
                 (c == '.' && before != '.');
        before = c;
    }
    if (!sound || before == '.') {
        throw InputError(
            in_quotes(name) +
            " cannot be a name: use the letters a to z, digits and _, with dots between them");
    }
    if (name.size() > max_name_bytes) {
        throw InputError(fmt::format("{} is longer than a name's limit of {} characters",
                                     in_quotes(name), max_name_bytes));
    }
}

}  // namespace mitab::wiring

#include "models/machine/parameter_file.hpp"

#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <set>

#include "common/si_number.hpp"
#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

constexpr std::size_t max_parameter_file_bytes = 1U << 20U;
// toml++ recurses once for each dot in a key and does not bound it.
constexpr long max_dots_in_a_line = 200;

void apply_table(const toml::table& table, const std::string& prefix, const std::string& file,
                 std::set<std::string>& seen, Parameters& parameters) {
    for (const auto& [key, node] : table) {
        const std::string name = prefix + lower(key.str());
        if (const toml::table* inner = node.as_table()) {
            apply_table(*inner, name + ".", file, seen, parameters);
            continue;
        }
        try {
            parameters.find(name);
            if (!node.is_number())
                throw InputError(name + " needs a number, without quotes or a unit");
            if (!seen.insert(name).second) throw InputError(name + " is given twice");
            parameters.set(name, node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                                   : node.as_floating_point()->get());
        } catch (const InputError& error) {
            throw InputError(
                fmt::format("{}: line {}: {}", file, node.source().begin.line, error.what()));
        }
    }
}

}  // namespace

std::set<std::string> parse_parameters(std::string_view text, const std::string& name,
                                       Parameters& parameters) {
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (!starts_with(trim(line), "#") &&
            std::count(line.begin(), line.end(), '.') > max_dots_in_a_line) {
            throw InputError(fmt::format("{}: line {}: is nested too deeply", name, number));
        }
    }
    try {
        std::set<std::string> seen;
        apply_table(toml::parse(text), "", name, seen, parameters);
        return seen;
    } catch (const toml::parse_error& error) {
        throw InputError(fmt::format("{}: line {}, column {}: {}", name, error.source().begin.line,
                                     error.source().begin.column, error.description()));
    }
}

std::set<std::string> read_parameters(const std::string& path, Parameters& parameters) {
    return parse_parameters(read_text(path, max_parameter_file_bytes), display_name(path),
                            parameters);
}

std::string apply_setting(std::string_view setting, Parameters& parameters) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
        throw InputError("expected NAME=VALUE, such as knob.speed=0.5, but found " +
                         in_quotes(setting));
    }
    const Parameter& parameter = parameters.find(lower(trim(setting.substr(0, equals))));
    const std::string_view text = trim(setting.substr(equals + 1));
    const auto value = parse_si_number(text);
    if (!value) {
        throw InputError(fmt::format("{} needs a plain number ({}), but found {}", parameter.name,
                                     parameter.unit, in_quotes(text)));
    }
    parameters.set(parameter.name, *value);
    return std::string(parameter.name);
}

}  // namespace mitab

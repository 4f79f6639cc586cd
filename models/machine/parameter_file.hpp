#pragma once

#include <set>
#include <string>
#include <string_view>

#include "mitab/parameters.hpp"

namespace mitab {

/// Applies a TOML text, in which `[knob] speed = 0.5` and `knob.speed = 0.5` say the same.
/// Gives the names that it set. Throws InputError with the name, line and cause.
std::set<std::string> parse_parameters(std::string_view text, const std::string& name,
                                       Parameters& parameters);
std::set<std::string> read_parameters(const std::string& path, Parameters& parameters);

/// Applies NAME=VALUE, and gives the name.
std::string apply_setting(std::string_view setting, Parameters& parameters);

}  // namespace mitab

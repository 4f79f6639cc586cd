#pragma once

// What the hand does in each of the report's timing diagrams.

#include <string_view>
#include <vector>

namespace mitab {

struct Scenario {
    std::string_view name;    // figure-13, figure-13-tapped, figure-16 or figure-17
    std::string_view figure;  // 13, 16 or 17
    std::string_view script;  // for parse_script
};

const std::vector<Scenario>& scenarios();
/// Throws InputError for an unknown name.
const Scenario& find_scenario(std::string_view name);

/// The text of a figure's built-in rules. Throws InputError unless it is 13, 16 or 17.
std::string_view figure_rules(std::string_view figure);

}  // namespace mitab

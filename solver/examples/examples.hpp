#pragma once

// The report's worked problems, built into the program.

#include <string_view>
#include <vector>

namespace mitab {

struct Example {
    std::string_view name;
    std::string_view description;
    bool maximize;          // its numbers are ratings, not costs
    std::string_view text;  // a problem file, for parse_problem
};

const std::vector<Example>& examples();
/// Throws InputError for an unknown name, and suggests the nearest.
const Example& find_example(std::string_view name);

}  // namespace mitab

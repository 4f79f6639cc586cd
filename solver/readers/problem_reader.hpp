#pragma once

// Reads problems in the layouts of docs/problem-files.md.

#include <optional>
#include <string>
#include <string_view>

#include "solver/problem/problem.hpp"

namespace mitab {

struct ReadOptions {
    /// Rounds the costs to this many decimal places, halves away from zero.
    std::optional<int> decimals;
};

/// Reads decoded text, which messages call `name`. Throws InputError with the line, the cell and
/// the cause if the text is wrong or could be read in two ways.
Problem parse_problem(std::string_view utf8_text, const std::string& name, const ReadOptions& = {});

/// Reads a file in any encoding that `read_text` knows, or standard input for "-".
Problem read_problem(const std::string& path, const ReadOptions& = {});

}  // namespace mitab

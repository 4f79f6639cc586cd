#pragma once

// Reads problems in the layouts of docs/problem-files.md.

#include <optional>
#include <string>
#include <string_view>

#include "solver/problem/problem.hpp"

namespace mitab {

/// What is left empty is told from the file.
struct ReadOptions {
    std::optional<int> decimals{};  // rounds the costs, halves away from zero
    std::string layout{};
    std::optional<int> header{};  // its line; 0 for none
    std::optional<int> names{};   // how many columns of them
    std::string thousands{};
};

/// Sets "layout", "header", "names" or "thousands" as its flag does. Throws InputError.
void set_read_option(ReadOptions& options, std::string_view name, std::string_view value);

/// Reads text, which messages call `name`. The problem's `reading` says how, and has any warnings.
/// Throws InputError with the line, the cell and the cause if no reading can be preferred.
Problem parse_problem(std::string_view utf8_text, const std::string& name, const ReadOptions& = {});

/// Reads a file in any encoding that `read_text` knows, or standard input for "-".
Problem read_problem(const std::string& path, const ReadOptions& = {});

}  // namespace mitab

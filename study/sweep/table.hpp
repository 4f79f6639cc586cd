#pragma once

#include <string>
#include <variant>
#include <vector>

namespace mitab {

/// A cell may be empty, where there is nothing to measure.
using SweepCell = std::variant<std::monostate, std::string, double, bool, std::vector<std::string>>;

struct SweepTable {
    std::vector<std::string> columns;
    std::vector<std::vector<SweepCell>> rows;
};

/// Aligned for a terminal, and valid as Markdown.
std::string markdown_table(const SweepTable& table);
/// RFC 4180, with plain line ends. Text that a spreadsheet would take for a formula gets a leading
/// apostrophe.
std::string csv_table(const SweepTable& table);

}  // namespace mitab

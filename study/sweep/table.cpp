#include "study/sweep/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/text_table.hpp"

namespace mitab {
namespace {

// Longer cells are not padded to, so that one of them does not stretch every row.
constexpr std::size_t widest_column = 36;

std::string cell_text(const SweepCell& cell, std::string_view separator) {
    if (std::holds_alternative<std::monostate>(cell)) return "";
    if (const auto* text = std::get_if<std::string>(&cell)) return *text;
    if (const auto* number = std::get_if<double>(&cell)) return fmt::to_string(*number);
    if (const auto* truth = std::get_if<bool>(&cell)) return *truth ? "true" : "false";
    return fmt::to_string(fmt::join(std::get<std::vector<std::string>>(cell), separator));
}

std::string markdown_field(const SweepCell& cell) {
    std::string text;
    for (const char c : printable(cell_text(cell, ", "))) {
        if (c == '|' || c == '<' || c == '\\') text += '\\';
        text += c;
    }
    return text;
}

std::string csv_field(const SweepCell& cell) {
    std::string text = cell_text(cell, " ");
    if (!std::holds_alternative<double>(cell) && text.find_first_of("=+-@\t\r") == 0) {
        text.insert(0, "'");
    }
    if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + "\"";
}

}  // namespace

std::string markdown_table(const SweepTable& table) {
    std::vector<std::vector<std::string>> lines{table.columns};
    for (const auto& row : table.rows) {
        auto& line = lines.emplace_back();
        for (const SweepCell& cell : row) line.push_back(markdown_field(cell));
    }
    std::vector<std::size_t> widths(table.columns.size(), 3);
    for (const auto& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            if (line[i].size() <= widest_column) widths[i] = std::max(widths[i], line[i].size());
        }
    }
    auto& rule = *lines.emplace(lines.begin() + 1);
    for (const std::size_t width : widths) rule.emplace_back(width, '-');
    std::string text;
    for (const auto& line : lines) {
        for (std::size_t i = 0; i < line.size(); ++i) {
            text += fmt::format("| {:{}} ", line[i], widths[i]);
        }
        text += "|\n";
    }
    return text;
}

std::string csv_table(const SweepTable& table) {
    std::string text = fmt::format("{}\n", fmt::join(table.columns, ","));
    for (const auto& row : table.rows) {
        for (const SweepCell& cell : row) text += csv_field(cell) + ",";
        text.back() = '\n';
    }
    return text;
}

}  // namespace mitab

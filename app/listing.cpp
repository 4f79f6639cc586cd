#include "app/listing.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/output_file.hpp"
#include "common/strings.hpp"
#include "common/text_table.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

struct CellText {
    std::string operator()(const std::string& text) const { return text; }
    std::string operator()(double number) const { return fmt::format("{}", number); }
    std::string operator()(bool flag) const { return flag ? "yes" : "no"; }
    std::string operator()(const std::vector<std::string>& list) const {
        return fmt::format("{}", fmt::join(list, ", "));
    }
};

std::string markdown_table(std::vector<std::vector<std::string>> lines) {
    for (std::size_t i = 1; i < lines.size(); ++i) lines[i][0] = "`" + lines[i][0] + "`";
    lines.emplace(lines.begin() + 1, lines.front().size(), "---");
    std::string text;
    for (const auto& line : lines) {
        for (const std::string& cell : line) {
            text += "| ";
            // A wiring's own descriptions stay text.
            for (const char c : cell)
                text.append(c == '|' || c == '<' || c == '\\' ? 1 : 0, '\\').push_back(c);
            text += ' ';
        }
        text += "|\n";
    }
    return text;
}

}  // namespace

std::vector<Option> Listing::listing_options() {
    return {{"pattern", &patterns_, "GLOB", "List only the names that match"},
            {"--json", &json_, "", "Print the list as JSON"},
            {"--markdown", &markdown_, "", "Print the list as a Markdown table"}};
}

Exit Listing::run() {
    const Table all = table();
    std::vector<std::string_view> names;
    names.reserve(all.rows.size());
    for (const auto& row : all.rows) names.emplace_back(std::get<std::string>(row.front()));

    std::vector<bool> wanted(names.size(), patterns_.empty());
    for (const std::string& pattern : patterns_) {
        bool found = false;
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (fnmatch(pattern.c_str(), names[i].data(), FNM_CASEFOLD) == 0)
                wanted[i] = found = true;
        }
        if (found) continue;
        throw InputError(fmt::format("none of the {} matches {}{}", all.key, in_quotes(pattern),
                                     suggestion(pattern, names)));
    }

    nlohmann::ordered_json list;
    std::vector<std::vector<std::string>> lines{all.columns};
    for (std::size_t i = 0; i < all.rows.size(); ++i) {
        if (!wanted[i]) continue;
        auto& object = list[all.key].emplace_back();
        auto& line = lines.emplace_back();
        for (std::size_t column = 0; column < all.columns.size(); ++column) {
            const Cell& cell = all.rows[i][column];
            std::visit([&](const auto& value) { object[all.columns[column]] = value; }, cell);
            line.push_back(std::visit(CellText{}, cell));
        }
    }
    write_result(json_       ? list.dump(2) + "\n"
                 : markdown_ ? markdown_table(lines)
                             : table_text(lines));
    return Exit::done;
}

}  // namespace mitab

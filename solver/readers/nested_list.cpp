// A matrix pasted from a program: [[1, 2], [3, inf]], {{1, 2}, {3, 4}}, [1 2; 3 4].

#include <utility>

#include "common/strings.hpp"
#include "solver/readers/draft.hpp"

namespace mitab::readers {
namespace {

/// Whether a matrix starts at this bracket, and not a remark or an accountant's (5).
bool starts_matrix(std::string_view text, std::string_view before) {
    if (!before.empty() &&
        ((holds(before.substr(before.size() - 1), "-*/") && !holds(before, "=")) ||
         !holds(before.substr(before.size() - 1), text[0] == '{' ? "=(:]" : "=(:-*/"))) {
        return false;
    }
    std::string_view inside = trim(text.substr(1));
    for (; is_comment(inside.substr(0, 80)); inside = trim(inside)) take_line(inside);
    const std::string_view word = inside.substr(0, inside.find_first_of(" \t\n,;]"));
    return holds(inside.substr(0, 1), "[{(") ||
           (text[0] == '[' && !word.empty() && kind_of(word) != Kind::text &&
            (!before.empty() || inside.substr(word.size(), 2) != "] "));  // "[1] Costs" is a title
}

/// Where the matrix starts, after any titles and code such as "cost = np.array(".
std::optional<std::size_t> find_matrix(std::string_view text) {
    for (std::string_view rest = text.substr(0, 4096); !rest.empty();) {
        const std::string_view line = trim(take_line(rest));
        if (line.empty() || is_comment(line)) continue;
        // R prints a table with [,1] over its first column and [1,] before its first row.
        if (starts_with(line, "[,1]") || starts_with(line, "[1,] ")) break;
        for (std::size_t i = 0; i < line.size(); ++i) {
            const std::size_t at = &line[i] - text.data();
            if (holds(line.substr(i, 1), "[{(") &&
                starts_matrix(text.substr(at), trim(line.substr(0, i)))) {
                return at;
            }
        }
        // A row of numbers is no title.
        if (kind_of(line.substr(0, line.find_first_of(",; \t"))) == Kind::number) break;
    }
    return {};
}

/// The code before a matrix may name it and build it, but not change its numbers.
void check_code(std::string_view before, const Cell& place, Draft& draft) {
    if (before.empty() ||
        (before.back() != '(' && !(holds(before.substr(before.rfind('\n') + 1), "=") &&
                                   holds(before.substr(before.size() - 1), "-*/"))))
        return;
    const std::string_view code = trim(before.substr(before.find_last_of("=:\n") + 1));
    if (holds(code, "-+*/~\xe2")) {
        refuse(place, in_quotes(code) +
                          " changes the numbers; write the costs themselves, or for "
                          "the largest total the plain matrix and --maximize");
    }
    for (const Cell& word : words_in(code, place.line)) {
        if (!listed(" array asarray matrix mat dataframe tensor list print linear_sum_assignment ",
                    lower(word.text.substr(word.text.rfind('.') + 1)))) {
            draft.warn(place, "took the numbers as they stand, without " + in_quotes(word.text));
        }
    }
}

Cell take_cell(std::string_view& text, int line) {
    const bool quoted = holds(text.substr(0, 1), "'\"");
    std::size_t end = quoted ? text.find(text[0], 1) : text.find_first_of(" \t\n,;]})#");
    if (end == std::string_view::npos) refuse(line, "the list is cut off");
    std::string_view word = text.substr(0, quoted ? ++end : end);
    // float('inf') and np.int64(3) have brackets of their own.
    if ((starts_with(word, "float(") || starts_with(word, "np.float") ||
         starts_with(word, "np.int")) &&
        holds(word, "(") && text[end++] == ')') {
        word.remove_prefix(word.find('(') + 1);
    }
    if (word.size() > 1 && holds(word.substr(0, 1), "'\""))
        word = trim(word.substr(1, word.size() - 2));
    text.remove_prefix(end);
    return {word, line, 0, 0, quoted, kind_of(word, quoted)};
}

}  // namespace

bool read_nested_list(std::string_view text, Draft& draft) {
    const auto start = find_matrix(text);
    if (!start) return false;
    int line = 1 + std::count(text.begin(), text.begin() + *start, '\n');
    check_code(trim(text.substr(0, *start)), {{}, line}, draft);
    draft.used.insert(line);
    Grid grid;
    Row row;
    int depth = 0;
    bool nested = false;
    char last = '[';  // sign
    for (text.remove_prefix(*start); !text.empty();) {
        const char c = text[0];
        const bool opens = holds({&c, 1}, "[{(");
        const bool closes = holds({&c, 1}, "]})");
        std::size_t taken = 1;
        if (c == '#' || (holds({&c, 1}, "%/`") && is_comment(text.substr(0, 3)))) {
            taken = text.find('\n');
        } else if (depth == 0 && starts_with(text, "dtype")) {
            taken = text.find_first_of(")\n");
        } else if (depth == 0 && !grid.rows.empty() &&
                   !holds({&c, 1}, nested ? " \t\n,;)}" : " \t\n,;)}[")) {
            // Rows printed one by one may follow, but anything more could change the problem.
            refuse(
                line,
                "expected one matrix, alone or with two lists named supply and demand, but found " +
                    in_quotes(text.substr(0, text.find('\n'))));
        } else if (opens || closes || (depth == 1 && (c == ';' || c == '\n'))) {
            if (opens && ++depth > 2) refuse(line, "the lists are nested more than two deep");
            if (closes && depth > 0 && depth-- == 2 && row.size() == 0)
                refuse(line, "a row is empty");
            nested = nested || depth == 2 || (depth == 1 && !opens && row.size() > 0);
            grid.add(std::exchange(row, {}), text);
        } else if (c == ',' && depth > 0 && holds({&last, 1}, ",[{(")) {
            refuse(Cell{{}, line, row.written + 1}, "the cell is empty");
        } else if (!holds({&c, 1}, " \t\n,;")) {
            row.add(take_cell(text, line));
            taken = 0;
        }
        if (!holds({&c, 1}, " \t\n#%")) last = c;
        if (c == '\n') ++line;
        text.remove_prefix(std::min(taken, text.size()));
    }
    if (depth > 0 || grid.rows.empty()) refuse(line, "the list is cut off");
    if (count(grid.rows[0].cells, Kind::text) == 0)
        draft.options.header = draft.options.header.value_or(0);
    read_table(grid, draft);
    return true;
}

}  // namespace mitab::readers

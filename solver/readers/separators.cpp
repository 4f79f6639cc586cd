// From text to a grid of cells.

#include <tuple>

#include "common/strings.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {
namespace {

constexpr std::size_t sample_bytes = 1U << 16U;

bool joins(const Cell& name, const Cell& word) {
    return name.is(Kind::text) && !name.quoted && !word.quoted && !word.text.empty();
}

void join(Cell& name, const Cell& word) {
    name.text = {name.text.data(),
                 static_cast<std::size_t>(&word.text.back() + 1 - name.text.data())};
}

/// CSV's quoting rules, for any separator.
class Splitter {
public:
    Splitter(std::string_view text, char separator, int first_line)
        : rest_(text), separator_(separator), line_(first_line) {}

    Grid split() {
        Grid grid;
        grid.separator = separator_;
        for (; !rest_.empty(); ++line_) {
            const std::string_view line = trim(rest_.substr(0, rest_.find('\n')));
            // "#2" may be a row's name; drop_numbered_comments decides.
            const bool numbered = line.size() > 1 && line[0] == '#' && is_digit(line[1]);
            if (is_rule(line) || is_short_rule(line, grid)) {
                ruled_ = true;
                if (!grid.rows.empty()) grid.rows.back().ruled = true;
            } else if (!line.empty() && (numbered || !is_comment(line))) {
                Row row = take_row();
                // A spreadsheet puts quotes round a comment that holds a separator.
                if (row.size() != 1 || !starts_with(row.cells[0].text, "#") ||
                    !is_comment(row.cells[0].text)) {
                    grid.add(std::move(row), rest_.substr(0, rest_.size() - 1));
                }
            }
            take_line(rest_);
        }
        return grid;
    }

private:
    /// A ruled line, as under a Markdown header. Single dashes are forbidden cells.
    static bool is_rule(std::string_view line) {
        return line.find_first_not_of("-=+:| \t") == std::string_view::npos &&
               (line.find("---") != std::string_view::npos ||
                line.find_first_of(":=") != std::string_view::npos);
    }

    /// Markdown needs a rule under its header, and takes single dashes for one.
    bool is_short_rule(std::string_view line, const Grid& grid) const {
        if (ruled_ || grid.rows.empty() || !starts_with(line, "|") ||
            line.find_first_not_of("-| ") != std::string_view::npos) {
            return false;
        }
        const Cells& above = grid.rows.back().cells;
        return above[0].text.empty() || above.back().is(Kind::text) || numbering(above);
    }

    bool is_separator(char c) const {
        return c == separator_ || (separator_ == ' ' && (c == '\t' || c == '|'));
    }
    bool at_line_end() const { return rest_.empty() || rest_.front() == '\n'; }

    int skip_padding() {
        int padding = 0;
        while (!rest_.empty() && (rest_[0] == ' ' || (rest_[0] == '\t' && separator_ != '\t') ||
                                  (rest_[0] == '|' && separator_ == ' '))) {
            padding += rest_[0] == ' ' ? 1 : 2;
            rest_.remove_prefix(1);
        }
        return padding;
    }

    Row take_row() {
        Row row;
        if (separator_ == '|' && starts_with(trim(rest_.substr(0, 80)), "|")) {
            rest_.remove_prefix(rest_.find('|') + 1);
        }
        for (;;) {
            Cell cell;
            cell.padding = skip_padding();
            cell.line = line_;
            if (separator_ == ' ' && at_line_end()) return row;
            if (!take_quoted(cell)) take_plain(cell);
            const bool comment = cut_comment(cell, row);
            cell.kind = kind_of(cell.text, cell.quoted || (separator_ != ',' && separator_ != ' '));
            if (separator_ == ' ' && row.size() == 1 && joins(row.cells[0], cell) &&
                cell.text.back() == ':' && row.cells[0].text.end() + 1 == cell.text.begin()) {
                join(row.cells[0], cell);  // "Row 1:", or AMPL's "param cost:"
            } else if (!(comment && cell.text.empty()) && !is_decoration(cell)) {
                row.add(cell);
            }
            if (comment || at_line_end()) return row;
            if (separator_ != ' ' && is_separator(rest_.front())) rest_.remove_prefix(1);
        }
    }

    /// Quotes that do not enclose the whole cell are ordinary characters.
    bool take_quoted(Cell& cell) {
        if (!starts_with(rest_, "\"")) return false;
        std::size_t close = rest_.find('"', 1);
        while (close != std::string_view::npos && rest_.substr(close, 2) == "\"\"") {
            close = rest_.find('"', close + 2);
        }
        if (close == std::string_view::npos) return false;
        const std::size_t next =
            separator_ == ' ' ? close + 1 : rest_.find_first_not_of(' ', close + 1);
        if (next < rest_.size() && !is_separator(rest_[next]) && rest_[next] != '\n' &&
            rest_[next] != '#') {
            return false;
        }
        const std::string_view inside = rest_.substr(1, close - 1);
        line_ += static_cast<int>(std::count(inside.begin(), inside.end(), '\n'));
        cell.text = trim(inside);
        cell.quoted = true;
        rest_.remove_prefix(std::min(next, rest_.size()));
        return true;
    }

    void take_plain(Cell& cell) {
        std::size_t end = 0;
        while (end < rest_.size() && rest_[end] != '\n' && !is_separator(rest_[end])) ++end;
        cell.text = trim(rest_.substr(0, end));
        rest_.remove_prefix(end);
        // AMPL and MATLAB end a row so.
        if (separator_ == ' ' && at_line_end() && !cell.text.empty() && cell.text.back() == ';') {
            cell.text.remove_suffix(1);
        }
        const std::size_t size = cell.text.size();
        const bool bold =
            size > 4 && starts_with(cell.text, "**") && cell.text.substr(size - 2) == "**";
        if (bold && separator_ == '|') cell.text = trim(cell.text.substr(2, size - 4));
    }

    /// A comment may end a line. "Plant #2" and "#N/A" are not comments.
    bool cut_comment(Cell& cell, const Row& row) const {
        if (cell.quoted) return starts_with(rest_, "#");
        const std::size_t hash = cell.text.find('#');
        if (hash == std::string_view::npos) return false;
        const std::string_view before = trim(cell.text.substr(0, hash));
        const std::string_view after = cell.text.substr(hash + 1);
        const bool spaced = after.empty() || after.front() == ' ';
        bool comment = false;
        if (!before.empty()) {
            comment = (row.written > 0 && kind_of(before) != Kind::text) ||
                      (spaced && !after.empty() && at_line_end());
        } else if (spaced) {
            comment = row.written > 0 && (cell.padding > 0 || !after.empty());
        } else {
            comment = cell.padding > 0 && row.size() > 0 && is_comment(cell.text) &&
                      row.cells.back().is_value();
        }
        if (comment) cell.text = before;
        return comment;
    }

    /// Between spaces, the sign in "5 €" is no cell. "$ -" is kept, to be refused.
    bool is_decoration(const Cell& cell) const {
        if (separator_ != ' ' || cell.quoted) return false;
        return cell.text.empty() || listed(" := : -> → ", cell.text) ||
               (!(cell.text[0] >= 'A' && cell.text[0] <= 'z') && is_currency(cell.text) &&
                !(cell.text == "$" && starts_with(trim(rest_.substr(0, 40)), "-")));
    }

    std::string_view rest_;
    char separator_;
    int line_;
    bool ruled_ = false;
};

/// "#2,4,5" is a named row among named rows, and a row put out of use among bare ones.
void drop_numbered_comments(Grid& grid) {
    const auto numbered = [](const Row& row) {
        const Cell& first = row.cells[0];
        return !first.quoted && first.text.size() > 1 && first.text[0] == '#' &&
               is_digit(first.text[1]);
    };
    auto& rows = grid.rows;
    const bool bare =
        any_of(rows, [](const Row& row) { return row.is_data() && row.cells[0].is(Kind::number); });
    const auto comment = [&](const Row& row) { return numbered(row) && (bare || !row.is_data()); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), comment), rows.end());
}

/// In columns lined up with spaces, words one space apart are one name. A row that reads well
/// word by word, such as "A 10  2", is left alone unless `always` is set.
Grid join_names(const Grid& words, bool always) {
    Grid grid = words;
    for (Row& row : grid.rows) {
        const auto wide_gap = [](const Cell& cell) { return cell.padding > 1; };
        if ((row.is_data() && !always) ||
            std::none_of(row.cells.begin() + 1, row.cells.end(), wide_gap)) {
            continue;
        }
        Row joined{{}, 0, row.ruled};
        for (const Cell& cell : row.cells) {
            if (joined.size() > 0 && joins(joined.cells.back(), cell) && !wide_gap(cell) &&
                quota_label(joined.cells.back()) == Quota::none) {
                join(joined.cells.back(), cell);
            } else {
                joined.add(cell);
            }
        }
        row = joined;
    }
    // R leaves one space between narrow headings. Those that joining left too few are parted again.
    const std::size_t width = grid.usual_width().first;
    for (std::size_t i = 0; i < grid.rows.size(); ++i) {
        const Row& row = words.rows[i];
        if (values(row.cells) == 0 && grid.rows[i].size() + 1 < width &&
            (row.size() == width || row.size() + 1 == width)) {
            grid.rows[i] = row;
        }
    }
    return grid;
}

Grid split_at(std::string_view text, char separator, int first_line) {
    Grid grid = Splitter(text, separator, first_line).split();
    drop_numbered_comments(grid);
    if (separator != ' ') return grid;
    const Grid loose = join_names(grid, false);
    const Grid lined_up = join_names(grid, true);
    // "Man 1" and "Man 2" are more names than "Man" twice, after a row's number too.
    const auto merit = [](const Grid& joined) {
        Cells second = joined.column(1, 0);
        const auto is_value = [](const Cell& cell) { return cell.is_value(); };
        second.erase(std::remove_if(second.begin(), second.end(), is_value), second.end());
        return std::tuple{joined.usual_width().second, distinct(joined.column(0, 0)),
                          distinct(second)};
    };
    return merit(lined_up) > merit(loose) ? lined_up : loose;
}

/// A "name" such as "A 1 2" or "3,7,Man" is numbers that this separator failed to part.
bool hides_numbers(const Row& row, bool spaces) {
    const Cell& first = row.cells[0];
    if (first.quoted || !first.is(Kind::text)) return false;
    const Cells words = words_in(first.text, 0, true);
    const auto number = [&](std::size_t back) {
        return words.size() >= back && words.end()[-static_cast<int>(back)].is(Kind::number);
    };
    const std::size_t cut = first.text.find_last_of(",;");
    return (number(2) && (cut < first.text.size() || words.back().is_value())) ||
           (spaces && cut < first.text.size() &&
            kind_of(first.text.substr(cut + 1)) == Kind::number);
}

/// The rows of numbers that agree in width, and then the rows that are cut at all.
std::pair<std::size_t, std::size_t> merit(Grid grid) {
    auto& rows = grid.rows;
    const auto uncut = [](const Row& row) { return row.size() < 2; };
    rows.erase(std::remove_if(rows.begin(), rows.end(), uncut), rows.end());
    if (grid.separator == ' ' && rows.size() > 2 && is_caption(rows[0].cells[0], rows[1].cells[0]))
        rows.erase(rows.begin());
    const std::size_t cut = rows.size();
    grid.drop_margin();
    const auto hides = [&](const Row& row) { return hides_numbers(row, grid.separator == ' '); };
    rows.erase(std::remove_if(rows.begin(), rows.end(), hides), rows.end());
    // A row that ends in empty cells is still as wide as the others.
    const std::size_t width = grid.usual_width().first;
    const auto agree = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
        const std::size_t written = row.written;
        return row.is_data() && row.size() <= width && written >= width;
    });
    const auto pairs = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
        return row.size() == 3 && row.cells[2].is_value() && !starts_with_digit(row.cells[1]) &&
               grid.separator != ' ';
    });
    // Spaces cut titles too, so they win only by their rows of numbers.
    return {std::max(agree, pairs), grid.separator == ' ' ? 0 : cut};
}

/// Whether a cell such as "310 470 520", beside tabs or bars, is several costs or one.
bool spaces_part_costs(const Grid& grid, Draft& draft) {
    const auto spaced = [](const Cell& cell) {
        return cell.is(Kind::number) && !cell.quoted && holds(cell.text, " ") &&
               cell.text.find_first_not_of("0123456789 -") == std::string_view::npos &&
               cell.text.find(" 0") == std::string_view::npos;
    };
    std::set<std::size_t> widths;
    Cell example;
    bool alone = true;
    for (const Row& row : grid.rows) {
        if (!row.is_data() || quota_label(row.cells[0]) != Quota::none) continue;
        const auto cell = std::find_if(row.cells.begin(), row.cells.end(), spaced);
        if (cell == row.cells.end()) return false;
        example = *cell;
        alone = alone && values(row.cells) == 1 && cell->text.size() > 6;
        std::size_t width = 0;
        for (const Cell& each : row.cells)
            width += each.is_value() ? split_words(each.text).size() : 0;
        widths.insert(width);
    }
    const std::string& thousands = draft.options.thousands;
    const Lean lean = widths.size() != 1   ? Lean::no
                      : !thousands.empty() ? (thousands == "space" ? Lean::no : Lean::yes)
                      : alone              ? Lean::yes
                                           : Lean::rather_no;
    const bool parts = draft.choose(lean, example, in_quotes(example.text),
                                    "several costs (--thousands none)", "one (--thousands space)");
    if (parts && grid.separator == ';') {
        refuse(example,
               "both spaces and ';' part the cells; use one of them, and a line for each row");
    }
    return parts;
}

}  // namespace

Grid split_table(std::string_view text, Draft& draft) {
    std::string_view rest = text;
    std::string_view first = take_line(rest);
    if (starts_with(first, "\"")) first.remove_prefix(1);
    if (first.size() > 4 && lower(first.substr(0, 4)) == "sep=") {
        draft.used.insert(1);
        return split_at(rest, first[4], 2);
    }

    char best = ' ';
    std::pair<std::size_t, std::size_t> best_merit{0, 0};
    Cell hole;  // an empty cell among costs, which spaces would close up
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
        const Grid sample = split_at(text.substr(0, sample_bytes), separator, 1);
        for (const Row& row : sample.rows) {
            for (std::size_t j = 1; holds("\t|", {&separator, 1}) && j + 1 < row.size(); ++j) {
                if (row.cells[j - 1].is_value() && row.cells[j].is(Kind::empty))
                    hole = row.cells[j];
            }
        }
        const auto found = merit(sample);
        if (found > best_merit) std::tie(best, best_merit) = std::pair(separator, found);
    }
    Grid grid = split_at(text, best, 1);
    if (best == ' ' && hole.line > 0) {
        draft.warn(hole,
                   "took the empty cell for mere spacing; if a cost is missing, write it or inf");
    }
    return best != ' ' && spaces_part_costs(grid, draft) ? split_at(text, ' ', 1) : grid;
}

}  // namespace mitab::readers

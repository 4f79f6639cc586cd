// Which line heads the columns, and which columns name the rows. Words are names. Numbers are
// costs, unless they run as names do and the corner cell agrees; one sign alone earns a doubt.

#include <fmt/core.h>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "solver/readers/labels.hpp"
#include "solver/readers/table.hpp"

namespace mitab::readers {
namespace {

/// One word among costs is a slip of the pen. But x may be a name beside y, and NA beside EU.
bool are_words(const Cells& cells) {
    const std::size_t words = count(cells, Kind::text);
    const auto fits = [&](const Cell& cell) {
        return !cell.is_value() || (listed(" x m na ", lower(cell.text)) &&
                                    cells[0].text.size() == cells.back().text.size());
    };
    return words > values(cells) || (words > 0 && all_of(cells, fits));
}

/// Years and serial numbers are longer than the costs `next` to them.
bool stands_out(const Cells& edge, const Cells& next) {
    std::size_t longest = count(next, Kind::number) > 0 ? 2 : 99;
    for (const Cell& cost : next) longest = std::max(longest, cost.text.size() + 1);
    const auto serial = [&](const Cell& c) { return c.text.size() > longest && is_digits(c.text); };
    return edge.size() > 1 && all_different(edge) && all_of(edge, serial);
}

/// With no other sign. 1 2 3 along a small square, or beside 4 5 6, is only an easy example.
bool may_be_names(const Cells& edge, const Cells& next, const Cells& other_edge) {
    const bool square = edge.size() == other_edge.size();
    const bool follows = consecutive(next) && (near(value_of(next[0]), value_of(edge[0]) + 1) ||
                                               near(value_of(next[0]), value_of(edge.back()) + 1));
    const bool easy = follows || (square && (edge.size() < 4 || same(edge, other_edge)));
    return (edge.size() > 2 && numbering(edge) && !easy) || stands_out(edge, next);
}

class HeadingFinder {
public:
    HeadingFinder(const Grid& grid, Draft& draft) : grid_(grid), draft_(draft) {}

    Table find() {
        const auto full = [&](const Row& row) {
            const bool named_like_last =
                row.cells[0].is(Kind::text) && rows_.back().cells[0].is(Kind::text);
            return row.is_data() && row.size() == width_ &&
                   (!is_wordy(row) || (named_like_last && count(row.cells, Kind::number) == 0));
        };
        top_ = std::find_if(rows_.begin(), rows_.end(), full) - rows_.begin();
        if (top_ == rows_.size()) refuse_words();
        const int model_line = rows_[top_].line();
        check_size(rows_.size() - top_, values(rows_[top_].cells), true);
        while (top_ > 0 && is_row_of_costs(rows_[top_ - 1])) --top_;
        if (draft_.options.header) {
            take_asked_header(*draft_.options.header);
        } else {
            take_header_of_words();
            if (!take_header_of_numbers()) doubt_line_above();
        }
        const std::size_t names = draft_.options.names ? *draft_.options.names : count_names();
        if (names >= width_ || top_ == rows_.size()) refuse(model_line, "no costs are left");
        return {{rows_.begin() + top_, rows_.end()},
                headings(names),
                names,
                width_,
                model_line,
                spaces_};
    }

private:
    [[noreturn]] void refuse_words() const {
        if (rows_.empty()) throw InputError("there is no problem in it: it is empty");
        Cells last = rows_.back().cells;
        while (last.size() > 1 && !last.back().is(Kind::text)) last.pop_back();
        refuse(last.back(), in_quotes(last.back().text) +
                                " is not a number, and no line is a row of costs: one name at "
                                "most, in quotes if need be, and then numbers with no units");
    }

    /// A column from the row `from` down, without what a row of quantities leaves in it.
    Cells column(std::size_t index, std::size_t from) const {
        Cells cells;
        for (std::size_t i = from; i < rows_.size(); ++i) {
            const Row& row = rows_[i];
            const bool odd = row.size() != width_ || row.cells[0].text.empty();
            const bool margin = quota_mention(row.cells[0]) != Quota::none || odd;
            if (!margin || (i > from && i + 1 < rows_.size())) cells.push_back(row.at(index));
        }
        return cells.empty() ? grid_.column(index, from) : cells;
    }

    bool fits(const Row& row) const { return row.size() == width_ || row.size() + 1 == width_; }

    /// Whether it is made of names, though M and x may be names, and 1 2 3 beside "supply".
    bool is_wordy(const Row& row) const {
        const Cells rest = without(row.cells, 0);
        const std::size_t words = count(rest, Kind::text);
        if (values(row.cells) == 0 ||
            (words > 0 && row.cells[0].text.empty() && &row != &rows_.back()))
            return true;
        if (count(row.cells, Kind::number) == 0)
            return has_series(row.cells) || (words > 0 && is_corner(row.cells[0])) ||
                   (words > 1 && words == rest.size());
        Cells numbers = row.cells;
        const auto other = [](const Cell& cell) { return !cell.is(Kind::number); };
        numbers.erase(std::remove_if(numbers.begin(), numbers.end(), other), numbers.end());
        const bool labelled = has_quota(rest) && !(row.cells[0].is(Kind::number) && row.is_data());
        return words == 1 && fits(row) &&
               (labelled ? ascending(numbers)
                         : numbering(numbers) && row.cells.back().is(Kind::text) &&
                               (is_corner(row.cells[0]) || rows_.back().size() < width_));
    }

    /// Whether no title would look like this.
    bool is_surely_header(const Row& row) const {
        const Cells rest = without(row.cells, 0);
        return is_wordy(row) && row.size() + 1 >= width_ && (!spaces_ || row.size() < width_ + 2) &&
               !rest.empty() && all_different(rest) && count(rest, Kind::empty) == 0 &&
               (has_series(row.cells) || (has_quota(rest) && fits(row)) ||
                (!spaces_ && rest.size() > 1 && is_corner(row.cells[0])));
    }

    /// Such as "Job costs": only the first word has a capital.
    bool is_sentence(const Row& row) const {
        const auto small = [](const Cell& c) {
            return !c.quoted && !holds(c.text.substr(0, 1), capitals);
        };
        return spaces_ && !small(row.cells[0]) && row.cells[0].padding < 2 &&
               !has_quota(row.cells) && all_of(without(row.cells, 0), small) &&
               values(row.cells) == 0;
    }

    /// For a line just above the costs: whether it is one more row, however faulty.
    bool is_row_of_costs(const Row& row) const {
        const std::size_t numbers = values(row.cells);
        const std::size_t words = count(row.cells, Kind::text);
        const bool named = are_words(column(0, top_));
        const bool wide = row.size() + 1 >= width_;
        if (is_wordy(row) || row.size() == 1) return false;
        if (gives_size(row.cells, rows_.size() - top_, width_ - (named ? 1 : 0))) return false;
        if (row.is_data()) return numbers > 1 || words == 0 || (named && (wide || !spaces_));
        return (row.size() == width_ && (!spaces_ || (named && row.cells.back().is_value() &&
                                                      !is_year(row.cells.back())))) ||
               (wide && numbers + (named ? 1 : 0) >= words);
    }

    void take_asked_header(int line) {
        if (line == 0) return;
        const auto found = std::find_if(rows_.begin(), rows_.end(),
                                        [&](const Row& row) { return row.line() == line; });
        if (found == rows_.end()) refuse(line, "--header names a line that holds no cells");
        header_ = *found;
        top_ = found - rows_.begin() + 1;
    }

    void take_header_of_words() {
        if (top_ == 0) return;
        Row row = rows_[top_ - 1];
        // pandas prints the word for its rows on a line of its own, under the header.
        if (top_ > 1 && width_ > 1 && row.size() == 1 && is_corner_label(row.cells[0]) &&
            fits(rows_[top_ - 2])) {
            header_ = rows_[top_ - 2];
            if (header_->size() == width_) take(header_->cells, 0);
            header_->cells.insert(header_->cells.begin(), Cell{{}, header_->line()});
            return;
        }
        const std::size_t filled = row.size() - count(row.cells, Kind::empty);
        if ((is_wordy(row) && fits(row) && (filled > 1 || width_ < 3)) || is_surely_header(row))
            header_ = row;
        if (header_ && is_corner(row.cells[0]) && all_different(row.cells)) return;
        // What stands between a header and the costs is a row, however bad.
        for (std::size_t i = top_ - std::min<std::size_t>(top_, 4); i + 1 < top_; ++i) {
            if (!is_surely_header(rows_[i])) continue;
            header_ = rows_[i];
            top_ = i + 1;
            return;
        }
    }

    /// A line of words as wide as the named rows under it may be one of them, mistyped.
    void doubt_line_above() {
        if (top_ == 0) return;
        const Row& row = rows_[top_ - 1];
        const Cell& first = rows_[top_].cells[0];
        const bool mixed = header_ && count(row.cells, Kind::number) > 0 && !has_quota(row.cells);
        if (mixed && !are_words(column(0, top_)) && !numbering(column(0, top_))) {
            draft_.choose(Lean::rather_yes, {{}, row.line()}, "the line",
                          fmt::format("a header (--header {})", row.line()),
                          "numbers, one of them mistyped");
        }
        if (row.size() != width_ || is_corner(row.cells[0]) || row.cells[0].is_value() ||
            !are_words(column(0, top_)) || has_quota(row.cells) ||
            (is_sentence(row) && !in_series(row.cells[0], first)))
            return;
        const Cells rest = without(row.cells, 0);
        if (!header_ || !all_different(rest) || in_series(row.cells[0], first) ||
            any_of(rest, starts_with_digit)) {
            draft_.choose(Lean::rather_yes, {{}, row.line()}, "the line",
                          header_ ? fmt::format("a header (--header {})", row.line())
                                  : "a title (start it with #)",
                          "a row of costs (write numbers in it, or inf for a forbidden pair)");
        }
    }

    bool take_header_of_numbers() {
        if (top_ + 1 >= rows_.size()) return false;
        Row row = rows_[top_];
        if (row.size() + 1 == width_ && row.cells[0].is(Kind::number))
            row.cells.insert(row.cells.begin(), Cell{{}, row.line()});
        if (!draft_.choose(as_header(row), {{}, row.line()}, "the line",
                           fmt::format("a header (--header {})", row.line()),
                           fmt::format("costs or quantities (--header {})",
                                       header_ ? std::to_string(header_->line()) : "none"))) {
            return false;
        }
        header_ = row;
        ++top_;
        return true;
    }

    Lean as_header(const Row& row) const {
        const Cell& corner = row.cells[0];
        const Cells edge = without(row.cells, 0);
        const Cells next = without(rows_[top_ + 1].cells, 0);
        const Cells below = column(0, top_ + 1);
        const bool named = are_words(below);
        const bool counts = numbering(edge);
        const bool blank = corner.text.empty() || corner.text == "#" ||
                           (named && corner.is_value() && (counts || corner.text == "-"));
        if (edge.empty() || count(edge, Kind::number) < edge.size() || !all_different(edge) ||
            quota_mention(corner) != Quota::none ||
            ((in_series(corner, below[0]) || (named && corner.text == below[0].text)) && !blank) ||
            (row.size() != width_ && !(ascending(edge) && fits(row) && is_corner(corner) &&
                                       rows_.back().size() < width_ + (counts ? 1 : 0)))) {
            return Lean::no;
        }
        if (header_ && (is_surely_header(*header_) ||
                        (!blank && !holds(corner.text, "/\\") && !is_sentence(*header_) &&
                         all_different(header_->cells)))) {
            return counts && is_corner_label(corner) ? Lean::rather_no : Lean::no;
        }
        if (row.ruled && !rows_[top_ + 1].ruled && (counts || !(blank || is_corner_label(corner))))
            return counts || numbering(row.cells) ? Lean::yes : Lean::rather_no;
        if (is_corner_label(corner) && holds(corner.text, "/\\"))
            return !named && !counts && near(sum_of(edge), sum_of(below)) ? Lean::rather_yes
                                                                          : Lean::yes;
        if (blank && named)
            return ascending(edge) ? Lean::yes : corner.place == 0 ? Lean::no : Lean::rather_yes;
        if (blank)
            return counts && (numbering(below) || stands_out(below, column(1, top_ + 1)))
                       ? Lean::yes
                       : Lean::no;
        if (is_corner_label(corner) && (named || counts))
            return counts ? Lean::yes : ascending(edge) ? Lean::open : Lean::rather_no;
        if (named) {
            const bool square = below.size() + 1 == edge.size();
            const bool square_without = edge.size() > 2 && edge.size() == below.size();
            if (counts &&
                (square_without || stands_out(edge, next) || !(square || ascending(next))))
                return Lean::open;
            const bool climbs = square_without && ascending(edge) && !ascending(next);
            return (counts && !consecutive(next)) || climbs || stands_out(edge, next)
                       ? Lean::rather_no
                       : Lean::no;
        }
        if (counts && numbering(below)) {  // but 0 1 2 over 1 0 1 is a table of distances
            if (corner.is(Kind::text)) return Lean::yes;
            if (!next.empty() && next[0].text != corner.text && !ascending(next) &&
                edge.size() + below.size() > 4)
                return Lean::rather_no;
        }
        // pandas heads a square so.
        if (corner.text == "0" && numbering(row.cells) && below.size() == width_ && width_ > 2 &&
            !ascending(rows_[top_ + 1].cells))
            return Lean::open;
        return may_be_names(row.cells, rows_[top_ + 1].cells, column(0, top_)) ? Lean::rather_no
                                                                               : Lean::no;
    }

    std::size_t count_names() {
        if (top_ == rows_.size()) return 0;
        const Cells first = column(0, top_);
        const Cells second = column(1, top_);
        // The row numbers of pandas or R, or one word for all the rows, may stand before the names.
        if (header_ && width_ > 2 && are_words(second) && !any_of(second, starts_with_digit) &&
            (numbering(first) || is_serial_label(header_->cells[0]) ||
             count(first, Kind::empty) + 1 >= first.size())) {
            return 2;
        }
        if (are_words(first)) {
            const bool serials = header_ && header_->size() == width_ && width_ > 2 &&
                                 is_corner(header_->cells[0]) && is_serial_label(header_->at(1));
            return serials ? 2 : 1;
        }
        return draft_.choose(width_ > 1 ? as_names(first, second) : Lean::no, first[0],
                             "the column", "names (--names 1)", "costs (--names none)")
                   ? 1
                   : 0;
    }

    Lean as_names(const Cells& edge, const Cells& next) const {
        const bool counts = numbering(edge) || stands_out(edge, next);
        const Row& last = rows_.back();
        if (counts && last.cells[0].is(Kind::text) && last.size() + 1 == width_) return Lean::yes;
        const Lean alone = may_be_names(edge, next, rows_[top_].cells) ? Lean::rather_no : Lean::no;
        if (!header_) return alone;
        const Cells& cells = header_->cells;
        const Cell& corner = cells[0];
        const bool tableau = has_quota(cells);
        const bool square = rows_.size() - top_ == width_ && !tableau;  // with this column
        if (corner.text.empty() && (cells.size() == width_ || counts)) return Lean::yes;
        // A word at one end of the numbers may label a row of quantities, in any language.
        const std::size_t end = edge[0].is(Kind::text) ? 0 : edge.size() - 1;
        if (edge[end].is(Kind::text) && numbering(without(edge, end)))
            return cells.size() + 1 == width_ ? Lean::rather_yes : Lean::open;
        if (corner.text.empty() || (cells.size() == width_ && quota_label(corner) != Quota::none))
            return Lean::no;
        // A gap under the first heading is where quantities meet, or else a name is missing.
        const bool gap = rows_[top_].cells[0].text.empty() || rows_[top_].size() < width_;
        if (gap && counts && cells.size() == width_ && !is_corner(corner)) return Lean::rather_no;
        if (cells.size() != width_ && !(counts && is_corner_label(corner) &&
                                        !spaces_)) {  // it leaves the names out, or it is a title
            const bool lined_up = spaces_ && corner.padding > edge[0].padding;
            const bool fitting = rows_.size() - top_ == cells.size();
            if (!fits(*header_) || (is_sentence(*header_) && !lined_up)) return alone;
            if (counts && (fitting || lined_up || is_surely_header(*header_) ||
                           (!spaces_ && cells.size() > 2)))
                return Lean::yes;
            const bool suspect = (counts && edge.size() > 2) || (fitting && ascending(edge));
            if (suspect && cells.size() > 1) return Lean::open;
            return cells.size() > 2 || (counts && cells.size() > 1) ? Lean::rather_no : alone;
        }
        if (in_series(corner, header_->at(1)) && !corner.is_value()) return alone;
        if (corner.is(Kind::number) && ascending({corner, header_->at(1)}) && (tableau || !counts))
            return alone;
        const bool title = (is_sentence(*header_) && !counts) || (spaces_ && square && width_ == 2);
        if (title) return alone;
        if (is_corner_label(corner) || corner.is(Kind::forbidden)) {
            const bool sure = counts || values(cells) > 1 || (!square && ascending(edge));
            return sure ? Lean::yes : corner.is_value() ? Lean::no : Lean::open;
        }
        const bool odd_one_out = has_series(without(cells, 0)) || numbering(without(cells, 0)) ||
                                 numbering({header_->at(1), header_->at(2)});
        if (square) return counts || odd_one_out ? Lean::rather_no : Lean::no;
        if (counts)
            return odd_one_out                   ? Lean::yes
                   : numbering(edge) && !tableau ? Lean::open
                                                 : Lean::rather_no;
        if (odd_one_out) return Lean::open;
        return rows_.size() - top_ + 1 == width_ && ascending(edge) && edge.size() > 2
                   ? Lean::rather_no
                   : Lean::no;
    }

    /// Empty if the header turns out to be a title.
    Cells headings(std::size_t names) const {
        if (!header_) return {};
        const Cells& cells = header_->cells;
        const bool sure = draft_.options.header || is_surely_header(*header_);
        if (names == 0 && !sure && (cells.size() != width_ || is_sentence(*header_))) return {};
        const bool cornered =
            cells.size() > 1 && is_corner(cells[0]) &&
            (!spaces_ || cells[0].text.empty() || in_series(cells[1], cells.back()));
        const std::size_t spare = cells.size() - std::min(cells.size(), width_ - names);
        const std::size_t lead = std::min(names, std::max<std::size_t>(spare, cornered ? 1 : 0));
        return {cells.begin() + lead, cells.end()};
    }

    const Grid& grid_;
    const std::vector<Row>& rows_ = grid_.rows;
    const std::size_t width_ = grid_.usual_width().first;
    const bool spaces_ = grid_.separator == ' ';
    Draft& draft_;
    std::size_t top_ = 0;  // the first row under the header
    std::optional<Row> header_;
};

}  // namespace

Table find_headings(const Grid& grid, Draft& draft) {
    return HeadingFinder(grid, draft).find();
}

}  // namespace mitab::readers

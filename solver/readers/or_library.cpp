// OR-Library's assignment layout: n on a line of its own, then n x n costs, wrapped anywhere.

#include <fmt/core.h>

#include "common/strings.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/draft.hpp"

namespace mitab::readers {

namespace {

/// Published transportation problems are often "m n" and then their numbers, in any order of
/// blocks.
void refuse_unlabelled_blocks(std::string_view text, const Draft& draft) {
    const auto words = split_words(text.substr(0, 1U << 16U));
    if (!draft.options.layout.empty() || split_words(take_line(text)).size() != 2) return;
    const std::size_t m = parse_count(words[0]).value_or(0);
    const std::size_t n = parse_count(words[1]).value_or(0);
    const auto number = [](std::string_view word) { return kind_of(word) == Kind::number; };
    if (m > 1 && n > 2 && words.size() == 2 + m + n + m * n && all_of(words, number)) {
        refuse(1, fmt::format(
                      "after the size come {} x {} costs and their quantities, but nothing says "
                      "which are which; start the lines of quantities with 'supply' and 'demand'",
                      m, n));
    }
}

}  // namespace

bool read_or_library(std::string_view text, Draft& draft) {
    refuse_unlabelled_blocks(text, draft);
    Cells words;  // no more than a matrix worth building has
    std::size_t found = 0;
    std::size_t lines = 0;
    std::size_t n = 0;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = trim(take_line(text));
        if (line.empty() || is_comment(line)) continue;
        if (++lines == 1) n = parse_count(trim(line.substr(0, line.find('#')))).value_or(0);
        if (n == 0) return false;
        int place = 0;
        for (const std::string_view word : split_words(line.substr(0, line.find("# ")))) {
            if (++found < 70000) words.push_back({word, number, ++place, 1, false, kind_of(word)});
        }
        // A number over a table with names or commas is its size, or a title.
        if (lines == 2 && (!words.back().is_value() || holds(line, ","))) {
            if (!words[1].is_value() || place == 1) return false;
        }
    }
    if (lines < 2) return false;
    if (--found != n * n) {
        const bool one_column = lines == found + 1;
        if (one_column && (n < 3 || found + n <= n * n || found >= n * n + n)) return false;
        if (n >= 1900 && n < 2100 && found < n) return false;  // a year
        refuse(words[0],
               fmt::format("a size of {0} calls for {0} x {0} = {1} costs, but {2} follow", n,
                           n * n, found));
    }
    check_size(n, n);
    for (auto row = words.begin() + 1; row != words.end(); row += n) {
        draft.costs.emplace_back(row, row + n);
    }
    draft.problem.reading.layout = "or-library";
    return true;
}

}  // namespace mitab::readers

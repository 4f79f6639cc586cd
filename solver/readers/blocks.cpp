// Supplies and demands apart from the costs: "Supply: 26 44", or a block under such a label.

#include <fmt/core.h>

#include <utility>

#include "common/strings.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {
namespace {

constexpr std::size_t max_blocks_bytes = 1U << 20U;

struct Block {
    Cell label;
    Cells quantities;
    Cells names;  // one for each quantity, or none

    /// Adds a line of "26 44" or "Mill 26 Dock 44". Returns how many numbers, or 0 if it is
    /// neither.
    std::size_t add(std::string_view text, int line) {
        text = text.substr(0, text.find('#'));
        Cells words = words_in(text, line);
        if (count(words, Kind::number) < 2) words = words_in(text, line, true);
        Block more = *this;
        Cell name;
        for (const Cell& word : words) {
            if (word.is(Kind::number)) {
                more.quantities.push_back(word);
                if (!name.text.empty()) more.names.push_back(std::exchange(name, {}));
            } else {
                const char* start = name.text.empty() ? word.text.data() : name.text.data();
                name = {{start, static_cast<std::size_t>(&word.text.back() + 1 - start)}, line};
            }
        }
        const bool paired = more.names.empty() || more.names.size() == more.quantities.size();
        if (!paired || !name.text.empty()) return 0;
        *this = more;
        return count(words, Kind::number);
    }
};

/// Reads the block at the start of the text, if there is one, and removes it from the text.
std::optional<Block> take_block(std::string_view& text, int line) {
    std::string_view rest = text;
    const std::string_view head = take_line(rest);
    std::size_t end = std::min(head.find_first_of("0123456789:="), head.size());
    const bool assigned = holds(head.substr(end, 1), ":=");
    if (!assigned && end < head.size()) end = head.find_last_of(" \t,;|", end) + 1;
    Block block{{trim(head.substr(0, end)), line}, {}, {}};
    const bool remark = is_comment(head);
    const Quota quota = assigned || remark ? quota_mention(block.label) : quota_label(block.label);
    if (quota == Quota::none || (remark && holds(head, digits))) return {};

    const std::size_t open = head.find_first_of("[{", end);
    if (open < head.find_first_of(digits) && !holds(head.substr(end, open - end), "-")) {
        const std::size_t close = text.find_first_of("]}", open);
        if (block.add(text.substr(open, close - open), line) == 0) return {};
        rest = text.substr(std::min(close, text.size() - 1) + 1);
        rest.remove_prefix(std::min(rest.find_first_not_of("),; "), rest.size()));
    } else if (!remark && holds(head.substr(end), digits)) {
        if (block.add(head.substr(end), line) == 0) return {};
        if (holds(head.substr(0, 1), "#,;\t") && numbering(block.quantities))
            return {};  // a header
    } else {
        // One line of quantities, or a line for each.
        for (std::string_view next = rest; !next.empty() && block.quantities.size() < 1000;) {
            const std::string_view more = trim(take_line(next));
            ++line;
            if (more.empty() && block.quantities.empty()) continue;
            Block longer = block;
            const std::size_t added = longer.add(more, line);
            if (added == 0 || (added > 1 && !block.quantities.empty())) break;
            block = longer;
            rest = next;
            if (added > 1) break;
        }
    }
    if (block.quantities.empty()) return {};
    text = rest;
    return block;
}

/// The quantities in the order of the lines that they name, or as they stand if either has no
/// names.
Cells in_order(const Block& block, std::vector<std::string>& names) {
    const std::vector<std::string> own = names_in(block.names);
    if (names.empty()) names = own;
    if (own.empty()) return block.quantities;
    Cells quantities;
    for (const std::string& name : names) {
        if (std::count(own.begin(), own.end(), name) != 1 || distinct(block.names) < own.size()) {
            refuse(block.label, in_quotes(name) + " must have one quantity here");
        }
        quantities.push_back(
            block.quantities[std::find(own.begin(), own.end(), name) - own.begin()]);
    }
    return quantities;
}

/// Costs that have one row or column too many may start with numbers that are names.
std::string advice_on_size(const Draft& draft, std::size_t rows, std::size_t columns) {
    const bool header = draft.costs.size() == rows + 1 && draft.problem.column_names.empty();
    const bool names = draft.costs[0].size() == columns + 1 && draft.problem.row_names.empty();
    if (draft.costs.size() != rows + (header ? 1 : 0) ||
        draft.costs[0].size() != columns + (names ? 1 : 0))
        return "";
    return fmt::format("; if the first {} names, say{}{}",
                       !names   ? "row holds"
                       : header ? "row and column hold"
                                : "column holds",
                       header ? fmt::format(" --header {}", draft.costs[0][0].line) : "",
                       names ? " --names 1" : "");
}

void add_quantities(const Block& supply, const Block& demand, Draft& draft) {
    Problem& problem = draft.problem;
    const Cells all = draft.all_costs();
    const auto earlier = [](const Cell& a, const Cell& b) { return a.line < b.line; };
    if (problem.reading.layout == "pairs" && (supply.names.empty() || demand.names.empty()) &&
        !(all[0].line > 0 && std::is_sorted(all.begin(), all.end(), earlier))) {
        refuse(supply.label, "the pairs give no order; write a name before each quantity");
    }
    const std::pair size{draft.costs.size(), draft.costs[0].size()};
    const std::pair given{supply.quantities.size(), demand.quantities.size()};
    const auto names_a_source = [&](const std::vector<std::string>& names) {
        return !supply.names.empty() &&
               std::find(names.begin(), names.end(), supply.names[0].text) != names.end();
    };
    if (size != given && size != std::pair{given.second, given.first}) {
        refuse(supply.label,
               fmt::format("there are {} supplies and {} demands, but the costs are {} x {}{}",
                           given.first, given.second, size.first, size.second,
                           advice_on_size(draft, given.first, given.second)));
    }
    if (size != given || (size.first == size.second && names_a_source(problem.column_names) &&
                          !names_a_source(problem.row_names))) {
        draft.transpose();
    }
    draft.supplies = in_order(supply, problem.row_names);
    draft.demands = in_order(demand, problem.column_names);
    problem.reading.layout = "blocks";
}

}  // namespace

bool read_blocks(std::string_view text, std::string& rest, Draft& draft) {
    std::optional<Block> supply;
    std::optional<Block> demand;
    int line = 1;
    for (std::string_view ahead = text; !ahead.empty() && text.size() < max_blocks_bytes;) {
        const std::size_t start = text.size() - ahead.size();
        std::string_view near_by = ahead.substr(0, 4096);
        const std::size_t seen = near_by.size();
        if (const auto block = take_block(near_by, line)) {
            ahead.remove_prefix(seen - near_by.size());
            auto& place = quota_mention(block->label) == Quota::supply ? supply : demand;
            if (place) return false;
            place = block;
            const auto first = rest.begin() + start + (text[start] == '{' ? 1 : 0);
            std::replace_if(
                first, rest.end() - ahead.size(), [](char c) { return c != '\n'; }, ' ');
        } else {
            // A label starts a line, or is a key of JSON.
            const std::size_t next = std::min(
                {near_by.find('\n'), near_by.find("], \""), near_by.find("],\""), seen - 1});
            ahead.remove_prefix(next + (starts_with(ahead.substr(next), "],") ? 2 : 1));
        }
        line += std::count(text.begin() + start, text.end() - ahead.size(), '\n');
    }
    if (!supply || !demand) return false;
    draft.options.layout = "blocks";
    read_costs(rest, draft);
    add_quantities(*supply, *demand, draft);
    return true;
}

}  // namespace mitab::readers

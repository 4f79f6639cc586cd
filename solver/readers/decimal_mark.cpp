// Whether 1,234 is a thousand or one and a bit is decided once for the whole file.

#include <fmt/core.h>

#include "common/strings.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/draft.hpp"

namespace mitab::readers {
namespace {

bool is_three_digits(std::string_view text) {
    return text.size() == 3 && parse_count(text).has_value();
}

/// Unquoted 1,000 between commas, or 1 000 between spaces, falls into two cells.
void doubt_split_thousands(Draft& draft) {
    Cells tails;  // that could be a number's last three digits
    bool zero_padded = true;
    bool alternating = true;  // as in 1,200,3,400
    bool spaced = false;      // as in "1,200, 950"
    bool spacing_tells = draft.separator == ',';
    for (const Cells& row : draft.costs) {
        alternating = alternating && row.size() % 2 == 0 && row.size() > 2;
        for (std::size_t j = 0; j < row.size(); ++j) {
            const Cell& cell = row[j];
            const bool tail = j > 0 && !cell.quoted && row[j - 1].is(Kind::number) &&
                              cell.padding == (draft.separator == ' ' ? 1 : 0) &&
                              is_three_digits(cell.text.substr(0, cell.text.find('.')));
            if (tail) tails.push_back(cell);
            zero_padded = zero_padded && !(cell.is(Kind::number) && cell.text.size() < 3);
            alternating = alternating && (j % 2 == 0 ? cell.text.size() < 3 : tail);
            spaced = spaced || (j > 0 && cell.padding == 1);
            spacing_tells =
                spacing_tells && (j == 0 ? cell.padding < 2 : tail || cell.padding == 1);
        }
    }
    for (const Cell& tail : tails) {
        const bool certain = (tail.text[0] == '0' && !zero_padded) || (spaced && spacing_tells);
        if (!certain && !(alternating && &tail == &tails.back())) continue;
        draft.choose(certain ? Lean::open : Lean::rather_no, tail, in_quotes(tail.text),
                     "the end of a number with its thousands grouped (put such numbers in quotes)",
                     "a cost (--thousands none)");
    }
}

/// For a file whose only marks stand before three digits.
char mark_from_context(const Cell& doubtful, const Cells& all, const Draft& draft) {
    const char written = doubtful.text.find(',') == std::string_view::npos ? '.' : ',';
    if (draft.options.thousands == "none" || draft.options.thousands == "space") return written;
    const auto currency = [](const Cell& cell) {
        return parse_decimal(cell.text, '.').value_or(Decimal{}).currency;
    };
    const auto english = [&](const Cell& cell) {
        return currency(cell) == "$" || currency(cell) == "£";
    };
    if (draft.separator == ',' || english(doubtful) ||
        (draft.separator != ';' && any_of(all, english)))
        return '.';

    // Costs and quantities are formatted apart, so neither is evidence for the other.
    const auto split = all.end() - static_cast<int>(draft.supplies.size() + draft.demands.size());
    const Cells costs(all.begin(), split);
    const auto marked = [&](const Cell& cell) {
        return cell.is(Kind::number) && cell.text.find(written) != std::string_view::npos;
    };
    const bool quantities = !any_of(costs, marked);
    const Cells peers = quantities ? Cells(split, all.end()) : costs;
    const auto zero_at = [&](const Cell& cell, std::size_t place) {
        const std::size_t at = cell.text.find(written) + place;
        return marked(cell) && at < cell.text.size() && cell.text[at] == '0';
    };

    // A spreadsheet gives three places to every number or drops the zeros at their ends, so
    // 1,200 beside 950 is twelve hundred. Nor does anyone pay 1.200 € or ship 2.500 to the gram.
    const bool hundreds =
        any_of(peers, [](const Cell& cell) { return is_three_digits(cell.text); });
    const bool ends_in_zero = any_of(peers, [&](const Cell& cell) { return zero_at(cell, 3); });
    const bool round = quantities && !any_of(peers, [&](const Cell& cell) {
                           return marked(cell) && !(zero_at(cell, 2) && zero_at(cell, 3));
                       });
    const bool money = !currency(doubtful).empty();
    const bool usual_for_thousands = (written == ',') != (draft.separator == ';');
    if (usual_for_thousands && ((hundreds && ends_in_zero) || round || (money && written == '.'))) {
        return written == ',' ? '.' : ',';
    }
    if (written == '.' && draft.separator != ';' && !money && !hundreds && !round) return '.';
    refuse(doubtful,
           fmt::format("the '{}' in {} may be a decimal mark (--thousands none), or may "
                       "group thousands (--thousands {})",
                       written, in_quotes(doubtful.text), written == ',' ? "comma" : "point"));
}

}  // namespace

char decimal_mark(Draft& draft) {
    const std::string& thousands = draft.options.thousands;
    if (holds(", ", {&draft.separator, 1}) && thousands != "none") doubt_split_thousands(draft);
    if (thousands == "comma" || thousands == "point") return thousands == "comma" ? '.' : ',';
    Cells cells = draft.all_costs();
    cells.insert(cells.end(), draft.supplies.begin(), draft.supplies.end());
    cells.insert(cells.end(), draft.demands.begin(), draft.demands.end());
    const Cell* needs_point = nullptr;
    const Cell* needs_comma = nullptr;
    const Cell* doubtful = nullptr;
    for (const Cell& cell : cells) {
        if (!cell.is(Kind::number)) continue;
        const auto with_point = parse_decimal(cell.text, '.');
        const auto with_comma = parse_decimal(cell.text, ',');
        if (!with_comma && needs_point == nullptr) needs_point = &cell;
        if (!with_point && needs_comma == nullptr) needs_comma = &cell;
        if (needs_point != nullptr && needs_comma != nullptr) {
            const Cell& other = needs_point == &cell ? *needs_comma : *needs_point;
            refuse(cell, fmt::format("{} and {} in line {} use different decimal marks",
                                     in_quotes(cell.text), in_quotes(other.text), other.line));
        }
        if (with_point && with_comma && with_point->exponent != with_comma->exponent &&
            doubtful == nullptr) {
            doubtful = &cell;
        }
    }
    if (needs_comma != nullptr) return ',';
    if (needs_point != nullptr || doubtful == nullptr) return '.';
    return mark_from_context(*doubtful, cells, draft);
}

}  // namespace mitab::readers

#include "solver/readers/labels.hpp"

#include <cmath>
#include <set>
#include <utility>

#include "common/strings.hpp"
#include "solver/readers/decimal.hpp"

namespace mitab::readers {
namespace {

constexpr std::size_t max_name_bytes = 1000;

constexpr std::string_view supply_words =
    " supply supplies capacity capacities available availability availabilities ";
constexpr std::string_view demand_words =
    " demand demands required requirement requirements need needs needed ";
// These could name a job or a place, so they count only across from another label.
constexpr std::string_view supply_hints =
    " stock stocks production oferta offerta offre angebot vorrat aanbod ";
constexpr std::string_view demand_hints = " orders demanda domanda demande nachfrage bedarf vraag ";
constexpr std::string_view total_words = " total totals sum subtotal average mean ";
constexpr std::string_view filler_words =
    " total grand units unit amount quantity qty max maximum in of per tons tonnes kg daily weekly "
    "monthly annual day week month year plant factory source warehouse market destination param "
    "int double const ";
constexpr std::string_view corner_words =
    " name id no index row from to cost source origin plant factory warehouse supplier depot "
    "worker employee person people man men agent operator machine job task team driver param "
    "destination target column col badge code number nr student staff year ";

/// The label's words in lower case, up to a unit in brackets.
std::vector<std::string> words_of(const Cell& cell) {
    const std::string_view label = cell.text.substr(0, max_name_bytes);
    std::string text = lower(label.substr(0, label.find_first_of("([", 1)));
    const auto is_mark = [](char c) { return holds(":.,;_*-/\\#%|\"{=", {&c, 1}); };
    std::replace_if(text.begin(), text.end(), is_mark, ' ');
    const auto words = split_words(text);
    return {words.begin(), words.end()};
}

/// (2) may number a line, though as a cost it is negative.
double serial(const Cell& cell) {
    return starts_with(cell.text, "(") ? -value_of(cell) : value_of(cell);
}

}  // namespace

Quota quota_label(const Cell& cell) {
    const Quota quota = quota_mention(cell);
    if (quota == Quota::none) return quota;
    for (const std::string& word : words_of(cell)) {
        const auto list = quota == Quota::supply ? supply_words : demand_words;
        if (!listed(list, word) && !listed(filler_words, word)) return Quota::none;
    }
    return quota;
}

Quota quota_mention(const Cell& cell) {
    for (const std::string& word : words_of(cell)) {
        if (listed(supply_words, word) || listed(supply_hints, word)) return Quota::supply;
        if (listed(demand_words, word) || listed(demand_hints, word)) return Quota::demand;
    }
    return Quota::none;
}

bool has_quota(const Cells& header) {
    const auto mentions = [&](std::size_t j) {
        return j < header.size() && quota_mention(header[j]) != Quota::none;
    };
    return mentions(0) || mentions(1) || mentions(header.size() - 1);
}

bool is_caption(const Cell& cell, const Cell& name) {
    const auto words = words_of(cell);
    return !words.empty() && (words.size() == 1 || cell.text.back() == ':') &&
           listed(" problem exercise example question table case week ", words[0]) &&
           !starts_with(lower(name.text.substr(0, words[0].size())), words[0]);
}

bool is_serial_label(const Cell& cell) {
    const auto words = words_of(cell);
    return cell.text == "#" || (!words.empty() && listed(" id no nr number index ", words.back()));
}

bool is_total_label(const Cell& cell) {
    const auto words = words_of(cell);
    const bool of_line = words.size() == 2 && listed(" grand row column col ", words[0]);
    return (words.size() == 1 || of_line) &&
           (listed(total_words, words.back()) || (of_line && starts_with(words[1], "min")));
}

bool is_corner_label(const Cell& cell) {
    if (cell.is_value() || cell.text.empty() || cell.text.back() == ',') return false;
    if (cell.text == "#" || holds(cell.text, "\\") || starts_with(cell.text, "param ")) return true;
    const auto words = words_of(cell);
    return !words.empty() && all_of(words, [](const std::string& word) {
        return listed(corner_words, word) ||
               (word.back() == 's' && listed(corner_words, word.substr(0, word.size() - 1)));
    });
}

bool has_letter(std::string_view text) {
    return any_of(text, [](unsigned char c) {
        return c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    });
}

bool in_series(const Cell& a, const Cell& b) {
    const auto stem = [](std::string_view name) {
        if (name.back() == ':') name.remove_suffix(1);
        return name.substr(0, std::min(name.find_last_not_of(digits) + 1, name.size() - 1));
    };
    return has_letter(a.text) && has_letter(b.text) && (a.is(Kind::text) || b.is(Kind::text)) &&
           a.text != b.text && stem(a.text) == stem(b.text) &&
           (a.text[0] < 'a') == (b.text[0] < 'a');
}

std::size_t distinct(const Cells& cells) {
    std::set<std::string_view> seen;
    for (const Cell& cell : cells) seen.insert(cell.text);
    return seen.size();
}

bool same(const Cells& a, const Cells& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](const Cell& x, const Cell& y) { return x.text == y.text; });
}

bool ascending(const Cells& cells) {
    double last = -1;
    return all_of(cells, [&](const Cell& cell) {
        const double before = std::exchange(last, serial(cell));
        return cell.is(Kind::number) && last > before && last == std::floor(last);
    });
}

bool consecutive(const Cells& cells) {
    return cells.size() > 1 && ascending(cells) &&
           near(serial(cells.back()) - serial(cells[0]) + 1, cells.size());
}

bool numbering(const Cells& cells) {
    return consecutive(cells) && (serial(cells[0]) < 2 || serial(cells[0]) > 100);
}

bool gives_size(const Cells& cells, std::size_t rows, std::size_t columns) {
    std::vector<std::size_t> sizes;
    for (const Cell& cell : cells) {
        if (cell.is(Kind::number)) sizes.push_back(parse_count(cell.text).value_or(0));
    }
    return (sizes.size() == 2 || (sizes.size() == 1 && cells.size() == 1)) && sizes[0] == rows &&
           sizes.back() == columns;
}

double value_of(const Cell& cell) {
    auto number = parse_decimal(cell.text, '.');
    const auto other = parse_decimal(cell.text, ',');
    if (!number || (other && other->exponent > number->exponent)) number = other;  // 1.200 is 1200
    if (!number) return 0;
    double value = 0;
    for (const char digit : number->digits) value = value * 10 + (digit - '0');
    return (number->negative ? -value : value) * std::pow(10.0, number->exponent);
}

double sum_of(const Cells& cells) {
    double sum = 0;
    for (const Cell& cell : cells) sum += value_of(cell);
    return sum;
}

bool near(double a, double b) {
    return std::abs(a - b) <= 1e-12 * std::abs(a);
}

bool end_in_sums(const std::vector<Cells>& lines) {
    const auto sums = [](const Cells& line) {
        return near(sum_of(line), 2 * value_of(line.back()));
    };
    return lines.size() > 1 && lines[0].size() > 2 && sum_of(lines[0]) > 0 && all_of(lines, sums);
}

std::vector<std::string> names_in(const Cells& cells) {
    std::vector<std::string> names;
    for (const Cell& cell : cells) {
        if (cell.text.empty()) refuse(cell, "the cell is empty, where a name should be");
        if (cell.text.size() > max_name_bytes) refuse(cell, "the name is longer than 1000 bytes");
        std::string& name = names.emplace_back();
        for (std::size_t i = 0; i < cell.text.size(); ++i) {
            const char c = cell.text[i];
            if (cell.quoted && cell.text.substr(i, 2) == "\"\"") ++i;
            name += static_cast<unsigned char>(c) < ' ' || c == '\x7f' ? ' ' : c;
        }
    }
    return names;
}

}  // namespace mitab::readers

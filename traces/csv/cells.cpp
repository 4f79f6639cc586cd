#include "traces/csv/cells.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <string>
#include <utility>

#include "common/strings.hpp"

namespace mitab::csv {
namespace {

constexpr auto nowhere = std::string_view::npos;
// SCPI instruments write 9.9e37 for a reading off the scale.
constexpr double off_the_scale = 9e37;

struct UnitNames {
    std::string_view names;
    Unit unit;
};
constexpr std::array<UnitNames, 15> unit_names{{
    {"logic value -", {}},
    {"s sec secs second seconds", {Unit::Kind::time, 1}},
    {"ms msec millis millisecond milliseconds", {Unit::Kind::time, 1e-3}},
    {"us µs μs usec micros microsecond microseconds", {Unit::Kind::time, 1e-6}},
    {"ns nsec nanosecond nanoseconds", {Unit::Kind::time, 1e-9}},
    {"ps picosecond picoseconds", {Unit::Kind::time, 1e-12}},
    {"min minutes", {Unit::Kind::time, 60}},
    {"sample samples sequence counter index ticks", {Unit::Kind::count, 1}},
    {"v volt volts", {Unit::Kind::volts, 1}},
    {"mv millivolts", {Unit::Kind::volts, 1e-3}},
    {"uv µv μv", {Unit::Kind::volts, 1e-6}},
    {"kv", {Unit::Kind::volts, 1e3}},
    {"a amp amps ampere amperes", {Unit::Kind::amperes, 1}},
    {"ma", {Unit::Kind::amperes, 1e-3}},
    {"ua µa μa", {Unit::Kind::amperes, 1e-6}},
}};

bool is_one_of(std::string_view word, std::string_view words) {
    for (std::size_t start = 0, end = 0; end != nowhere; start = end + 1) {
        end = words.find(' ', start);
        if (words.substr(start, end - start) == word) return true;
    }
    return false;
}

/// The number that a text begins with, and the rest.
std::optional<std::pair<double, std::string>> number_and_unit(std::string_view text) {
    text = trim(text);
    const std::size_t end = std::min(text.find_first_not_of("0123456789.,eE+-"), text.size());
    // 1,000 may be one or a thousand.
    const std::size_t comma = text.substr(0, end).find(',');
    if (comma != nowhere && end - comma == 4 && text[0] != '0') return {};
    const auto number = number_in(text.substr(0, end));
    if (!number) return {};
    return std::pair{*number, lower(trim(text.substr(end)))};
}

}  // namespace

void split_cells(std::string_view line, char separator, Cells& cells) {
    cells.clear();
    if (separator == ' ') line = trim(line);
    bool quoted = false;
    for (std::size_t start = 0, i = 0; i <= line.size(); ++i) {
        if (i < line.size()) {
            if (line[i] == '"') quoted = !quoted;
            if (quoted || (line[i] != separator && (separator != ' ' || line[i] != '\t'))) continue;
        }
        std::string_view cell = trim(line.substr(start, i - start));
        start = i + 1;
        if (cell.empty() && separator == ' ') continue;
        if (cell.size() > 1 && cell.front() == '"' && cell.back() == '"') {
            cell = trim(cell.substr(1, cell.size() - 2));
        }
        cells.push_back(cell);
    }
}

bool is_remark(std::string_view line) {
    line = trim(line);
    // A spreadsheet's #VALUE! is a damaged sample.
    if (starts_with(line, "#N/A") || (starts_with(line, "#") && line.find('!') < 8)) return false;
    if (line.empty() || line[0] == '#' || line[0] == '%' || starts_with(line, "//")) return true;
    return starts_with(line, "; ") || line.find_first_not_of(",;\t\" ") == nowhere;
}

std::optional<double> number_in(std::string_view cell) {
    if (const auto number = parse_number(cell)) return number;
    std::string text(cell);
    if (starts_with(text, "\u2212")) text.replace(0, 3, "-");
    if (const std::size_t comma = text.find(','); comma != nowhere && comma + 1 < text.size()) {
        text[comma] = '.';
    }
    return parse_number(text);
}

std::optional<double> value_in(std::string_view cell) {
    if (const auto number = number_in(cell)) {
        return std::abs(*number) < off_the_scale ? *number : std::nan("");
    }
    const std::string word = lower(cell);
    if (starts_with(word, "0x")) {
        std::uint32_t bits = 0;
        const char* const last = word.data() + word.size();
        const auto [end, error] = std::from_chars(word.data() + 2, last, bits, 16);
        if (error == std::errc() && end == last) return bits;
    }
    if (is_one_of(word, "x nan -nan inf -inf +inf infinity -infinity ∞ -∞")) return std::nan("");
    if (is_one_of(word, "h high true")) return 1;
    if (is_one_of(word, "l low false z")) return 0;
    return {};
}

std::optional<Stamp> stamp_in(std::string_view cell) {
    constexpr std::string_view shape = "0000-00-00T00:00:00";
    if (cell.size() < shape.size()) return {};
    for (std::size_t i = 0; i < shape.size(); ++i) {
        const bool fits = shape[i] == '0' ? cell[i] >= '0' && cell[i] <= '9'
                                          : cell[i] == shape[i] || (i == 10 && cell[i] == ' ');
        if (!fits) return {};
    }
    const auto field = [cell](std::size_t start, std::size_t size) {
        return parse_number(cell.substr(start, size)).value_or(std::nan(""));
    };
    const std::size_t zone = std::min(cell.find_first_of("Z+-", shape.size()), cell.size());
    Stamp stamp{0, field(11, 2) * 3600 + field(14, 2) * 60 + field(17, zone - 17), 0};
    if (cell.size() - zone == 6) {
        stamp.zone =
            (cell[zone] == '-' ? -60 : 60) * (field(zone + 1, 2) * 60 + field(zone + 4, 2));
    } else if (zone < cell.size() && cell.substr(zone) != "Z") {
        return {};
    }
    // A year that begins in March has its leap day last.
    const double month = field(5, 2);
    const double year = field(0, 4) - (month < 3 ? 1 : 0);
    stamp.day = 365 * year + std::floor(year / 4) - std::floor(year / 100) +
                std::floor(year / 400) + std::floor(30.6 * std::fmod(month + 9, 12) + 0.5) +
                field(8, 2);
    if (std::isnan(stamp.seconds + stamp.zone)) return {};
    return stamp;
}

std::optional<Unit> unit_in(std::string_view text) {
    if (text.size() > 1 && (text[0] == '(' || text[0] == '['))
        text = text.substr(1, text.size() - 2);
    std::string word = lower(trim(text));
    if (starts_with(word, "in ")) word.erase(0, 3);
    if (word.size() > 3 && word.substr(word.size() - 3) == " dc") word.resize(word.size() - 3);
    if (word.empty()) return Unit{};
    for (const auto& [names, unit] : unit_names) {
        if (is_one_of(word, names)) return unit;
    }
    return {};
}

std::optional<double> quantity_in(std::string_view text, Unit::Kind kind) {
    const auto parts = number_and_unit(text);
    const auto unit = parts ? unit_in(parts->second) : std::nullopt;
    if (!parts || !unit || (unit->kind != kind && unit->kind != Unit::Kind::none)) return {};
    return parts->first * unit->scale;
}

std::optional<double> rate_in(std::string_view text) {
    const auto parts = number_and_unit(text);
    if (!parts) return {};
    std::string_view unit = parts->second;
    const std::size_t prefix = unit.empty() ? nowhere : std::string_view("kmg").find(unit[0]);
    if (prefix != nowhere) unit.remove_prefix(1);
    if (!unit.empty() && !is_one_of(unit, "hz sa/s s/s sps samples/s")) return {};
    const double rate = parts->first * std::pow(1000, prefix == nowhere ? 0 : prefix + 1);
    if (rate < 1e-6 || rate > 1e15) return {};
    return rate;
}

}  // namespace mitab::csv

#include "traces/csv/headings.hpp"

#include <algorithm>
#include <array>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab::csv {
namespace {

bool is_time_name(std::string_view name) {
    return name == "time" || name == "timestamp" || name == "t";
}

/// Parts a name from its unit: "CH1 (V)", "Time[s]", "C1 in V", "t/ms" or "time_us".
Heading heading_in(std::string_view text) {
    Heading heading{std::string(text), std::string(text), {}, true};
    if (const auto unit = unit_in(text);
        unit && text.size() > 1 &&
        (unit->kind == Unit::Kind::time || unit->kind == Unit::Kind::count)) {
        return {heading.text, "", *unit, true};
    }
    for (const std::string_view mark : {"(", "[", " in ", "/", "_", " "}) {
        const std::size_t place = text.rfind(mark);
        if (place == std::string_view::npos) continue;
        const std::string_view name = trim(text.substr(0, place));
        const bool bracket = mark == "(" || mark == "[";
        const bool of_time = is_time_name(lower(name));
        const auto unit = unit_in(text.substr(place + (bracket ? 0 : mark.size())));
        if (of_time && bracket && !unit) {
            throw InputError("the heading " + in_quotes(text) +
                             " has no known unit of time; write s, ms, us or ns");
        }
        if (!unit || (!of_time && (mark == "_" || mark == " "))) continue;
        heading.name = name;
        heading.unit = *unit;
        break;
    }
    return heading;
}

Cells heading_cells(std::string_view line, char separator) {
    // In "#,CH1" the mark is itself a heading.
    if (is_remark(line) && line.size() > 1 && (separator == ' ' || line[1] != separator)) {
        line.remove_prefix(1);
    }
    Cells cells;
    split_cells(line, separator, cells);
    // Between spaces, the unit in "Time (s)" would be a heading of its own.
    for (std::size_t i = 1; separator == ' ' && i < cells.size(); ++i) {
        if (!starts_with(cells[i], "(") && !starts_with(cells[i], "[")) continue;
        if (starts_with(cells[i - 1], "(") || starts_with(cells[i - 1], "[")) continue;
        const char* const start = cells[i - 1].data();
        cells[i - 1] = {start, static_cast<std::size_t>(cells[i].data() + cells[i].size() - start)};
        cells.erase(cells.begin() + i--);
    }
    return cells;
}

std::size_t filled_width(const Cells& cells) {
    std::size_t width = cells.size();
    while (width > 0 && cells[width - 1].empty()) --width;
    return width;
}

/// Lone letters such as "a" and "s" may be names, unless they follow a unit of time.
bool are_units(const Cells& cells, std::size_t width) {
    std::size_t words = 0;
    for (std::size_t i = 0; i < std::min(width, cells.size()); ++i) {
        const auto unit = unit_in(cells[i]);
        if (!unit || (i > 0 && unit->kind == Unit::Kind::time && cells[i] != cells[0]))
            return false;
        words += cells[i].size() > 1 ? 1 : 0;
    }
    return words > 0 || (width > 1 && filled_width(cells) > 0 && lower(cells[0]) == "s");
}

/// Rigol's names go on past the samples, with settings: "Start,Increment" or "t0 = 0, tInc = 1e-3".
void cut_settings(Cells& names, const Cells& below, std::size_t width, Settings& settings) {
    while (filled_width(names) > width) {
        const std::size_t last = filled_width(names) - 1;
        if (Settings::is_heading(names[last])) {
            settings.add(names[last], last < below.size() ? below[last] : "");
        } else if (names[last].find('=') == std::string_view::npos) {
            return;
        }
        names.resize(last);
    }
}

}  // namespace

bool is_axis_name(std::string_view name) {
    constexpr std::array<std::string_view, 10> others{
        "", "x", "x-axis", "source", "#", "n", "nr", "no", "sample number", "sample #"};
    return is_time_name(name) || starts_with(name, "x(") ||
           std::find(others.begin(), others.end(), name) != others.end();
}

std::vector<Heading> headings_of(const Top& top, Settings& settings) {
    std::size_t width = 0;
    for (const Cells& row : top.rows) width = std::max(width, filled_width(row));
    // Remarks may stand below the headings, and numpy writes the headings as one.
    std::vector<Cells> lines;
    for (const std::string& line : top.lines) {
        if (!is_remark(line)) lines.push_back(heading_cells(line, top.separator));
    }
    if (!top.lines.empty() && is_remark(top.lines.back())) {
        const std::string& line = top.lines.back();
        const Cells cells = heading_cells(line, top.separator);
        const bool fits = filled_width(cells) == width && line.find_first_of(":=") > line.size();
        if (fits && (lines.empty() || filled_width(lines.back()) < width)) lines.push_back(cells);
    }
    Cells units;
    if (!lines.empty() && are_units(lines.back(), width)) {
        units = lines.back();
        lines.pop_back();
    }
    Cells names = lines.empty() ? Cells{} : lines.back();
    cut_settings(names, units, width, settings);
    // What is neither is a title or a setting.
    if (!names.empty()) {
        const bool axis = is_axis_name(lower(heading_in(names[0]).name));
        const bool setting = !axis && settings.period() && filled_width(names) == 2 &&
                             (width != 2 || number_in(names[1]));
        const bool title = filled_width(names) < std::min<std::size_t>(width, 2);
        // Units in brackets always have names above them, in whatever language.
        const bool unnamed = !units.empty() && !axis && units[0].find_first_of("([") != 0;
        if (setting || title || unnamed) names.clear();
    }
    const bool headed = !names.empty() || !units.empty();
    const std::size_t count = !names.empty() ? filled_width(names) : filled_width(units);
    std::vector<Heading> headings(headed ? count : width);
    for (std::size_t i = 0; i < headings.size() && headed; ++i) {
        if (i < names.size()) headings[i] = heading_in(names[i]);
        headings[i].headed = true;
        if (i >= units.size() || units[i].empty()) continue;
        headings[i].unit = unit_in(units[i]).value_or(Unit{});
        if (headings[i].text.empty()) headings[i].text = units[i];
    }
    return headings;
}

}  // namespace mitab::csv

#include "traces/csv/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/csv/headings.hpp"
#include "traces/reading/trace_reader.hpp"

namespace mitab::csv {
namespace {

std::string column_name(std::size_t column) {
    return fmt::format("column {}", column + 1);
}

Columns columns_beside_settings(const std::vector<Cells>& rows) {
    Columns columns;
    for (std::size_t first = 0; first < rows[0].size(); ++first) {
        if (!has_settings_beside(rows[0], first)) continue;
        Settings settings;
        for (const Cells& row : rows) {
            if (first + 1 < row.size()) settings.add(row[first], row[first + 1]);
        }
        const std::string source = settings["source"];
        const std::string name = source.empty() ? column_name(first + 4) : source;
        columns.channels.push_back({name, name, first + 4, columns.clocks.size(),
                                    unit_in(settings["verticalunits"]).value_or(Unit{})});
        columns.clocks.push_back({first + 3});
        columns.width = first + 5;
    }
    return columns;
}

class ColumnReader {
public:
    ColumnReader(const Top& top, std::optional<double> rate) : top_(top), rate_(rate) {
        for (const std::string& line : top.lines) settings_.read_line(line, top.separator);
        headings_ = headings_of(top, settings_);
        period_ = rate ? 1 / *rate : settings_.period();
    }

    Columns read() {
        columns_.width = headings_.size();
        std::vector<std::size_t> others;
        for (std::size_t column = 0; column < headings_.size(); ++column) {
            if (holds_times(column)) {
                columns_.clocks.push_back(time_clock(column));
            } else {
                others.push_back(column);
            }
        }
        const bool numbered = !others.empty() && others[0] == 0 && may_number_the_rows();
        if (columns_.clocks.empty()) columns_.clocks.push_back(clock_without_times(numbered));
        for (const std::size_t column : others) {
            if (column > 0 || !numbered) add_channel(column);
        }
        if (columns_.channels.empty()) throw InputError("has times, but no column of values");
        return columns_;
    }

private:
    bool holds_times(std::size_t column) const {
        const Heading& heading = headings_[column];
        const std::string name = lower(heading.name);
        if (heading.unit.kind == Unit::Kind::time) return column == 0 || is_axis_name(name);
        if (column == 0 && (name == "t" || stamp_in(top_.rows[0][0]))) return true;
        return name == "time" || name == "timestamp";
    }

    /// Whether the first column, which holds no times by its heading, is still no channel.
    bool may_number_the_rows() const {
        const Heading& first = headings_[0];
        if (first.unit.kind != Unit::Kind::none) return first.unit.kind == Unit::Kind::count;
        if (first.headed) return first.text != "logic" && is_axis_name(lower(first.name));
        return !period_ && headings_.size() > 1;
    }

    Clock time_clock(std::size_t column) {
        const Heading& heading = headings_[column];
        const auto stated = period_ && !rate_ ? period_ : std::nullopt;
        if (!top_.sigrok_version.empty() && stated) return sigrok_clock(column, *stated);
        if (heading.unit.kind == Unit::Kind::time) return {column, heading.unit.scale};
        if (column < top_.rows[0].size() && stamp_in(top_.rows[0][column])) return {column};
        if (heading.unit.kind == Unit::Kind::count || rate_) return counter(column);
        const auto unit = unit_in(settings_["horizontalunits"]);
        if (unit && unit->kind == Unit::Kind::time) return {column, unit->scale};
        return assumed_seconds(column);
    }

    // sigrok counts in the largest unit of which a sample takes one or more, and may not name it.
    // Version 0.5 rounds the period down to a whole number of them, which is undone here.
    Clock sigrok_clock(std::size_t column, double period) const {
        const Unit named = headings_[column].unit;
        double unit = named.kind == Unit::Kind::time ? named.scale : 1;
        while (named.kind != Unit::Kind::time && unit > period * (1 + 1e-9)) unit /= 1000;
        const double units = std::floor(period / unit + 1e-6);
        return {column,
                starts_with(top_.sigrok_version, "0.5") && units > 0 ? period / units : unit};
    }

    Clock clock_without_times(bool numbered) {
        if (!numbered) return counter({});
        const bool whole = std::all_of(top_.rows.begin(), top_.rows.end(), [](const Cells& row) {
            const double number = number_in(row[0]).value_or(0);
            return number == std::trunc(number);
        });
        return whole || headings_[0].unit.kind == Unit::Kind::count ? counter(0)
                                                                    : assumed_seconds(0);
    }

    Clock counter(std::optional<std::size_t> column) const {
        if (period_) return {column, *period_, settings_.start(), true};
        throw InputError(
            "has no column of times, and states no sample rate that can be read; give --rate, or "
            "a heading such as 'Time [ms]'");
    }

    Clock assumed_seconds(std::size_t column) {
        columns_.notes.push_back(
            fmt::format("column {} has no unit, and is read as the time in seconds; a heading such "
                        "as 'Time [ms]' gives it one",
                        column + 1));
        return {column};
    }

    void add_channel(std::size_t column) {
        const Heading& heading = headings_[column];
        Channel channel{heading.name, heading.text, column, 0, heading.unit};
        if (channel.unit.kind == Unit::Kind::time) channel.unit = {};
        if (const auto stated = unit_in(settings_["verticalunits"]);
            stated && headings_.size() == 2) {
            if (channel.unit.kind == Unit::Kind::none) channel.unit = *stated;
        }
        if (channel.name.empty()) channel.name = channel.heading = stated_name(column);
        // Where there are several columns of times, each serves those to its right.
        for (std::size_t i = 0; i < columns_.clocks.size(); ++i) {
            if (columns_.clocks[i].column < column) channel.clock = i;
        }
        const auto lines = split(channel.name, '-');
        const auto line = [&](std::size_t end) {
            const bool named = lines.size() == 2 && starts_with(lines[end], "D");
            return named ? whole_number(lines[end].substr(1)) : std::nullopt;
        };
        const int low = std::min(line(0), line(1)).value_or(-1);
        const int high = std::max(line(0), line(1)).value_or(-1);
        if (low < 0 || high - low >= 32) return columns_.channels.push_back(channel);
        for (int bit = 0; bit <= high - low; ++bit) {
            const std::string name = fmt::format("D{}", low + bit);
            columns_.channels.push_back({name, name, column, channel.clock, {}, bit});
        }
    }

    /// The name of a column that has only a unit over it.
    std::string stated_name(std::size_t column) const {
        const std::size_t times = columns_.clocks[0].column ? 1 : 0;
        std::string listed = settings_[top_.sigrok_version.empty() ? "source" : "channels"];
        // A spreadsheet takes the list for cells, and saves them in its own way.
        listed.erase(std::remove(listed.begin(), listed.end(), '"'), listed.end());
        if (top_.separator != ' ') std::replace(listed.begin(), listed.end(), top_.separator, ',');
        const auto names = split(listed, ',');
        if (!listed.empty() && column >= times && names.size() + times == headings_.size()) {
            return std::string(trim(names[column - times]));
        }
        const std::string& unit = headings_[column].text;
        return headings_.size() == times + 1 && !unit.empty() ? unit : column_name(column);
    }

    const Top& top_;
    std::optional<double> rate_;
    Settings settings_;
    std::vector<Heading> headings_;
    std::optional<double> period_;
    Columns columns_;
};

}  // namespace

bool has_settings_beside(const Cells& row, std::size_t first) {
    return row.size() >= first + 5 && row[first] == "Record Length" && number_in(row[first + 3]) &&
           value_in(row[first + 4]);
}

Columns columns_of(const Top& top, std::optional<double> rate) {
    Columns columns = has_settings_beside(top.rows.at(0)) ? columns_beside_settings(top.rows)
                                                          : ColumnReader(top, rate).read();
    // A heading that is used twice cannot tell its columns apart.
    std::map<std::string, int> uses;
    for (const Channel& channel : columns.channels) ++uses[lower(channel.heading)];
    for (Channel& channel : columns.channels) {
        if (uses[lower(channel.heading)] > 1) channel.heading = column_name(channel.column);
    }
    return columns;
}

}  // namespace mitab::csv

#pragma once

// The cells of an instrument's table, and the numbers, times and units in them.

#include <optional>
#include <string_view>
#include <vector>

namespace mitab::csv {

using Cells = std::vector<std::string_view>;

/// Cells lose their spaces and quotes. A space as the separator stands for any run of white space.
void split_cells(std::string_view line, char separator, Cells& cells);

/// Whether a line is blank, or begins with #, %, // or a semicolon and a space.
bool is_remark(std::string_view line);

/// A number with a decimal point or a decimal comma.
std::optional<double> number_in(std::string_view cell);
/// A number, 0x1f, or a word for a level. X, NaN and a reading off the scale are NaN.
std::optional<double> value_in(std::string_view cell);

/// A date and time as ISO 8601 writes it.
struct Stamp {
    double day;
    double seconds;  // since that day's midnight, in its own zone
    double zone;     // seconds ahead of UTC
};
std::optional<Stamp> stamp_in(std::string_view cell);

struct Unit {
    enum class Kind { none, time, count, volts, amperes };

    Kind kind = Kind::none;
    double scale = 1;  // to seconds, volts or amperes
};
/// Such as "Second", "(ms)", "V DC" or "logic". An empty text has the unit `none`.
std::optional<Unit> unit_in(std::string_view text);

/// Such as "2.5V" or "1e-3 s", in seconds, volts or amperes. The unit may be left out.
std::optional<double> quantity_in(std::string_view text, Unit::Kind kind);
/// Such as "200 kHz", "1MSa/s" or "2000", in samples a second.
std::optional<double> rate_in(std::string_view text);

}  // namespace mitab::csv

#pragma once

// What each column of an instrument's table holds, worked out from the lines above it.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "traces/csv/cells.hpp"

namespace mitab::csv {

/// A row's time is `start` plus `step` times its number in `column`, or times its place from 0.
struct Clock {
    std::optional<std::size_t> column;
    double step = 1;
    double start = 0;
    bool counts = false;  // samples, and not time
};

struct Channel {
    std::string name;
    std::string heading;  // the name with its unit
    std::size_t column = 0;
    std::size_t clock = 0;
    Unit unit = {};
    std::optional<int> bit = {};  // if the column holds several lines, as D7-D0 does
};

struct Columns {
    std::vector<Clock> clocks;
    std::vector<Channel> channels;
    std::size_t width = 0;
    std::vector<std::string> notes;  // of what had to be assumed
};

/// The top of a file.
struct Top {
    std::vector<std::string> lines;  // above the samples, in UTF-8 and without blank ones
    std::vector<Cells> rows;         // the first few of samples
    char separator = ',';
    std::string sigrok_version;  // if sigrok wrote it
};

/// Tektronix's layout: a setting in each row's first three cells, and a sample in the next two.
bool has_settings_beside(const Cells& row, std::size_t first = 0);

/// `rate` is the user's. Throws InputError, without the file's name, if the times cannot be told.
Columns columns_of(const Top& top, std::optional<double> rate);

}  // namespace mitab::csv

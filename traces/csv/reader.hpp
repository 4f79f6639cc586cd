#pragma once

// Reads the table that a logic analyser or an oscilloscope exports. docs/captures.md gives the
// layouts.

#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "traces/csv/columns.hpp"
#include "traces/reading/trace_reader.hpp"
#include "traces/reading/trace_text.hpp"

namespace mitab {

class CsvReader final : public TraceReader {
public:
    /// Reads the headings. `rate`, in samples a second, overrides one that the file states.
    CsvReader(TraceText text, std::optional<double> rate);

    /// Whether the times come from a rate.
    bool counts_samples() const { return columns_.clocks[0].counts; }

    /// A channel without a unit is a bit if it has only 0 and 1, and an integer if it has only
    /// whole numbers.
    Waveform read(const std::vector<TraceRequest>& requests) override;

private:
    class Body;

    struct Line {
        std::size_t number = 0;
        std::string text;
    };

    void read_top(csv::Top& top);
    bool take_line(Line& line);
    /// The next line that is not a remark.
    bool take_row(Line& line);

    TraceText text_;
    std::deque<Line> first_rows_;  // read ahead
    char separator_ = ',';
    bool from_sigrok_ = false;
    csv::Columns columns_;
};

}  // namespace mitab

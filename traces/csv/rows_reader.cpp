// Reading the samples of an instrument's table.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/csv/reader.hpp"
#include "traces/reading/instrument.hpp"

namespace mitab {
namespace {

constexpr double latest_table_time = 1e12;

/// A clock as the rows advance it.
struct ClockState {
    bool ticked = false;  // in this row
    double now = -HUGE_VAL;
    double before = -HUGE_VAL;
    double first = 0;
    double longest_step = 0;
    std::size_t steps = 0;
    std::optional<csv::Stamp> first_stamp;

    /// The time between samples, or 0 if it is uneven.
    double period() const {
        const double mean = steps == 0 ? 0 : (now - first) / static_cast<double>(steps);
        return longest_step <= 1.6 * mean ? mean : 0;
    }
};

ProbeKind kind_of_values(const std::vector<Sample>& samples) {
    ProbeKind kind = ProbeKind::bit;
    for (const Sample& sample : samples) {
        if (std::isnan(sample.value) || sample.value == 0 || sample.value == 1) continue;
        if (sample.value != std::trunc(sample.value)) return ProbeKind::real;
        kind = ProbeKind::integer;
    }
    return kind;
}

}  // namespace

class CsvReader::Body {
public:
    Body(CsvReader& reader, const std::vector<TraceRequest>& requests)
        : reader_(reader),
          columns_(reader.columns_),
          requests_(requests),
          clocks_(columns_.clocks.size()),
          waveform_{std::vector<Signal>(requests.size()), {HUGE_VAL, -HUGE_VAL}} {}

    Waveform read() {
        for (std::size_t row = 0; reader_.take_row(line_); ++row) {
            csv::split_cells(line_.text, reader_.separator_, cells_);
            check_width();
            for (std::size_t i = 0; i < clocks_.size(); ++i)
                tick(columns_.clocks[i], clocks_[i], row);
            for (const csv::Channel& channel : columns_.channels) cover(channel);
            for (std::size_t i = 0; i < requests_.size(); ++i)
                sample(requests_[i], waveform_.signals[i]);
        }
        if (waveform_.span.from > waveform_.span.to) fail("the table has times, but no values");
        for (std::size_t i = 0; i < requests_.size(); ++i)
            finish(requests_[i], waveform_.signals[i]);
        return std::move(waveform_);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        reader_.text_.fail(line_.number, cause);
    }

    [[noreturn]] void expected(const char* what, std::size_t column) const {
        fail(fmt::format("expected {} in column {}, but found {}", what, column + 1,
                         in_quotes(cells_[column])));
    }

    void check_width() {
        std::size_t filled = cells_.size();
        while (filled > columns_.width && cells_[filled - 1].empty()) --filled;
        // A table with several clocks may have more samples of one than of another.
        if (filled > columns_.width || (filled < columns_.width && clocks_.size() == 1)) {
            fail(fmt::format("has {} cell{}, but the table has {} columns", filled,
                             filled == 1 ? "" : "s", columns_.width));
        }
        cells_.resize(columns_.width);
    }

    /// A comma cannot be trusted as a decimal mark in a file that also has points.
    void check_decimal_mark(std::size_t column) {
        const std::size_t mark = cells_[column].find_first_of(".,");
        if (mark == std::string_view::npos) return;
        const char last = std::exchange(decimal_mark_, cells_[column][mark]);
        if (last == 0 || last == decimal_mark_) return;
        fail(fmt::format("{} has a {} where earlier numbers have a {}", in_quotes(cells_[column]),
                         last == '.' ? "comma" : "point", last == '.' ? "point" : "comma"));
    }

    double reading(const csv::Clock& clock, std::size_t column, ClockState& state) {
        if (const auto number = csv::number_in(cells_[column]); number && !state.first_stamp) {
            check_decimal_mark(column);
            if (clock.counts && *number != std::trunc(*number)) {
                expected("the number of a sample, as there is a rate,", column);
            }
            return *number;
        }
        const auto stamp = csv::stamp_in(cells_[column]);
        if (stamp && std::isinf(state.now)) state.first_stamp = stamp;
        if (!stamp || !state.first_stamp) expected("a time", column);
        const csv::Stamp& first = *state.first_stamp;
        return ((stamp->day - first.day) * 86400 + stamp->seconds - (stamp->zone - first.zone)) /
               clock.step;
    }

    void tick(const csv::Clock& clock, ClockState& state, std::size_t row) {
        state.ticked = !clock.column || !cells_[*clock.column].empty();
        if (!state.ticked) return;
        const double count =
            clock.column ? reading(clock, *clock.column, state) : static_cast<double>(row);
        const double time = clock.start + count * clock.step;
        if (!(std::abs(time) < latest_table_time)) fail("the time is past the limit of 1e12 s");
        if (time < state.now) {
            fail(fmt::format("time goes back from {:.9g} s to {:.9g} s; a file must hold one sweep",
                             state.now, time));
        }
        if (std::isinf(state.now)) {
            state.first = time;
        } else if (time > state.now) {
            state.longest_step = std::max(state.longest_step, time - state.now);
            state.before = state.now;
            ++state.steps;
        }
        state.now = time;
    }

    /// Rows without values at either end are no part of the trace.
    void cover(const csv::Channel& channel) {
        if (cells_[channel.column].empty()) return;
        const ClockState& clock = clocks_[channel.clock];
        if (!clock.ticked) expected("a time", columns_.clocks[channel.clock].column.value_or(0));
        waveform_.span = {std::min(waveform_.span.from, clock.now),
                          std::max(waveform_.span.to, clock.now)};
    }

    double value_of(const csv::Channel& channel, std::optional<int> bit) {
        if (cells_[channel.column].empty()) return std::nan("");
        const auto value = csv::value_in(cells_[channel.column]);
        if (!value) expected("a number", channel.column);
        check_decimal_mark(channel.column);
        if (!bit || std::isnan(*value)) return *value * channel.unit.scale;
        if (*value < 0 || *value >= 0x1p32 || *value != std::trunc(*value)) {
            expected("a whole number that holds bits", channel.column);
        }
        return (static_cast<std::uint32_t>(*value) >> static_cast<unsigned>(*bit)) & 1U;
    }

    void sample(const TraceRequest& request, Signal& signal) {
        const csv::Channel& channel = columns_.channels[request.variable.place];
        const ClockState& clock = clocks_[channel.clock];
        if (!clock.ticked) return;
        const double value = value_of(channel, channel.bit ? channel.bit : request.bit);
        std::vector<Sample>& samples = signal.samples;
        if (!samples.empty() && samples.back().time == clock.now) {
            if (cells_[channel.column].empty()) return;
            // The later of two rows counts, and a level lasts until the row before them.
            const bool ends_level = samples.size() > 1 && samples.end()[-2].time < clock.before;
            if (ends_level) samples.insert(samples.end() - 1, {clock.before, samples.back().value});
            samples.back().value = value;
        } else if (samples.size() > 1 && same_value(samples.back().value, value) &&
                   same_value(samples.end()[-2].value, value)) {
            samples.back().time = clock.now;  // the ends of a level stand for all of it
        } else if (++kept_ > most_kept_samples) {
            fail(fmt::format("the channels in use pass the limit of {} samples; export fewer",
                             most_kept_samples));
        } else {
            samples.push_back({clock.now, value});
        }
    }

    void finish(const TraceRequest& request, Signal& signal) const {
        const csv::Channel& channel = columns_.channels[request.variable.place];
        const std::string unit = channel.unit.kind == csv::Unit::Kind::volts     ? "V"
                                 : channel.unit.kind == csv::Unit::Kind::amperes ? "A"
                                 : request.bit                                   ? ""
                                               : unit_by_name(request.name);
        const ProbeKind kind = unit.empty() ? kind_of_values(signal.samples) : ProbeKind::real;
        signal.probe = {request.name, request.variable.scope, kind, unit, "", true};
        if (kind == ProbeKind::real) return interpret_real(signal, clocks_[channel.clock].period());
        const bool inverted = request.inverted && kind == ProbeKind::bit;
        for (const auto [time, value] : std::exchange(signal.samples, {})) {
            signal.change_to({time, inverted ? 1 - value : value});
        }
    }

    CsvReader& reader_;
    const csv::Columns& columns_;
    const std::vector<TraceRequest>& requests_;
    std::vector<ClockState> clocks_;
    Waveform waveform_;
    Line line_;
    csv::Cells cells_;
    std::size_t kept_ = 0;
    char decimal_mark_ = 0;
};

Waveform CsvReader::read(const std::vector<TraceRequest>& requests) {
    return Body(*this, requests).read();
}

}  // namespace mitab

#include "traces/vcd/for_gtkwave.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <queue>
#include <string>
#include <utility>

#include "common/interrupt.hpp"
#include "common/strings.hpp"
#include "traces/vcd/writer.hpp"

namespace mitab {
namespace {

constexpr std::array<const char*, 6> tick_names{"s", "ms", "us", "ns", "ps", "fs"};

/// The place in `tick_names` of a unit fine enough for the samples, in which the times still fit.
std::size_t tick_for(const Waveform& waveform) {
    const Interval span = waveform.span;
    const double latest = std::max(std::abs(span.from), std::abs(span.to));
    double shortest = span.to > span.from ? span.to - span.from : 1;
    for (const Signal& signal : waveform.signals) {
        for (std::size_t i = 1; i < signal.samples.size(); ++i) {
            const double interval = signal.samples[i].time - signal.samples[i - 1].time;
            if (interval > latest * 1e-14) shortest = std::min(shortest, interval);
        }
    }
    std::size_t place = 0;
    for (double per_second = 1; place + 1 < tick_names.size(); ++place, per_second *= 1000) {
        if (shortest * per_second >= 100 || latest * per_second > 1e14) break;
    }
    return place;
}

/// A name that is one word to GTKWave, and neither a path nor a range.
std::string plain_word(std::string name) {
    const auto special = [](char c) {
        return static_cast<unsigned char>(c) <= ' ' || std::string_view(".[]:$\\{}").find(c) < 8;
    };
    std::replace_if(name.begin(), name.end(), special, '_');
    return name;
}

/// A logic analyser's channel may have spaces in its name, at which GTKWave stops. Says whether
/// the line declared one.
bool join_spaced_name(std::string& line) {
    if (!starts_with(trim(line), "$var")) return false;
    const std::vector<std::string_view> words = split_words(line);
    if (words.size() < 7 || std::find(words.begin(), words.end(), "$end") != words.end() - 1) {
        return false;
    }
    const auto first = line.begin() + (words[4].data() - line.data());
    const std::string_view last = words[words.size() - (words.end()[-2][0] == '[' ? 3 : 2)];
    const auto end = line.begin() + (last.data() - line.data());
    if (end <= first) return false;
    std::replace_if(
        first, end, [](char c) { return c == ' ' || c == '\t'; }, '_');
    return true;
}

std::string change_text(ProbeKind kind, double value, const std::string& code) {
    if (kind == ProbeKind::bit) return (std::isnan(value) ? "x" : value != 0 ? "1" : "0") + code;
    return fmt::format("r{:.9g} {}", value, code);
}

}  // namespace

bool needs_cleaning(const TraceText& dump) {
    for (const std::string_view declared : split(dump.head(), '\n')) {
        if (std::string line(declared); join_spaced_name(line)) return true;
    }
    return dump.recoded() || !starts_with(trim(dump.head()), "$") ||
           dump.head().find("libsigrok") != std::string_view::npos;
}

void write_clean_copy(TraceText& dump, const TextOutput& output) {
    const bool from_sigrok = dump.head().find("libsigrok") != std::string_view::npos;
    bool begun = false;
    for (std::string line; dump.take_line(line); output(line += '\n')) {
        begun = begun || starts_with(trim(line), "$");
        const bool stray = line.find("$end") == std::string::npos &&
                           begins_sigrok_line(line.substr(0, line.find(' ')));
        if (stray && (from_sigrok || !begun)) line.clear();
        join_spaced_name(line);
    }
}

void write_waveform(const Waveform& waveform, const TextOutput& output) {
    const std::size_t tick = tick_for(waveform);
    const auto ticks = [per_second = std::pow(1000.0, tick)](double time) {
        return std::llround(time * per_second);
    };
    const auto zero = ticks(waveform.span.from);
    output(fmt::format("$timescale 1 {} $end\n$timezero {} $end\n", tick_names.at(tick), zero));
    using Due = std::pair<double, std::size_t>;  // a time, and the signal that changes then
    std::priority_queue<Due, std::vector<Due>, std::greater<>> due;
    for (std::size_t i = 0; i < waveform.signals.size(); ++i) {
        const Probe& probe = waveform.signals[i].probe;
        output(fmt::format("$scope module {} $end\n$var {} {} {} $end\n$upscope $end\n",
                           plain_word(probe.scope.empty() ? "capture" : probe.scope),
                           probe.kind == ProbeKind::bit ? "wire 1" : "real 64", identifier_code(i),
                           plain_word(probe.name)));
        if (!waveform.signals[i].samples.empty())
            due.push({waveform.signals[i].samples[0].time, i});
    }
    output("$enddefinitions $end\n#0\n");
    std::vector<std::size_t> written(waveform.signals.size());
    std::int64_t stamped = 0;
    const auto stamp = [&](double time) {
        const std::int64_t now = ticks(std::max(time, waveform.span.from)) - zero;
        if (now > stamped) output(fmt::format("#{}\n", stamped = now));
    };
    while (!due.empty() && due.top().first <= waveform.span.to) {
        throw_if_interrupted();
        const auto [time, i] = due.top();
        due.pop();
        const Signal& signal = waveform.signals[i];
        stamp(time);
        const double value = signal.samples[written[i]++].value;
        output(change_text(signal.probe.kind, value, identifier_code(i)) + '\n');
        if (written[i] < signal.samples.size()) due.push({signal.samples[written[i]].time, i});
    }
    stamp(waveform.span.to);
}

}  // namespace mitab

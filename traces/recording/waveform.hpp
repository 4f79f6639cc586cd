#pragma once

// Signals held in memory, whether recorded from the machine or read from a file.

#include <limits>
#include <string_view>
#include <vector>

#include "mitab/probes.hpp"

namespace mitab {

/// Times are in seconds. An unknown value (x) is NaN.
struct Sample {
    double time;
    double value;
};

/// A stretch of time, in seconds.
struct Interval {
    double from = 0;
    double to = std::numeric_limits<double>::infinity();
};

/// What an instrument did to a real. All is zero for a computed one.
struct Accuracy {
    double noise = 0;      // its standard deviation
    double step = 0;       // of the converter
    double period = 0;     // between samples, in seconds
    bool nominal = false;  // a constant that the user stated, and nothing measured
};

/// A bit or an integer keeps its value until the next sample. A real runs straight to it.
struct Signal {
    Probe probe;
    std::vector<Sample> samples;  // in order of time
    Accuracy accuracy = {};

    /// NaN before the first sample.
    double at(double time) const;
    /// The samples inside the interval, with one added at each of its ends, which must be finite.
    std::vector<Sample> within(Interval interval) const;
    /// The stretches in which its value is unknown, the one before its first value included.
    std::vector<Interval> gaps() const;
    /// Adds the sample, unless it repeats the last value.
    void change_to(Sample sample);
};

/// Whether two values are equal, or both unknown.
bool same_value(double a, double b);

struct Waveform {
    std::vector<Signal> signals;
    Interval span{0, 0};

    const Signal* find(std::string_view name) const;
    /// Throws InputError if there is no such signal.
    const Signal& operator[](std::string_view name) const;
};

/// Whether a trace's scope is one that this program writes, whose reals are corners of straight
/// lines.
bool is_own_scope(std::string_view scope);

/// One stretch in which a signal is active.
struct Pulse {
    double rise;
    double fall;  // infinite if the signal is still active at its last sample

    double width() const { return fall - rise; }
};

/// The pulses of a signal, which is active at 0.5 and above. Gaps shorter than `bounce` seconds are
/// closed, and pulses that are then still shorter than it are dropped.
std::vector<Pulse> pulses(const Signal& signal, double bounce = 0);
/// The same, keeping every pulse however short.
std::vector<Pulse> joined_pulses(const Signal& signal, double bounce);

/// Keeps the first, least, greatest and last sample of each `step` seconds, which look like them
/// all in a picture whose pixels are that wide.
std::vector<Sample> thinned(const std::vector<Sample>& samples, double step);

}  // namespace mitab

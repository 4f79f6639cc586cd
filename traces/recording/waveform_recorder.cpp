#include "traces/recording/waveform_recorder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mitab {

WaveformRecorder::WaveformRecorder(const std::vector<Probe>& all, std::vector<ProbeId> chosen,
                                   Interval window, std::size_t most_samples)
    : Recorder(all, std::move(chosen)), window_(window), most_samples_(most_samples) {
    for (const Probe& probe : probes()) {
        waveform_.signals.push_back({probe, {}});
        scales_.push_back(std::pow(10.0, decimals_of(probe)));
    }
}

Waveform WaveformRecorder::finish(Time end) {
    drain(end);
    const double last = std::min(seconds(end), window_.to);
    waveform_.span = {std::min(std::max(start_, window_.from), last), last};
    return std::move(waveform_);
}

void WaveformRecorder::put(std::size_t channel, Time time, std::int64_t value) {
    const Sample sample{seconds(time), static_cast<double>(value) / scales_[channel]};
    std::vector<Sample>& samples = waveform_.signals[channel].samples;
    start_ = std::min(start_, sample.time);
    // One sample on each side of the window gives the values at its ends.
    if (sample.time <= window_.from) samples.clear();
    if (!samples.empty() && samples.back().time >= window_.to) return;
    if (samples.size() >= most_samples_) {
        const double length = samples.back().time - std::max(start_, window_.from);
        samples = thinned(samples, length * 8 / static_cast<double>(most_samples_));
    }
    samples.push_back(sample);
}

}  // namespace mitab

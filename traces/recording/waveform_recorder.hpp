#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "traces/recording/recorder.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {

/// Records probes in memory:
///
///     WaveformRecorder recorder(machine.probes(), choose_probes(machine.probes(), {"ry4*"}));
///     recorder.attach(machine);
///     ...
///     machine.unwatch(recorder);
///     const Waveform waveform = recorder.finish(machine.face().now());
class WaveformRecorder final : public Recorder {
public:
    /// Keeps what is needed to show `window`. A signal that passes `most_samples` is thinned, which
    /// keeps its picture but not its count of pulses.
    WaveformRecorder(const std::vector<Probe>& all, std::vector<ProbeId> chosen,
                     Interval window = {},
                     std::size_t most_samples = std::numeric_limits<std::size_t>::max());

    Waveform finish(Time end);

private:
    void put(std::size_t channel, Time time, std::int64_t value) override;

    Interval window_;
    std::size_t most_samples_;
    std::vector<double> scales_;
    double start_ = std::numeric_limits<double>::infinity();
    Waveform waveform_;
};

}  // namespace mitab

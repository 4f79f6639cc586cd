#pragma once

#include <map>
#include <string>
#include <vector>

#include "mitab/machine.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {

/// Records probes to 0.01% and without rounding. A trace's recorder would itself use up much of a
/// comparison's tolerance.
class CurveLog final : public ProbeListener {
public:
    /// Throws InputError if the machine lacks one of the probes.
    CurveLog(Machine& machine, const std::vector<std::string>& probes);
    ~CurveLog() override { machine_.unwatch(*this); }
    CurveLog(const CurveLog&) = delete;
    CurveLog& operator=(const CurveLog&) = delete;

    void on_value(ProbeId probe, Time time, int value) override;
    void on_curve(ProbeId probe, Time time, const Curve& curve) override;
    Waveform finish();

private:
    struct Channel {
        Signal signal;
        Curve curve = {};
    };

    static void sample_until(Channel& channel, double end);

    Machine& machine_;
    std::map<ProbeId, Channel> channels_;
};

}  // namespace mitab

#pragma once

// Turns the machine's reports into samples in order of time.

#include <cstdint>
#include <string>
#include <vector>

#include "mitab/probes.hpp"

namespace mitab {

/// The probes that the patterns name, in the patterns' order. A pattern is a shell glob on NAME or
/// SCOPE.NAME, or the word `standard`; commas separate several. No patterns means `standard`.
/// Throws InputError for a pattern that matches nothing.
std::vector<ProbeId> choose_probes(const std::vector<Probe>& all,
                                   const std::vector<std::string>& patterns);

/// Samples are whole numbers: a probe's value times ten to this power.
int decimals_of(const Probe& probe);

/// The straight lines between a real's samples stay this close to its curve, as a share of the
/// larger of the curve's first and final values.
inline constexpr double sampling_tolerance = 0.002;

/// Keeps the last report of each instant, and samples a real only while it moves. The memory that
/// it needs does not grow with the run.
class Recorder : public ProbeListener {
public:
    Recorder(const std::vector<Probe>& all, std::vector<ProbeId> chosen);
    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;

    /// Starts listening to a Machine, or to anything else with its `watch`.
    template <class Source>
    void attach(Source& source) {
        for (const ProbeId probe : chosen_) source.watch(probe, *this);
    }
    /// The chosen probes. A channel is a place in this list.
    const std::vector<Probe>& probes() const { return probes_; }

    void on_value(ProbeId probe, Time time, int value) final;
    void on_curve(ProbeId probe, Time time, const Curve& curve) final;

protected:
    /// Puts out every sample up to the end of the run.
    void drain(Time end);

private:
    static constexpr Time never = Time::max();

    struct Channel {
        bool real = false;
        bool reported = false;  // at this instant
        bool started = false;
        std::int64_t value = 0;  // as reported
        std::int64_t last = 0;   // as put out
        Time last_at{0};
        Time due = never;
        bool settling = false;  // the sample that is due is the curve's last
        double scale = 1;
        double size = 0;  // of the curve, times `scale`
        Curve curve;
        Curve next_curve;
    };

    /// Takes each sample, in order of time. It is called inside the simulation, so must not throw.
    virtual void put(std::size_t channel, Time time, std::int64_t value) = 0;

    Channel& report(ProbeId probe, Time time);
    void close_instant();
    void mark_jump(std::size_t index);
    void begin_curve(std::size_t index);
    void sample_before(Time limit);
    static void plan(Channel& channel, Time time, double value);
    void put_real(std::size_t index, Time time, double value, double heading);

    std::vector<ProbeId> chosen_;
    std::vector<Probe> probes_;
    std::vector<std::size_t> channel_of_;  // by ProbeId
    std::vector<Channel> channels_;
    std::vector<std::size_t> reported_;
    std::vector<std::size_t> moving_;
    bool curve_reported_ = false;
    Time now_{0};
    Time next_due_ = never;  // no sample is due before this
};

}  // namespace mitab

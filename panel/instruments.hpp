#pragma once

// The probes behind the sub-chassis view, the sounds and the oscilloscope.

#include <cstdint>
#include <deque>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "mitab/machine.hpp"
#include "panel/bulletin.hpp"

namespace mitab::panel {

/// Hears every relay, line and drum of the standard trace.
class Ear final : private ProbeListener {
public:
    explicit Ear(Machine& machine);
    Ear(const Ear&) = delete;
    Ear& operator=(const Ear&) = delete;
    ~Ear() override { machine_.unwatch(*this); }

    /// How many changes there have been.
    std::uint64_t count() const { return count_; }
    /// The probes that the sub-chassis view draws.
    const std::vector<ProbeId>& chassis_probes() const { return chassis_; }
    /// Adds the latest changes to the list "changes".
    void report(Edition& edition);

private:
    struct Change {
        Time time;
        ProbeId probe;
        int value;
    };

    void on_value(ProbeId probe, Time time, int value) override;
    void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& /*curve*/) override {}

    Machine& machine_;
    std::vector<ProbeId> chassis_;
    std::vector<bool> is_drum_;
    std::deque<Change> changes_;
    std::uint64_t count_ = 0;
};

class Oscilloscope {
public:
    explicit Oscilloscope(Machine& machine);

    /// Throws InputError for an unknown name, or too many. Channels that stay keep their past.
    void connect(const std::vector<std::string_view>& names);
    /// Stops recording, or wipes the screen and starts again.
    void hold(bool held);

    std::vector<std::string> probe_names() const;
    std::optional<Time> held_at() const { return held_at_; }
    /// Changes whenever the screen is wiped.
    int sweep() const { return sweep_; }
    /// Adds each channel's new points to its list.
    void report(Edition& edition);

private:
    class Channel final : public ProbeListener {
    public:
        Channel(Machine& machine, ProbeId probe) : machine_(machine), probe_(probe) {}
        Channel(const Channel&) = delete;
        Channel& operator=(const Channel&) = delete;
        ~Channel() override { stop(); }

        ProbeId probe() const { return probe_; }
        const std::string& name() const { return machine_.probes()[probe_].name; }
        void start();
        void stop() { machine_.unwatch(*this); }
        void report(Edition& edition);

    private:
        void on_value(ProbeId probe, Time time, int value) override;
        void on_curve(ProbeId probe, Time time, const Curve& curve) override;

        Machine& machine_;
        ProbeId probe_;
        std::deque<Curve> points_;
    };

    Machine& machine_;
    std::list<Channel> channels_;
    std::set<std::string> wiped_;
    std::optional<Time> held_at_;
    int sweep_ = 0;
};

}  // namespace mitab::panel

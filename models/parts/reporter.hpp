#pragma once

// Tells the listeners. While the kernel runs, every report comes from this module's one process, so
// a listener may write a signal or notify an event.

#include <array>
#include <map>
#include <systemc>
#include <vector>

#include "models/network/curve_fit.hpp"
#include "models/parts/clock.hpp"
#include "models/parts/level.hpp"

namespace mitab::parts {

class Harness;
class Reporter;

/// The listeners of one clip, and what they last heard.
struct Audience {
    Reporter& reporter;
    const Clip& clip;
    std::array<Reading, 2> readings;  // the one in force, and room for the next
    bool second = false;              // is in force
    std::vector<std::pair<ProbeListener*, ProbeId>> listeners = {};
    int value = 0;
    Curve curve = {};
    Time until{0};           // when the curve runs out
    bool own_curve = false;  // the part keeps it, and may change it with no switching
    network::CurveFitter fitter = {};

    const Reading& reading() const { return readings[second ? 1 : 0]; }
};

class Reporter final : public sc_core::sc_module {
public:
    SC_HAS_PROCESS(Reporter);
    Reporter(const sc_core::sc_module_name& name, Harness& harness);

    double read(const Clip& clip);
    void watch(const Clip& clip, ProbeListener& listener, ProbeId probe);
    void unwatch(const ProbeListener& listener);

    void note(Audience& audience, int value);
    /// The circuit has settled, in one of its own processes.
    void after_process() {
        if (has_work()) work_.notify();
    }
    /// The same, after a call from outside.
    void after_call();

private:
    struct Report {
        Audience* audience;
        Time time;
        int value;
        Curve curve;
        const ProbeListener* only;

        Report(Audience& whose, Time when, const ProbeListener* listener = nullptr)
            : audience(&whose),
              time(when),
              value(whose.value),
              curve(whose.curve),
              only(listener) {}
    };

    bool has_work() const { return !queue_.empty() || !reals_.empty() || !nets_.empty(); }
    void report();
    void poll();
    void poll_nets();
    bool renew(Audience& audience, Time now);
    bool refit(Audience& audience, Time now);
    void deliver();
    void deliver_outside_kernel();

    Harness& harness_;
    std::map<const void*, Audience> audiences_;
    std::vector<Audience*> reals_;
    std::vector<Audience*> nets_;
    /// Which of `nets_` were active in some recent circuits, since a bounce goes to and fro.
    struct Activity {
        network::Key key = 0;
        std::vector<char> active;
    };
    std::array<Activity, 64> activities_;
    network::Key polled_feeds_ = 0;
    std::vector<Report> queue_;
    std::vector<Audience*> renewed_;
    bool delivering_ = false;
    network::Key epoch_ = 0;
    Time next_piece_ = no_time;
    sc_core::sc_event work_;
    sc_core::sc_event piece_ends_;
};

}  // namespace mitab::parts

#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "controls/script.hpp"
#include "panel/bulletin.hpp"
#include "panel/hands.hpp"
#include "panel/inbox.hpp"
#include "panel/instruments.hpp"
#include "panel/journal.hpp"
#include "panel/json.hpp"
#include "panel/tempo.hpp"

namespace mitab::panel {

/// The machine on show. It runs on the thread of `sc_main`, and between stretches of simulated
/// time it serves the inbox and posts its state on the bulletin.
class Station {
public:
    Station(const MachineOptions& options, double speed);

    /// Returns when a new machine is asked for. Throws Interrupted.
    void run();

    // For any thread.

    Inbox& inbox() { return inbox_; }
    Bulletin& bulletin() { return bulletin_; }
    const std::string& catalogue() const { return catalogue_; }

    // For requests in the inbox. They throw InputError or Refusal.

    /// Starts every line of the script at this instant.
    void touch(const Script& script, const std::string& tab);
    /// These two give the operator a job, in place of the one that he has.
    void start_solving(const Problem& problem, SolveOptions options, bool quick_set_up);
    void start_playing(const Script& script);
    void take_over();
    void set_speed(double speed) { tempo_.set_speed(speed); }
    void set_paused(bool paused);
    /// Pauses once a relay, line, drum or control has moved.
    void step_to_event();
    /// Runs until the operator next speaks.
    void step_to_note();
    void ask_for_new_machine();
    Oscilloscope& scope() { return scope_; }
    Journal::Copy script() { return journal_.copy(machine_.face()); }
    void publish();

private:
    /// Unwinds whatever the machine is doing, back to `run`.
    struct Recall {};

    void inject(const Fault& fault);
    void assign(Job job, std::function<Outcome()> work);
    void do_job(const std::function<Outcome()>& work);
    void narrate(const Narration& narration, bool quick_set_up);
    /// Serves the inbox until some time may pass, and says how much.
    Time pace();
    Time allowance();
    void attend();
    Tempo::Outlook outlook();
    std::uint64_t movements() const { return ear_.count() + journal_.size(); }

    Machine machine_;
    Journal journal_;
    Hands hands_{machine_, journal_};
    Ear ear_{machine_};
    Oscilloscope scope_{machine_};
    Tempo tempo_;
    Inbox inbox_;
    Bulletin bulletin_;
    const std::string catalogue_;
    const ProbeId dial_;

    Edition edition_;  // what has gathered since the last was posted
    WallClock::time_point attended_;
    std::vector<std::string> faults_;
    std::string trouble_;
    Job job_;
    std::function<Outcome()> next_work_;
    std::optional<std::uint64_t> stepping_from_;  // the count of movements
    bool pause_at_note_ = false;
    bool recalled_ = false;
    bool retiring_ = false;
};

}  // namespace mitab::panel

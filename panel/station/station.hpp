#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "controls/script.hpp"
#include "panel/session/run.hpp"
#include "panel/station/bulletin.hpp"
#include "panel/station/catalogue.hpp"
#include "panel/station/check.hpp"
#include "panel/station/tempo.hpp"

namespace mitab::panel {

class CircuitView;

/// The machine on show: a run that keeps pace with the wall, and posts its state.
class Station {
public:
    Station(const Setup& setup, double speed);

    Run& run() { return *run_; }
    Machine& machine() { return run_->machine(); }
    const Tempo& tempo() const { return tempo_; }
    Bulletin& bulletin() { return bulletin_; }
    const Catalogue& catalogue();
    /// Of the figures and claims, if one has been asked for on this machine.
    std::optional<Check>& check() { return check_; }
    /// Null until a page has asked for the drawing.
    std::shared_ptr<CircuitView>& circuit_view() { return circuit_view_; }
    /// Changes with the wiring, so that whatever is known of the last one can be dropped.
    int machine_number() const { return machine_number_; }

    /// Lets the time pass that is due, but returns by the deadline.
    void run_on(WallClock::time_point deadline);
    /// When `run_on` has more to do.
    WallClock::time_point next_tick();
    void publish();
    /// Has the whole state posted anew.
    void repost() { whole_ = true; }
    /// A tab that is silent for longer than a reload takes lets go of its buttons.
    void hear_from(const std::string& tab);

    // These throw InputError or Refusal.

    /// Starts every line of the script at this instant.
    void touch(const Script& script, const std::string& tab);
    /// Gives the operator a job in place of the one that he has, or sends him away.
    void order(const Entry::What& order);
    void set_speed(double speed) { tempo_.set_speed(speed); }
    void set_paused(bool paused);
    /// Pauses once a relay, line, drum or control has moved, and nothing else has for `lull`.
    void step_to_event(Time lull);
    /// Runs until the operator next speaks.
    void step_to_note();

    /// Shows another run of the same machine.
    void adopt(std::unique_ptr<Run> run);
    /// Shows another machine.
    void install(std::unique_ptr<Run> run);
    /// Runs at the speed that the station began with.
    void reset_clock();

private:
    struct Finger {
        std::string tab;
        WallClock::time_point heard;
    };
    struct Step {
        std::uint64_t movements;
        Time lull;
        Time give_up;
        std::optional<Time> moved_at = {};
    };

    void check_touch(const ScriptLine& line);
    void lift_absent_fingers();
    bool reader_is_behind();
    std::optional<Limit> next_limit();
    std::optional<Time> end_of_step(const Tempo::Outlook& ahead);
    void hear_note();
    Tempo::Outlook outlook();
    bool hurrying() const;

    std::unique_ptr<Run> run_;
    const double first_speed_;
    Tempo tempo_;
    Bulletin bulletin_;
    std::optional<Catalogue> catalogue_;
    std::optional<Check> check_;
    std::shared_ptr<CircuitView> circuit_view_;
    std::map<PartId, Finger> fingers_;

    std::optional<Step> step_;
    bool pause_at_note_ = false;
    std::optional<WallClock::time_point> reading_since_;
    bool behind_ = false;  // the last deadline cut the work short

    int machine_number_ = 1;
    int postings_ = 0;  // of the whole state
    bool whole_ = true;
    std::size_t notes_posted_ = 0;
    std::string last_mark_;
    std::int64_t revision_ = 0;
};

}  // namespace mitab::panel

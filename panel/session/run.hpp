#pragma once

#include <chrono>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "models/machine/kernel.hpp"
#include "panel/session/errand.hpp"
#include "panel/session/instruments.hpp"
#include "panel/session/journal.hpp"
#include "panel/session/transcript.hpp"

namespace mitab::panel {

using WallClock = std::chrono::steady_clock;

/// Where a run must stop, at the latest.
struct Limit {
    Moment moment{Time::max(), Moment::all_deeds};
    WallClock::time_point deadline = WallClock::time_point::max();
    bool at_movement = false;  // of a relay, line, drum or control
    bool at_note = false;
    bool at_end_of_job = false;
};

/// How many of a job's notes are kept.
inline constexpr std::size_t most_notes = 500;

struct Note {
    Moment at;
    Narration narration;
};

/// A session, played on a machine of its own. It knows nothing of pace, and never waits.
class Run {
public:
    /// Builds the machine at time 0. Throws InputError or Malfunction if it cannot be built.
    explicit Run(const Session& session);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run() { kernel_.enter(); }

    /// Plays the journal and the operator's job. False if the deadline came first. A circuit that
    /// cannot be solved becomes `trouble`; an entry that does not suit it throws InputError.
    bool advance(const Limit& limit);
    /// Does something now, in place of what lay ahead. However slowly time runs, a button stays
    /// down for `hand_time`, as it would under a finger. Throws InputError or Refusal.
    void enter(const Entry::What& what);
    /// Plays a script as if it were done by hand, so that each action goes into the journal.
    /// Advance to the end of the job, whose outcome tells of any failure.
    void dictate(Script script);
    void forget_future();
    void forget_job() { job_ = {}; }

    Machine& machine();
    Ear& ear() { return ear_; }
    Oscilloscope& scope() { return scope_; }
    Session session() const { return {setup_, journal_.entries(), now_, scope_.setting()}; }
    std::string script() { return transcript_.script(machine()); }

    const Setup& setup() const { return setup_; }
    const Journal& journal() const { return journal_; }
    Moment now() const { return now_; }
    const Job& job() const { return job_; }
    /// The latest of the job's notes, and how many it has had in all.
    const std::deque<Note>& notes() const { return notes_; }
    std::size_t note_count() const { return note_count_; }
    const std::vector<std::string>& faults() const { return faults_; }
    const HeldButtons& held() const { return held_; }
    /// Why the machine can go no further, if it cannot.
    const std::string& trouble() const { return trouble_; }
    /// The time until a part moves or an entry is due.
    std::optional<Time> time_to_next_event();
    std::uint64_t movements() const { return ear_.count() + touches_; }
    /// The latest moment before this one at which something moved, or the operator spoke.
    std::optional<Moment> previous_movement() const;
    std::optional<Moment> previous_note() const;

private:
    struct Awaited {
        Time until;
        bool readiness;
        std::optional<PartId> dial;
    };

    bool must_stop();
    bool operator_may_act() const;
    bool entry_due() const;
    bool pass_time();
    void check_wait();
    void count_deed();
    void mark_movement();

    void apply(const Entry::What& what);
    void begin(const Action& action, bool by_operator);
    void inject(const Fault& fault);
    void start_job(std::unique_ptr<Errand> errand);
    void end_job(Job::Status status);
    void resume_errand();
    void do_deed(const Deed& deed);
    void give_up(const std::string& cause);

    Setup setup_;
    Kernel kernel_;
    Machine machine_;
    Ear ear_;
    Oscilloscope scope_;
    Journal journal_;
    Transcript transcript_;

    Moment now_;
    HeldButtons held_;
    std::vector<std::string> faults_;
    std::string trouble_;

    Job job_;
    std::unique_ptr<Errand> errand_;
    bool dictating_ = false;
    std::optional<Awaited> awaited_;
    std::deque<Note> notes_;
    std::size_t note_count_ = 0;

    std::uint64_t touches_ = 0;
    std::uint64_t marked_movements_ = 0;
    std::optional<Moment> last_movement_;
    std::optional<Moment> movement_before_;

    Limit limit_;
    bool stopped_ = false;
    bool late_ = false;
    unsigned looks_ = 0;
};

}  // namespace mitab::panel

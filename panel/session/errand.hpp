#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "controls/script.hpp"
#include "panel/session/job.hpp"
#include "panel/session/session.hpp"

namespace mitab::panel {

/// Waits until the dial that this action wound has come to rest.
struct WaitForDial {
    Action winding;
};
/// One thing that the operator does. Only the waits take time.
using Deed = std::variant<Begin, Fault, Narration, Wait, WaitReady, WaitForDial>;

/// The operator's job, made able to stop after any deed. A procedure expects to wait while time
/// passes, and a web page cannot. So it is thrown out when it must stop, and later run again from
/// its start on a memory of what it saw, until it reaches the place where it stopped.
class Errand final : private Controls, private Face {
public:
    /// Does the deed, and says whether the operator may go on to the next.
    using Doer = std::function<bool(const Deed&)>;

    /// Throws InputError for a problem that cannot be read or solved.
    explicit Errand(const SolveOrder& order);
    explicit Errand(Script script);

    /// What the job is, before it has begun.
    const Job& job() const { return job_; }
    /// Goes on until `doer` says no, or until the job ends and there is an outcome.
    std::optional<Outcome> resume(const Machine& machine, const Doer& doer);
    /// The latest deed ends in a Malfunction with this message.
    void fail_latest(std::string message) { failures_[done_ - 1] = std::move(message); }

private:
    struct Suspension {};

    /// What the operator saw, in order.
    template <class Stored>
    struct Memory {
        std::vector<Stored> sights;
        std::size_t next = 0;

        template <class Look>
        auto recall(const Look& look) {
            if (next == sights.size()) sights.push_back(static_cast<Stored>(look()));
            return static_cast<decltype(look())>(sights[next++]);
        }
    };

    void take(const Deed& deed);

    void perform(const Action& action) override;
    void begin(const Action& action) override { take(Begin{action}); }
    const Face& face() const override { return *this; }

    Time now() const override;
    int drum(int row, int column) const override;
    std::int64_t erasers(int row, int column) const override;
    CellMode cell_switch(int row, int column) const override;
    Light light_switch(int row, int column) const override;
    Light lamp(int row, int column) const override;
    Bar bar(Line line, int number) const override;
    bool thrown(PanelSwitch which) const override;
    bool pressed(Button button, int number) const override;
    bool lit(Pilot pilot) const override;
    bool blown(Fuse fuse) const override;

    Job job_;
    std::function<Outcome()> work_;
    const Machine* machine_ = nullptr;
    const Face* real_ = nullptr;
    const Doer* doer_ = nullptr;
    std::size_t done_ = 0;     // how many deeds, in all
    std::size_t reached_ = 0;  // and in this telling
    std::map<std::size_t, std::string> failures_;
    mutable Memory<std::uint8_t> positions_;
    mutable Memory<std::int64_t> numbers_;
    Memory<double> readings_;
};

}  // namespace mitab::panel

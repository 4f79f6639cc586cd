#pragma once

#include <map>
#include <optional>
#include <vector>

#include "mitab/netlist.hpp"
#include "panel/session/session.hpp"

namespace mitab::panel {

struct HeldButton {
    Action release;
    Time since;
    bool by_operator;
};
using HeldButtons = std::map<PartId, HeldButton>;

/// A session's entries, and how far they have been played.
class Journal {
public:
    /// Throws InputError if an entry works a control that the circuit lacks.
    Journal(std::vector<Entry> entries, const Netlist& netlist);

    const std::vector<Entry>& entries() const { return entries_; }
    /// The first that is still to be played, if there is one.
    const Entry* next() const { return played_ < entries_.size() ? &entries_[played_] : nullptr; }
    /// Counts the next entry as played at this moment, and gives it.
    Entry::What take(Moment now);
    /// Whether entries lie ahead that were played before a step back.
    bool replaying() const;
    /// When the last thing was done by hand. A press and its release count as one, and so does a
    /// knob's whole turn.
    std::optional<Moment> latest_action() const;

    /// Adds an entry to the past, in which the future must already have been forgotten.
    void record(Entry entry);
    /// Puts a button's release among the entries to come, in place of any that it had.
    void plan_release(PartId button, const Action& release, Time time);
    void cancel_release(PartId button);
    /// Drops the entries to come, but lets go of the buttons that they would have let go.
    void forget_future(const HeldButtons& held);

private:
    std::vector<Entry>::iterator future() { return entries_.begin() + played_; }
    std::optional<PartId> released_by(const Entry& entry) const;

    const Netlist& netlist_;
    std::vector<Entry> entries_;
    std::size_t played_ = 0;
};

}  // namespace mitab::panel

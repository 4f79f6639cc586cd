#include "panel/session/journal.hpp"

#include <algorithm>
#include <set>

#include "models/machine/touch.hpp"
#include "panel/session/gestures.hpp"

namespace mitab::panel {
namespace {

const TurnKnob* knob_turn(const Entry& entry) {
    const auto* action = std::get_if<Action>(&entry.what);
    return action != nullptr ? std::get_if<TurnKnob>(action) : nullptr;
}

}  // namespace

Journal::Journal(std::vector<Entry> entries, const Netlist& netlist)
    : netlist_(netlist), entries_(std::move(entries)) {
    for (const Entry& entry : entries_) {
        if (const auto* action = std::get_if<Action>(&entry.what)) touch_of(*action, netlist);
    }
}

std::optional<PartId> Journal::released_by(const Entry& entry) const {
    const auto* action = std::get_if<Action>(&entry.what);
    if (action == nullptr || !is_release(*action)) return std::nullopt;
    return part_worked_by(*action, netlist_);
}

Entry::What Journal::take(Moment now) {
    entries_[played_].at = now;
    return entries_[played_++].what;
}

bool Journal::replaying() const {
    return std::any_of(entries_.begin() + played_, entries_.end(),
                       [](const Entry& entry) { return entry.at.deeds != Moment::all_deeds; });
}

std::optional<Moment> Journal::latest_action() const {
    std::size_t count = played_;
    while (count > 0 && released_by(entries_[count - 1])) --count;
    if (count == 0) return std::nullopt;
    const TurnKnob* turn = knob_turn(entries_[count - 1]);
    for (; turn != nullptr && count > 1; --count) {
        const TurnKnob* earlier = knob_turn(entries_[count - 2]);
        if (earlier == nullptr || earlier->name != turn->name) break;
    }
    return entries_[count - 1].at;
}

void Journal::record(Entry entry) {
    entries_.insert(future(), std::move(entry));
    ++played_;
}

void Journal::plan_release(PartId button, const Action& release, Time time) {
    cancel_release(button);
    const auto later = std::find_if(future(), entries_.end(),
                                    [&](const Entry& entry) { return entry.at.time > time; });
    entries_.insert(later, {{time, Moment::all_deeds}, release});
}

void Journal::cancel_release(PartId button) {
    entries_.erase(std::remove_if(future(), entries_.end(),
                                  [&](const Entry& entry) { return released_by(entry) == button; }),
                   entries_.end());
}

void Journal::forget_future(const HeldButtons& held) {
    std::set<PartId> lifted;
    std::vector<Entry> kept;
    for (auto entry = future(); entry != entries_.end(); ++entry) {
        const std::optional<PartId> button = released_by(*entry);
        if (!button || held.count(*button) == 0 || !lifted.insert(*button).second) continue;
        kept.push_back({{entry->at.time, Moment::all_deeds}, entry->what});
    }
    entries_.erase(future(), entries_.end());
    entries_.insert(entries_.end(), kept.begin(), kept.end());
}

}  // namespace mitab::panel

#include "panel/session/run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "mitab/errors.hpp"
#include "panel/session/gestures.hpp"

namespace mitab::panel {
namespace {

/// Reading the wall clock costs as much as an event does.
constexpr unsigned steps_to_a_look = 16;

}  // namespace

Run::Run(const Session& session)
    : setup_(session.setup),
      machine_(setup_),
      ear_(machine_),
      scope_(machine_, session.scope),
      journal_(session.journal, machine_.netlist()),
      transcript_(setup_),
      marked_movements_(movements()) {
    faults_.reserve(setup_.faults.size());
    for (const Fault& fault : setup_.faults) faults_.push_back(fault_text(fault));
}

Machine& Run::machine() {
    kernel_.enter();
    return machine_;
}

std::optional<Time> Run::time_to_next_event() {
    const std::optional<Time> next = machine().time_to_next_event();
    const Entry* entry = journal_.next();
    if (entry == nullptr) return next;
    const Time due = std::max(Time{0}, entry->at.time - now_.time);
    return std::min(due, next.value_or(due));
}

std::optional<Moment> Run::previous_movement() const {
    return last_movement_ && last_movement_->time < now_.time ? last_movement_ : movement_before_;
}

std::optional<Moment> Run::previous_note() const {
    const auto note = std::find_if(notes_.rbegin(), notes_.rend(),
                                   [&](const Note& each) { return each.at < now_; });
    return note == notes_.rend() ? std::nullopt : std::optional(note->at);
}

// Time

bool Run::advance(const Limit& limit) {
    kernel_.enter();
    limit_ = limit;
    stopped_ = late_ = false;
    try {
        while (!must_stop()) {
            if (operator_may_act()) {
                resume_errand();
            } else if (entry_due()) {
                apply(journal_.take(now_));
            } else if (!pass_time()) {
                break;
            }
        }
    } catch (const Malfunction& error) {
        give_up(error.what());
    } catch (const InputError& error) {
        give_up(error.what());
        throw;
    }
    return !late_;
}

bool Run::must_stop() {
    if (stopped_ || !trouble_.empty()) return true;
    late_ = late_ || (++looks_ % steps_to_a_look == 0 && WallClock::now() > limit_.deadline);
    return late_;
}

bool Run::operator_may_act() const {
    const Entry* entry = journal_.next();
    return errand_ && !awaited_ && now_.deeds < limit_.moment.deeds &&
           (entry == nullptr || now_.deeds < entry->at.deeds);
}

bool Run::entry_due() const {
    const Entry* entry = journal_.next();
    return entry != nullptr && entry->at.time <= now_.time && now_.deeds < limit_.moment.deeds;
}

// Event by event, since any of them may end a wait.
bool Run::pass_time() {
    Time until = std::min(limit_.moment.time, awaited_ ? awaited_->until : Time::max());
    if (const Entry* entry = journal_.next()) until = std::min(until, entry->at.time);
    const Time span = until - now_.time;
    if (span <= Time{0}) return false;
    machine_.perform(Wait{std::clamp(machine_.time_to_next_event().value_or(span), Time{1}, span)});
    now_.time = machine_.face().now();
    check_wait();
    mark_movement();
    return true;
}

void Run::check_wait() {
    if (!awaited_) return;
    const auto [until, readiness, dial] = *awaited_;
    const bool met = readiness ? machine_.ready() : dial && machine_.state(*dial) == 0;
    if (!met && now_.time < until) return;
    awaited_.reset();
    if (met || !(readiness || dial)) return;
    errand_->fail_latest(
        dial ? fmt::format("at {:.3f} s the dial has not returned", seconds(now_.time))
             : fmt::format("at {:.3f} s the machine is not ready after {} s: {}",
                           seconds(now_.time), seconds(ready_timeout), machine_.why_not_ready()));
}

void Run::count_deed() {
    ++now_.deeds;
    check_wait();
    mark_movement();
}

void Run::mark_movement() {
    if (std::exchange(marked_movements_, movements()) == movements()) return;
    movement_before_ = last_movement_.value_or(Moment{});
    last_movement_ = now_;
    stopped_ = stopped_ || limit_.at_movement;
}

void Run::give_up(const std::string& cause) {
    trouble_ = cause;
    now_ = {machine_.face().now(), now_.deeds + 1};
    if (job_.running()) job_.status = Job::Status::abandoned;
}

// Hands

void Run::enter(const Entry::What& what) {
    const auto* action = std::get_if<Action>(&what);
    if (action != nullptr && is_release(*action)) {
        const auto button = held_.find(part_worked_by(*action, machine_.netlist()));
        if (button == held_.end() || button->second.by_operator || !trouble_.empty()) return;
        if (const Time earliest = button->second.since + hand_time; earliest > now_.time) {
            forget_future();
            journal_.plan_release(button->first, *action, earliest);
            return;
        }
    }
    if (!trouble_.empty()) {
        throw Refusal("The machine has stopped. Step back, or start again: " + trouble_);
    }
    kernel_.enter();
    const Moment before = now_;
    try {
        apply(what);
    } catch (const Malfunction& error) {
        give_up(error.what());
    }
    forget_future();
    if (action != nullptr && release_of(*action)) {
        journal_.cancel_release(part_worked_by(*action, machine_.netlist()));
    }
    journal_.record({before, what});
}

void Run::forget_future() {
    // A held picture of what is now never to happen would not agree with a new channel.
    if (scope_.setting().held_at > now_.time) scope_.hold(false);
    journal_.forget_future(held_);
}

void Run::apply(const Entry::What& what) {
    if (const auto* action = std::get_if<Action>(&what)) {
        begin(*action, false);
    } else if (const auto* fault = std::get_if<Fault>(&what)) {
        inject(*fault);
    } else if (const auto* solving = std::get_if<SolveOrder>(&what)) {
        start_job(std::make_unique<Errand>(*solving));
    } else if (const auto* playing = std::get_if<PlayOrder>(&what)) {
        start_job(std::make_unique<Errand>(parse_script(playing->script, "the request")));
    } else {
        end_job(Job::Status::abandoned);
    }
    count_deed();
}

void Run::begin(const Action& action, bool by_operator) {
    const std::string line = script_line(action);
    const auto write = [&] {
        ++touches_;
        transcript_.enter(now_.time, "begin " + line);
    };
    try {
        machine_.begin(action);
    } catch (const Malfunction&) {
        write();  // so that the script ends as the session did
        throw;
    }
    write();
    if (is_release(action)) held_.erase(part_worked_by(action, machine_.netlist()));
    if (const auto release = release_of(action)) {
        held_.insert_or_assign(part_worked_by(action, machine_.netlist()),
                               HeldButton{*release, now_.time, by_operator});
    }
}

void Run::inject(const Fault& fault) {
    const std::string text = fault_text(fault);
    ++touches_;
    transcript_.enter(now_.time, "fault " + text);
    if (std::count(faults_.begin(), faults_.end(), text) == 0) faults_.push_back(text);
    machine_.inject(fault);
}

}  // namespace mitab::panel

#include "panel/station/station.hpp"

#include <algorithm>
#include <utility>

#include "mitab/errors.hpp"
#include "panel/session/gestures.hpp"

namespace mitab::panel {
namespace {

constexpr std::chrono::seconds reload_grace{3};
/// Nearly every step ends within this, so that the next request finds it taken.
constexpr std::chrono::milliseconds step_patience{100};
/// A buzzer has no lulls, so a step waits only as long as this many would take.
constexpr int most_lulls = 10;

/// At real time, the machine waits this long for a sentence to be read.
std::chrono::duration<double> reading_time(const Narration& narration) {
    return std::chrono::duration<double>(
        std::min(4.0, 0.025 * static_cast<double>(narration.sentence.size())));
}

/// What a visitor may do while the operator is at the machine.
bool leaves_operator_alone(const Action& action) {
    return std::holds_alternative<TurnKnob>(action) ||
           std::holds_alternative<ReplaceFuse>(action) ||
           std::holds_alternative<RenewFuse>(action) || is_release(action);
}

const Action* action_in(const ScriptLine& line) {
    const auto* begun = std::get_if<Begin>(&line.step);
    return begun != nullptr ? &begun->action : std::get_if<Action>(&line.step);
}

}  // namespace

Station::Station(const Setup& setup, double speed)
    : run_(std::make_unique<Run>(Session{setup})), first_speed_(speed), tempo_(speed) {
    publish();
}

const Catalogue& Station::catalogue() {
    if (!catalogue_) catalogue_.emplace(machine());
    return *catalogue_;
}

// Requests

void Station::touch(const Script& script, const std::string& tab) {
    for (const ScriptLine& line : script.lines) check_touch(line);
    tempo_.stir(run_->now().time);
    for (const ScriptLine& line : script.lines) {
        if (const auto* fault = std::get_if<Fault>(&line.step)) {
            run_->enter(*fault);
            continue;
        }
        const Action& action = *action_in(line);
        const std::optional<Action> tapped = press_of(action);
        const Action& first = tapped ? *tapped : action;
        run_->enter(first);
        const std::optional<Action> release = release_of(first);
        if (release || is_release(first)) {
            const PartId button = part_worked_by(first, machine().netlist());
            fingers_.erase(button);
            if (release && !tapped && !tab.empty()) fingers_[button] = {tab, WallClock::now()};
        }
        if (tapped && release) run_->enter(*release);
    }
}

void Station::check_touch(const ScriptLine& line) {
    if (std::holds_alternative<Fault>(line.step)) return;
    const Action* action = action_in(line);
    if (action == nullptr || std::holds_alternative<Wait>(*action) ||
        std::holds_alternative<WaitReady>(*action)) {
        throw InputError("wait and expect cannot be done at once; send them to /api/play");
    }
    if (run_->job().running() && !leaves_operator_alone(*action)) {
        throw Refusal("The operator is at the machine. Take over first, on the Solve page.");
    }
    if (is_dialling(*action) &&
        machine().state(part_worked_by(*action, machine().netlist())) != 0) {
        throw Refusal("The dial is still turning. Let it come to rest.");
    }
}

void Station::order(const Entry::What& order) {
    if (std::holds_alternative<Dismissal>(order) && !run_->job().running()) return;
    run_->enter(order);
    reading_since_.reset();
    set_paused(false);
    repost();
}

void Station::set_paused(bool paused) {
    if (tempo_.paused() && !paused) reading_since_.reset();
    tempo_.set_paused(paused);
    step_.reset();
    pause_at_note_ = false;
}

void Station::step_to_event(Time lull) {
    set_paused(true);
    reading_since_.reset();
    step_ = Step{run_->movements(), lull, run_->now().time + ready_timeout};
    run_on(WallClock::now() + step_patience);
}

void Station::step_to_note() {
    if (!run_->job().running()) throw Refusal("Nothing is being solved.");
    set_paused(false);
    reading_since_.reset();
    pause_at_note_ = true;
}

void Station::adopt(std::unique_ptr<Run> run) {
    run_ = std::move(run);
    step_.reset();
    tempo_.stir(run_->now().time);
    tempo_.forfeit();
    repost();
}

void Station::install(std::unique_ptr<Run> run) {
    adopt(std::move(run));
    catalogue_.reset();
    check_.reset();
    fingers_.clear();
    reading_since_.reset();
    pause_at_note_ = false;
    ++machine_number_;
}

void Station::reset_clock() {
    set_speed(first_speed_);
    set_paused(false);
}

void Station::hear_from(const std::string& tab) {
    for (auto& [button, finger] : fingers_) {
        if (finger.tab == tab) finger.heard = WallClock::now();
    }
}

void Station::lift_absent_fingers() {
    for (auto next = fingers_.begin(); next != fingers_.end();) {
        const auto finger = next++;
        if (WallClock::now() - finger->second.heard < reload_grace) continue;
        const auto held = run_->held().find(finger->first);
        if (held != run_->held().end()) run_->enter(held->second.release);
        fingers_.erase(finger);
    }
}

// Time

void Station::run_on(WallClock::time_point deadline) {
    lift_absent_fingers();
    tempo_.earn(outlook());
    behind_ = false;
    while (std::optional<Limit> limit = next_limit()) {
        const std::pair told{run_->job().number, run_->note_count()};
        const bool was_at_work = run_->job().running();
        limit->deadline = deadline;
        try {
            run_->advance(*limit);
        } catch (const InputError&) {
            break;  // it is the run's trouble now, and the page says so
        }
        if (run_->job().number != told.first) repost();
        if (limit->at_note && run_->note_count() > told.second) hear_note();
        if (was_at_work && !run_->job().running()) {
            pause_at_note_ = false;
            tempo_.forfeit();
        }
        behind_ = WallClock::now() > deadline;
        if (behind_) break;
    }
}

std::optional<Limit> Station::next_limit() {
    if (!run_->trouble().empty()) {
        set_paused(true);
        return std::nullopt;
    }
    const Tempo::Outlook ahead = outlook();
    Limit limit;
    limit.at_end_of_job = true;
    if (step_) {
        const std::optional<Time> end = end_of_step(ahead);
        if (!end) {
            step_.reset();
            return std::nullopt;
        }
        limit.moment.time = *end;
        limit.at_movement = true;
        return limit;
    }
    if (reader_is_behind()) return std::nullopt;
    tempo_.hurry(hurrying());
    const Time allowed = tempo_.allowance(ahead);
    if (allowed <= Time{0}) return std::nullopt;
    limit.moment.time = ahead.now + allowed;
    limit.at_note = pause_at_note_ || tempo_.speed() != flat_out;
    return limit;
}

/// How far the step may go before it is looked at again; nothing if it is over.
std::optional<Time> Station::end_of_step(const Tempo::Outlook& ahead) {
    Step& step = *step_;
    if (std::exchange(step.movements, run_->movements()) != run_->movements()) {
        if (!step.moved_at) step.give_up = ahead.now + most_lulls * step.lull;
        step.moved_at = ahead.now;
    }
    if (step.moved_at) {
        const Time end = std::min(*step.moved_at + step.lull, step.give_up);
        return ahead.now < end ? std::optional(end) : std::nullopt;
    }
    if (ahead.at_rest() || ahead.now >= step.give_up) return std::nullopt;
    return ahead.now + std::max(Time{1}, ahead.next_event.value_or(hand_time));
}

bool Station::hurrying() const {
    const std::deque<Note>& notes = run_->notes();
    return run_->job().running() && run_->job().quick_set_up &&
           (notes.empty() || is_set_up(notes.back().narration));
}

void Station::hear_note() {
    if (hurrying()) return;
    if (pause_at_note_) set_paused(true);
    if (!is_set_up(run_->notes().back().narration)) reading_since_ = WallClock::now();
}

// The machine's time stands still for the reader, so the solve takes what `mitab solve` says.
bool Station::reader_is_behind() {
    if (!reading_since_) return false;
    tempo_.forfeit();
    if (run_->notes().empty() ||
        WallClock::now() - *reading_since_ >=
            reading_time(run_->notes().back().narration) / std::max(1.0, tempo_.speed())) {
        reading_since_.reset();
    }
    return reading_since_.has_value();
}

WallClock::time_point Station::next_tick() {
    return behind_ ? WallClock::now() : tempo_.next_tick(outlook());
}

Tempo::Outlook Station::outlook() {
    if (!run_->trouble().empty()) return {run_->now().time, std::nullopt, false};
    return {run_->now().time, run_->time_to_next_event(), run_->job().running()};
}

}  // namespace mitab::panel

#include "panel/station.hpp"

#include <algorithm>
#include <utility>

#include "common/interrupt.hpp"
#include "mitab/errors.hpp"

namespace mitab::panel {
namespace {

constexpr std::size_t most_notes = 500;
/// A machine that runs flat out looks at its inbox this often.
constexpr std::chrono::milliseconds longest_inattention{40};

/// At real time, the machine waits this long for a sentence to be read.
std::chrono::duration<double> reading_time(const Narration& narration) {
    return std::chrono::duration<double>(
        std::min(4.0, 0.025 * static_cast<double>(narration.sentence.size())));
}

/// What a visitor may do while the operator is at the machine.
bool leaves_operator_alone(const Action& action) {
    return std::holds_alternative<TurnKnob>(action) ||
           std::holds_alternative<ReplaceFuse>(action) || std::holds_alternative<Release>(action);
}

const Action* action_in(const ScriptLine& line) {
    const auto* begun = std::get_if<Begin>(&line.step);
    return begun != nullptr ? &begun->action : std::get_if<Action>(&line.step);
}

}  // namespace

Station::Station(const MachineOptions& options, double speed)
    : machine_(options),
      journal_(options),
      tempo_(speed),
      catalogue_(catalogue_json(machine_)),
      dial_(machine_.find_probe(dial_probe)) {
    for (const Fault& fault : options.faults) faults_.push_back(fault_text(fault));
    publish();
}

void Station::run() {
    while (!retiring_) {
        try {
            if (next_work_) {
                do_job(std::exchange(next_work_, nullptr));
            } else {
                machine_.perform(Wait{pace()});
            }
        } catch (const Recall&) {
            continue;
        } catch (const Interrupted&) {
            throw;
        } catch (const std::runtime_error& error) {
            // The page can still say why, and the script can still be saved.
            take_over();
            set_paused(true);
            trouble_ = error.what();
        }
    }
}

// Requests

void Station::touch(const Script& script, const std::string& tab) {
    for (const ScriptLine& line : script.lines) {
        if (std::holds_alternative<Fault>(line.step)) continue;
        const Action* action = action_in(line);
        if (action == nullptr || std::holds_alternative<Wait>(*action) ||
            std::holds_alternative<WaitReady>(*action)) {
            throw InputError("wait and expect cannot be done at once; send them to /api/play");
        }
        if (job_.status == Job::Status::running && !leaves_operator_alone(*action)) {
            throw Refusal("The operator is at the machine. Take over first, on the Solve page.");
        }
        if (std::holds_alternative<Dial>(*action) &&
            machine_.read(machine_.find_probe("dial")) != 0) {
            throw Refusal("The dial is still turning. Let it come to rest.");
        }
    }
    tempo_.stir(machine_.face().now());
    for (const ScriptLine& line : script.lines) {
        if (const auto* fault = std::get_if<Fault>(&line.step)) {
            inject(*fault);
        } else {
            hands_.touch(*action_in(line), tab);
        }
    }
}

void Station::inject(const Fault& fault) {
    machine_.inject(fault);
    const std::string text = fault_text(fault);
    journal_.enter(machine_.face().now(), "fault " + text);
    if (std::count(faults_.begin(), faults_.end(), text) == 0) faults_.push_back(text);
}

void Station::start_solving(const Problem& problem, SolveOptions options, bool quick_set_up) {
    check_solvable(problem, options);
    options.narrator = [this, quick_set_up](const Narration& said) { narrate(said, quick_set_up); };
    Job job;
    job.title = problem.source;
    job.extent = extent_of(problem, options);
    assign(job, [this, problem, options] {
        return outcome_of(problem, options, solve(problem, options, hands_));
    });
}

void Station::start_playing(const Script& script) {
    Job job;
    job.title = "A script";
    assign(job, [this, script] {
        const auto injector = [this](const Fault& fault) { inject(fault); };
        return Outcome{"", play(script, hands_, injector).message};
    });
}

void Station::assign(Job job, std::function<Outcome()> work) {
    job.number = job_.number + 1;
    job.status = Job::Status::running;
    job_ = std::move(job);
    next_work_ = std::move(work);
    edition_.lists.erase("notes");
    edition_.wiped.insert("notes");
    set_paused(false);
    recalled_ = true;
}

void Station::take_over() {
    if (job_.status != Job::Status::running) return;
    job_.status = Job::Status::abandoned;
    next_work_ = nullptr;
    set_paused(false);
    recalled_ = true;
}

void Station::set_paused(bool paused) {
    tempo_.set_paused(paused);
    stepping_from_.reset();
    pause_at_note_ = false;
    if (!paused) trouble_.clear();
}

void Station::step_to_event() {
    set_paused(true);
    stepping_from_ = movements();
}

void Station::step_to_note() {
    if (job_.status != Job::Status::running) throw Refusal("Nothing is being solved.");
    set_paused(false);
    pause_at_note_ = true;
}

void Station::ask_for_new_machine() {
    retiring_ = recalled_ = true;
}

// The operator

void Station::do_job(const std::function<Outcome()>& work) {
    const auto leave = [&] {
        machine_.set_pacer(nullptr);
        tempo_.hurry(false);
        tempo_.forfeit();
        hands_.withdraw_operator();
    };
    machine_.set_pacer([this](Time) { return pace(); });
    try {
        job_.outcome = work();
    } catch (...) {
        leave();
        throw;
    }
    leave();
    job_.status = Job::Status::finished;
    set_paused(tempo_.paused());
}

void Station::narrate(const Narration& narration, bool quick_set_up) {
    const Time now = machine_.face().now();
    journal_.comment(now, narration.step + ": " + narration.sentence);
    Edition::Additions& notes = edition_.lists["notes"];
    notes.capacity = most_notes;
    notes.items.push_back(note_json(now, narration));

    tempo_.hurry(quick_set_up && is_set_up(narration));
    if (quick_set_up && is_set_up(narration)) return;
    if (pause_at_note_) set_paused(true);
    if (!tempo_.paused() && (tempo_.speed() == flat_out || is_set_up(narration))) return;

    // The machine's time stands still for the reader, so the solve takes what `mitab solve` says.
    const WallClock::time_point spoken = WallClock::now();
    stepping_from_.reset();
    for (bool was_paused = tempo_.paused();;) {
        attend();
        const auto left =
            reading_time(narration) / std::max(1.0, tempo_.speed()) - (WallClock::now() - spoken);
        if (stepping_from_) break;
        if (!tempo_.paused() && (was_paused || pause_at_note_ || left.count() <= 0)) break;
        was_paused = tempo_.paused();
        tempo_.forfeit();
        inbox_.wait_for_request(tempo_.next_tick(outlook()));
    }
    tempo_.forfeit();
}

// Time

Time Station::pace() {
    for (bool attended = false;;) {
        const Time allowed = allowance();
        if (allowed > Time{0} && WallClock::now() - attended_ < longest_inattention) return allowed;
        if (allowed > Time{0} && attended) return allowed;
        if (attended) {
            const Tempo::Outlook ahead = outlook();
            inbox_.wait_for_request(tempo_.next_tick(ahead));
            // Time catches up before a request is served, so that it is done at the right moment.
            tempo_.earn(ahead);
            if (const Time earned = allowance(); earned > Time{0}) return earned;
        }
        attend();
        attended = true;
    }
}

Time Station::allowance() {
    const std::optional<Time> lift = hands_.lift_fingers();
    const Tempo::Outlook ahead = outlook();
    if (stepping_from_ && (*stepping_from_ != movements() || ahead.at_rest())) {
        stepping_from_.reset();
        publish();
    }
    const Time allowed = stepping_from_ ? std::max(Time{1}, ahead.next_event.value_or(hand_time))
                                        : tempo_.allowance(ahead);
    return std::min(allowed, lift.value_or(allowed));
}

Tempo::Outlook Station::outlook() {
    std::optional<Time> next = machine_.time_to_next_event();
    if (const auto lift = hands_.lift_fingers()) next = std::min(*lift, next.value_or(*lift));
    return {machine_.face().now(), next, job_.status == Job::Status::running};
}

void Station::attend() {
    throw_if_interrupted();
    attended_ = WallClock::now();
    hands_.forget_absent([&](const std::string& tab) { return bulletin_.is_read_by(tab); });
    // A step must be taken before the next request, or two steps would be one.
    const bool was_stepping = stepping_from_.has_value();
    while (!recalled_ && (was_stepping || !stepping_from_) && inbox_.serve_one()) continue;
    if (std::exchange(recalled_, false)) throw Recall{};
    publish();
}

void Station::publish() {
    const auto dial = static_cast<int>(machine_.read(dial_));
    edition_.sections = {{"clock", clock_json(machine_, tempo_, trouble_)},
                         {"face", face_json(look_at(machine_.face(), dial))},
                         {"chassis", chassis_json(machine_, ear_.chassis_probes(), faults_)},
                         {"job", job_json(job_)},
                         {"scope", scope_json(scope_)}};
    ear_.report(edition_);
    scope_.report(edition_);
    bulletin_.post(std::exchange(edition_, {}));
}

}  // namespace mitab::panel

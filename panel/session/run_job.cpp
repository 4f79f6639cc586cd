// The half of Run that leads the operator through his job.

#include <algorithm>
#include <utility>

#include "mitab/errors.hpp"
#include "panel/session/gestures.hpp"
#include "panel/session/run.hpp"

namespace mitab::panel {

void Run::dictate(Script script) {
    errand_ = std::make_unique<Errand>(std::move(script));
    dictating_ = true;
}

void Run::start_job(std::unique_ptr<Errand> errand) {
    end_job(Job::Status::abandoned);
    const int number = job_.number + 1;
    job_ = errand->job();
    job_.number = number;
    job_.status = Job::Status::running;
    errand_ = std::move(errand);
    notes_.clear();
    note_count_ = 0;
}

void Run::end_job(Job::Status status) {
    if (!errand_) return;
    errand_.reset();
    awaited_.reset();
    if (job_.running()) job_.status = status;
    for (const auto& [part, button] : HeldButtons(held_)) {
        if (button.by_operator) begin(button.release, true);
    }
}

void Run::resume_errand() {
    std::optional<WallClock::time_point> resumed = WallClock::now();
    const Errand::Doer doer = [&](const Deed& deed) {
        if (resumed) {
            // However long the operator takes to find his place, most of the time goes to work.
            const WallClock::time_point found = WallClock::now();
            limit_.deadline = std::max(limit_.deadline, found + 4 * (found - *resumed));
            resumed.reset();
        }
        try {
            do_deed(deed);
            while (awaited_ && !must_stop() && !entry_due() && pass_time()) continue;
        } catch (const Malfunction& error) {
            give_up(error.what());
        }
        return !must_stop() && operator_may_act();
    };
    const std::optional<Outcome> outcome = errand_->resume(machine_, doer);
    if (!outcome) return;
    job_.outcome = *outcome;
    end_job(Job::Status::finished);
    if (!std::exchange(dictating_, false)) count_deed();
    stopped_ = stopped_ || limit_.at_end_of_job;
}

void Run::do_deed(const Deed& deed) {
    const auto* begun = std::get_if<Begin>(&deed);
    const auto* fault = std::get_if<Fault>(&deed);
    if (dictating_ && (begun != nullptr || fault != nullptr)) {
        const Entry entry{now_, begun != nullptr ? Entry::What(begun->action) : *fault};
        journal_.record(entry);
        apply(entry.what);
        return;
    }
    if (begun != nullptr) {
        begin(begun->action, true);
    } else if (fault != nullptr) {
        inject(*fault);
    } else if (const auto* said = std::get_if<Narration>(&deed)) {
        transcript_.comment(now_.time, said->step + ": " + said->sentence);
        notes_.push_back({{now_.time, now_.deeds + 1}, *said});
        if (notes_.size() > most_notes) notes_.pop_front();
        ++note_count_;
        stopped_ = stopped_ || limit_.at_note;
    } else if (const auto* wait = std::get_if<Wait>(&deed)) {
        awaited_ = Awaited{now_.time + wait->span, false, {}};
    } else if (const auto* dialled = std::get_if<WaitForDial>(&deed)) {
        awaited_ = Awaited{now_.time + ready_timeout, false,
                           part_worked_by(dialled->winding, machine_.netlist())};
    } else {
        awaited_ = Awaited{now_.time + ready_timeout, true, {}};
    }
    dictating_ ? check_wait() : count_deed();
}

}  // namespace mitab::panel

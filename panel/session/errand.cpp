#include "panel/session/errand.hpp"

#include <type_traits>
#include <utility>

#include "mitab/errors.hpp"
#include "panel/session/gestures.hpp"
#include "solver/readers/problem_reader.hpp"

namespace mitab::panel {

Errand::Errand(const SolveOrder& order) {
    const Problem problem = parse_problem(order.problem, order.name);
    SolveOptions options;
    options.method = order.method;
    options.maximize = order.maximize;
    check_solvable(problem, options);
    options.narrator = [this](const Narration& narration) { take(narration); };
    job_.title = problem.source;
    job_.layout = layout_of(problem, options);
    job_.quick_set_up = order.quick_set_up;
    work_ = [this, problem, options] {
        return outcome_of(problem, options, solve(problem, options, *this));
    };
}

Errand::Errand(Script script) {
    job_.title = "A script";
    work_ = [this, script = std::move(script)] {
        const auto inject = [&](const Fault& fault) { take(fault); };
        const auto read = [&](const std::string& probe) {
            return readings_.recall([&] { return machine_->read(machine_->find_probe(probe)); });
        };
        try {
            return Outcome{"", play(script, *this, inject, read).message};
        } catch (const InputError& error) {
            return Outcome{"", error.what()};
        }
    };
}

std::optional<Outcome> Errand::resume(const Machine& machine, const Doer& doer) {
    machine_ = &machine;
    real_ = &machine.face();
    doer_ = &doer;
    reached_ = positions_.next = numbers_.next = readings_.next = 0;
    try {
        return work_();
    } catch (const Suspension&) {
        return std::nullopt;
    }
}

void Errand::take(const Deed& deed) {
    const std::size_t number = reached_++;
    if (number == done_) {
        ++done_;
        if (!(*doer_)(deed)) throw Suspension{};
    }
    if (const auto failure = failures_.find(number); failure != failures_.end()) {
        throw Malfunction(failure->second);
    }
}

void Errand::perform(const Action& action) {
    std::visit(
        [&](const auto& work) {
            using Work = std::decay_t<decltype(work)>;
            if constexpr (std::is_same_v<Work, Wait> || std::is_same_v<Work, WaitReady>) {
                take(work);
            } else if (const std::optional<Action> press = press_of(action)) {
                begin(*press);
                take(Wait{hand_time});
                begin(release_of(*press).value_or(action));
            } else {
                begin(action);
                if (takes_hand_time<Work>) take(Wait{hand_time});
                if (is_dialling(action)) take(WaitForDial{action});
            }
        },
        action);
}

Time Errand::now() const {
    return Time{numbers_.recall([&] { return real_->now().count(); })};
}

int Errand::drum(int row, int column) const {
    return positions_.recall([&] { return real_->drum(row, column); });
}

std::int64_t Errand::erasers(int row, int column) const {
    return numbers_.recall([&] { return real_->erasers(row, column); });
}

CellMode Errand::cell_switch(int row, int column) const {
    return positions_.recall([&] { return real_->cell_switch(row, column); });
}

Light Errand::light_switch(int row, int column) const {
    return positions_.recall([&] { return real_->light_switch(row, column); });
}

Light Errand::lamp(int row, int column) const {
    return positions_.recall([&] { return real_->lamp(row, column); });
}

Bar Errand::bar(Line line, int number) const {
    return positions_.recall([&] { return real_->bar(line, number); });
}

bool Errand::thrown(PanelSwitch which) const {
    return positions_.recall([&] { return real_->thrown(which); });
}

bool Errand::pressed(Button button, int number) const {
    return positions_.recall([&] { return real_->pressed(button, number); });
}

bool Errand::lit(Pilot pilot) const {
    return positions_.recall([&] { return real_->lit(pilot); });
}

bool Errand::blown(Fuse fuse) const {
    return positions_.recall([&] { return real_->blown(fuse); });
}

}  // namespace mitab::panel

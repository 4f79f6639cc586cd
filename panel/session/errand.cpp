#include "panel/session/errand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <type_traits>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/session/gestures.hpp"
#include "solver/readers/problem_reader.hpp"

namespace mitab::panel {
namespace {

/// The reader's messages name its flags, so the page takes them as they would be typed.
ReadOptions read_options_in(std::string flags) {
    std::replace(flags.begin(), flags.end(), '=', ' ');
    const std::vector<std::string_view> words = split_words(flags);
    const std::vector<std::string_view> known{"--layout", "--header", "--names", "--thousands",
                                              "--decimals"};
    ReadOptions options;
    for (std::size_t i = 0; i < words.size(); i += 2) {
        if (std::count(known.begin(), known.end(), words[i]) == 0 || i + 1 == words.size()) {
            throw InputError(fmt::format("Read as: expected one of {} and its value, but found {}",
                                         fmt::join(known, ", "), in_quotes(words[i])));
        }
        if (words[i] != "--decimals") {
            set_read_option(options, words[i].substr(2), words[i + 1]);
            continue;
        }
        const std::optional<double> places = parse_number(words[i + 1]);
        if (!places || std::abs(*places) > 1000 || *places != std::floor(*places)) {
            throw InputError("--decimals: expected a count of places, but found " +
                             in_quotes(words[i + 1]));
        }
        options.decimals = static_cast<int>(*places);
    }
    return options;
}

}  // namespace

Errand::Errand(const SolveOrder& order) {
    const Problem problem =
        parse_problem(order.problem, order.name, read_options_in(order.read_as));
    SolveOptions options;
    options.method = order.method;
    options.maximize = order.maximize;
    check_solvable(problem, options);
    options.narrator = [this](const Narration& narration) { take(narration); };
    job_.title = problem.source;
    job_.reading = reading_text(problem);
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

#pragma once

// The operator's work, as a viewer is told of it.

#include <string>
#include <vector>

#include "solver/procedures/solve.hpp"

namespace mitab::panel {

/// Where a problem lies on the board.
struct Layout {
    /// The last cell worth showing: the problem's corner, and the red bars beyond it.
    BoardCell extent{0, 0};
    /// One for each of the board's lines from the first, empty where the problem gives none.
    std::vector<std::string> row_names;
    std::vector<std::string> column_names;
};

Layout layout_of(const Problem& problem, const SolveOptions& options);

/// How a job ended.
struct Outcome {
    std::string headline;  // a few words, for the back of the hall
    std::string text;
};

Outcome outcome_of(const Problem& problem, const SolveOptions& options, const SolveResult& result);

/// What the simulated operator is doing, or did last.
struct Job {
    enum class Status { none, running, finished, abandoned };

    int number = 0;
    Status status = Status::none;
    std::string title;
    std::string reading;  // how the problem's table was understood
    Layout layout;
    bool quick_set_up = false;
    Outcome outcome;

    bool running() const { return status == Status::running; }
};

/// Whether the operator is still putting the problem on the board.
inline bool is_set_up(const Narration& narration) {
    return narration.step == "Set-up";
}

}  // namespace mitab::panel

#pragma once

// The JSON that the pages read. web/link.js and web/replay.js give its types.

#include <optional>
#include <string>
#include <vector>

#include "panel/face_view.hpp"
#include "panel/instruments.hpp"
#include "panel/tempo.hpp"

namespace mitab::panel {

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
    BoardCell extent{0, 0};
    Outcome outcome;
};

/// A solution as a viewer saw it.
struct Recording {
    struct Change {
        Time time;
        Field field;
        int index;
        std::int64_t value;
    };
    struct Note {
        Time time;
        std::size_t changes_before;
        Narration narration;
    };

    FaceView first_face;
    std::vector<Change> changes;
    std::vector<Note> notes;
    BoardCell extent{board_size, board_size};
    Time end{0};
    Outcome outcome;
};

std::string clock_json(const Machine& machine, const Tempo& tempo, const std::string& trouble);
std::string face_json(const FaceView& view);
std::string chassis_json(const Machine& machine, const std::vector<ProbeId>& probes,
                         const std::vector<std::string>& faults);
std::string job_json(const Job& job);
std::string scope_json(const Oscilloscope& scope);
std::string note_json(Time time, const Narration& narration);
/// The examples, methods, probes and parts to choose from.
std::string catalogue_json(const Machine& machine);
std::string error_json(const std::string& message);
/// Safe within a script element.
std::string recording_json(const Recording& recording);

}  // namespace mitab::panel

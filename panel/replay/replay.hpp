#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "mitab/machine.hpp"
#include "panel/session/face_view.hpp"
#include "panel/session/job.hpp"

namespace mitab::panel {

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
    Layout layout;
    Time end{0};
    Outcome outcome;
};

/// Passes actions on to the machine, and records what a viewer sees meanwhile.
class Replay final : public Controls, private ProbeListener {
public:
    explicit Replay(Machine& machine);
    Replay(const Replay&) = delete;
    Replay& operator=(const Replay&) = delete;
    ~Replay() override { machine_.unwatch(*this); }

    void perform(const Action& action) override;
    void begin(const Action& action) override;
    const Face& face() const override { return machine_.face(); }
    void narrate(const Narration& narration);

    /// One web page that plays the recording and needs no other file.
    std::string page(const Problem& problem, const SolveOptions& options,
                     const SolveResult& result);

private:
    void on_value(ProbeId probe, Time time, int value) override;
    void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& /*curve*/) override {}
    void record(const Recording::Change& change);
    /// Records what the probes have not told, as if it had happened at `time`.
    void look(Time time);

    Machine& machine_;
    std::map<ProbeId, std::pair<Field, int>> places_;
    FaceView seen_;
    Recording recording_;
};

}  // namespace mitab::panel

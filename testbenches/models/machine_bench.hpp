#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <string>
#include <vector>

#include "models/machine/scripted.hpp"
#include "traces/recording/waveform_recorder.hpp"

namespace mitab::bench {

/// A machine, worked by script text. The first script may hold `set` and `cold` lines.
class MachineBench : public testing::Test {
protected:
    ScriptResult attempt(const std::string& text) {
        const Script script = parse_script(text, "test");
        if (!machine_) machine_ = std::make_unique<Machine>(options_for(script));
        return play(script, *machine_);
    }
    void work(const std::string& text) { EXPECT_EQ(attempt(text).message, ""); }

    /// Works the controls and gives what the probes did meanwhile.
    Waveform record(const std::vector<std::string>& probes, const std::string& text) {
        WaveformRecorder recorder(machine().probes(), choose_probes(machine().probes(), probes));
        recorder.attach(machine());
        work(text);
        machine().unwatch(recorder);
        return recorder.finish(face().now());
    }

    Machine& machine() {
        if (!machine_) work("");
        return *machine_;
    }
    const Face& face() { return machine().face(); }
    double read(const char* probe) { return machine().read(machine().find_probe(probe)); }

    std::vector<int> row(int number) {
        std::vector<int> drums;
        for (int c = 1; c <= board_size; ++c) drums.push_back(face().drum(number, c));
        return drums;
    }
    std::vector<int> column(int number) {
        std::vector<int> drums;
        for (int r = 1; r <= board_size; ++r) drums.push_back(face().drum(r, number));
        return drums;
    }

private:
    std::unique_ptr<Machine> machine_;
};

/// Longer than any contact's bounce.
inline constexpr double debounce = 3e-3;

}  // namespace mitab::bench

// The controls worked at random, with wild timing, knobs, faults and power cuts.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "common/children.hpp"
#include "controls/words.hpp"
#include "mitab/errors.hpp"
#include "models/machine/scripted.hpp"

namespace mitab::bench {
namespace {

class RandomHands {
public:
    explicit RandomHands(unsigned seed) : random_(seed) {
        for (const PartInfo& part : machine_parts()) {
            if (part.circuit != "matrix" || below(50) == 0) parts_.push_back(part);
        }
    }

    int below(std::size_t count) { return static_cast<int>(random_() % count); }

    Action action() {
        const auto button = static_cast<Button>(below(3));
        const int line = below(3) + 1;
        switch (below(12)) {
            case 0: return ThrowSwitch{static_cast<PanelSwitch>(below(6)), below(3) == 0};
            case 1: return SetCell{line, below(3) + 1, static_cast<CellMode>(below(3))};
            case 2: return SetLight{below(20) + 1, below(20) + 1, static_cast<Light>(below(3))};
            case 3: return Dial{below(10)};
            case 4: return TurnKnob{std::string(words::knobs[below(4)]), below(11) / 14.0};
            case 5: return ReplaceFuse{static_cast<Fuse>(below(4))};
            case 6: return ThrowSwitch{PanelSwitch::power, below(8) == 0};
            case 7: return Press{button, line};
            default: return Release{button, line};
        }
    }

    /// From a microsecond to some seconds.
    Time pause() { return Time{std::llround(std::pow(10, below(660) / 100.0))}; }

    Fault fault() {
        const PartInfo& part = parts_[below(parts_.size())];
        return {part.name, std::string(part.faults[below(part.faults.size())])};
    }

private:
    std::mt19937 random_;
    std::vector<PartInfo> parts_;
};

/// Sums up every report of every standard probe, and checks that they come in order.
class TraceDigest final : public ProbeListener {
public:
    explicit TraceDigest(Machine& machine) {
        for (ProbeId id = 0; id < machine.probes().size(); ++id) {
            if (machine.probes()[id].standard) machine.watch(id, *this);
        }
    }

    void on_value(ProbeId probe, Time time, int value) override { note(probe, time, value); }
    void on_curve(ProbeId probe, Time time, const Curve& curve) override {
        // A nearly straight piece may tend to a far value, which it never comes near.
        sound_ = sound_ && curve.tau > 0 && std::abs(curve.from) < 1000 && std::isfinite(curve.to);
        note(probe, time, curve.from + 3 * curve.to + 5 * curve.tau);
    }

    std::string text() const {
        return fmt::format("{} {} reports {:x}", sound_ ? "sound" : "unsound", count_, sum_);
    }
    long count() const { return count_; }

private:
    void note(ProbeId probe, Time time, double value) {
        sound_ = sound_ && time >= last_;
        last_ = time;
        ++count_;
        sum_ =
            (sum_ * 1099511628211U) ^ (probe + (time.count() << 16U) + std::hash<double>()(value));
    }

    bool sound_ = true;
    Time last_{0};
    long count_ = 0;
    std::uint64_t sum_ = 0;
};

/// Gives the trace's digest, and then the script of what was done.
std::string work_at_random(unsigned seed) {
    Machine machine;
    const TraceDigest digest(machine);
    std::string script;
    ScriptRecorder controls(machine, [&](const std::string& line) { script += line + "\n"; });
    RandomHands hands(seed);
    Time expected{0};
    for (int n = 0; n < 1000; ++n) {
        controls.begin(hands.action());
        const Time pause = hands.pause();
        controls.perform(Wait{pause});
        expected += pause;
        if (machine.face().now() != expected) throw Malfunction("time did not keep up");
        if (hands.below(1000) < static_cast<int>(seed % 4) * 4) {
            const Fault fault = hands.fault();
            script += fmt::format("fault {}:{}\n", fault.part, fault.kind);
            machine.inject(fault);
        }
    }
    if (digest.count() < 2000) throw Malfunction("next to nothing happened");
    return digest.text() + "\n" + script;
}

std::string replay_digest(const std::string& script) {
    Machine machine;
    const TraceDigest digest(machine);
    const ScriptResult result = play(parse_script(script, "replay"), machine);
    return result.message + digest.text();
}

}  // namespace

TEST(RandomHands, TheModelKeepsGoingAndAReplayGivesTheSameTrace) {
    for (unsigned seed = 1; seed <= 4; ++seed) {
        SCOPED_TRACE(seed);
        const std::string first = run_in_child([&] { return work_at_random(seed); });
        const std::size_t split = first.find('\n');
        EXPECT_THAT(first.substr(0, split), testing::StartsWith("sound"));
        EXPECT_EQ(run_in_child([&] { return replay_digest(first.substr(split + 1)); }),
                  first.substr(0, split));
    }
}

}  // namespace mitab::bench

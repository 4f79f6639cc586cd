#pragma once

// Why a run went wrong.

#include <array>
#include <optional>
#include <string_view>

#include "mitab/machine.hpp"

namespace mitab {

/// Where several apply, the later one counts, since it is the more likely cause of the others.
/// The last two are for what is not MITAB's own: a probe's value, and a circuit that is no MITAB.
enum class Ending {
    pass,
    broken_rule,
    missed_steps,
    cut_pulses,
    no_reset,
    blown_fuse,
    error,
    failed_expect,
    malfunction
};

inline constexpr std::array<std::string_view, 9> ending_names{
    "pass",       "broken rule", "missed steps",  "cut pulses", "no reset",
    "blown fuse", "error",       "failed expect", "malfunction"};

constexpr std::string_view name_of(Ending ending) {
    return ending_names.at(static_cast<std::size_t>(ending));
}

/// Watches a machine through a run, so as to name the kind of its failure.
class Diagnosis final : private ProbeListener {
public:
    explicit Diagnosis(Machine& machine);
    Diagnosis(const Diagnosis&) = delete;
    Diagnosis& operator=(const Diagnosis&) = delete;
    ~Diagnosis() override;

    /// For a run that failed: by a wrong drum if the machine `came_to_rest`.
    Ending failure(bool came_to_rest) const;
    bool fuse_blown() const;

private:
    void on_value(ProbeId probe, Time time, int value) override;
    void on_curve(ProbeId /*probe*/, Time /*time*/, const Curve& /*curve*/) override {}

    Machine& machine_;
    std::optional<ProbeId> limiter_relay_;  // a changed wiring may lack it
    std::optional<ProbeId> output_;
    double ample_seconds_;  // a drum that this pulse does not cock would not be cocked by a longer
    Time pulse_start_{0};
    bool cut_early_ = false;
    bool awaiting_step_ = false;  // since the limiter last cut a pulse short
};

}  // namespace mitab

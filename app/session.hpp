#pragma once

// What the commands that run the machine have in common.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "app/command.hpp"
#include "app/run_trace.hpp"
#include "controls/script.hpp"
#include "mitab/machine.hpp"

namespace mitab {

/// --wiring, --set, --params, --fault and --cold
struct MachineFlags {
    std::string wiring_name;
    std::vector<std::string> settings;
    std::vector<std::string> parameter_files;
    std::vector<std::string> faults;
    bool cold = false;

    // Each of these adds the options of the one before it, and more.
    void add_wiring_option(std::vector<Option>& options);
    void add_parameter_options(std::vector<Option>& options);
    void add_options(std::vector<Option>& options);
    /// The wiring of --wiring, or else the script's, or else `mitab`. It is read once, and its
    /// warnings are printed then.
    const Wiring& wiring(const Script& script = {}) const;
    /// Throws InputError if the wiring is no MITAB.
    void require_mitab(std::string_view job, std::string_view advice = {}) const;
    /// Reads the files and checks the names. Warns of values outside their plausible range.
    /// The flags add to what the script asks for, and override it. `given` gains the names that
    /// they set.
    MachineOptions resolve(const Script& script = {}, std::set<std::string>* given = nullptr) const;
    /// Throws InputError if writing one of `outputs` would replace another, one of `inputs` or a
    /// file of parameters or of wiring.
    void protect(std::vector<std::string> inputs, const std::vector<std::string>& outputs,
                 const Script& script = {}) const;

private:
    mutable std::optional<Wiring> wiring_;
};

/// The machine's flags, the trace's, and --speed
struct SessionFlags {
    MachineFlags machine;
    TraceFlags trace;
    std::optional<double> speed;

    void add_options(std::vector<Option>& options);
};

/// The process's one run of the machine, paced and traced as the flags ask. An interrupt makes its
/// actions throw.
class Session {
public:
    explicit Session(const SessionFlags& flags, const Script& script = {});

    Machine& machine() { return machine_; }
    /// Completes the run's files. Call it however the run ended.
    void finish();

private:
    Machine& machine_;
    RunTrace trace_;
};

}  // namespace mitab

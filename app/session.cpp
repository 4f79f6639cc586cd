#include "app/session.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <set>

#include "app/pacing.hpp"
#include "mitab/errors.hpp"
#include "models/machine/lasting_machine.hpp"
#include "models/machine/parameter_file.hpp"
#include "models/machine/scripted.hpp"
#include "models/wiring/fault_sites.hpp"

namespace mitab {

void MachineFlags::add_wiring_option(std::vector<Option>& options) {
    options.push_back({"--wiring", &wiring_name, "FILE|NAME",
                       "Use this wiring in place of MITAB's (see mitab wirings)"});
}

void MachineFlags::add_parameter_options(std::vector<Option>& options) {
    add_wiring_option(options);
    options.push_back({"--set", &settings, "NAME=VALUE", "Change a parameter (see mitab params)"});
    options.push_back({"--params", &parameter_files, "FILE.toml",
                       "Read parameters from a file; --set overrides it"});
}

void MachineFlags::add_options(std::vector<Option>& options) {
    add_parameter_options(options);
    options.push_back({"--fault", &faults, "PART:KIND[@TIME]",
                       "Break a part, from the start or at a time (see mitab parts)"});
    options.push_back({"--cold", &cold, "", "Start switched off, with cold heaters"});
}

const Wiring& MachineFlags::wiring(const Script& script) const {
    static const Wiring standard;
    if (wiring_) return *wiring_;
    if (wiring_name.empty() && script.setup.wiring_line == 0) return standard;
    wiring_ = wiring_name.empty() ? wiring_of(script) : Wiring::load(wiring_name);
    std::error_code unknown;
    if (wiring_->is_built_in() && wiring_name != "mitab" &&
        std::filesystem::is_regular_file(wiring_name, unknown)) {
        fmt::print(stderr, "mitab: note: {0} is the built-in wiring; write ./{0} for the file\n",
                   wiring_name);
    }
    for (const WiringRemark& warning : wiring_->warnings()) {
        fmt::print(stderr, "mitab: warning: {}\n", warning.message());
    }
    return *wiring_;
}

void MachineFlags::require_mitab(std::string_view job, std::string_view advice) const {
    if (wiring().is_mitab()) return;
    throw InputError(
        fmt::format("{}: is no MITAB, as it has no 'use mitab' line, and {} needs one{}",
                    wiring().name(), job, advice));
}

MachineOptions MachineFlags::resolve(const Script& script, std::set<std::string>* given) const {
    MachineOptions options = options_for(script, wiring(script));
    std::set<std::string> names;
    for (const std::string& path : parameter_files) {
        names.merge(read_parameters(path, options.parameters));
    }
    std::string_view flag = "--set";
    try {
        for (const std::string& setting : settings) {
            names.insert(apply_setting(setting, options.parameters));
        }
        flag = "--fault";
        for (const std::string& fault : faults) options.faults.push_back(parse_fault(fault));
        check_faults(options.faults, options.wiring);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", flag, error.what()));
    }
    if (given != nullptr) given->merge(names);
    options.cold = options.cold || cold;
    const Parameters usual = options.wiring.parameters();
    for (const Parameter& p : options.parameters.all()) {
        if (p.value == usual[p.name]) continue;
        if (!options.wiring.is_mitab() && !options.wiring.uses(p.name)) {
            fmt::print(stderr, "mitab: note: nothing in {} depends on {}\n", options.wiring.name(),
                       p.name);
            continue;
        }
        if (p.plausible.holds(p.value)) continue;
        fmt::print(stderr, "mitab: note: {} = {} is outside its plausible range, {} to {}\n",
                   p.name, p.value, p.plausible.min, p.plausible.max);
    }
    return options;
}

void MachineFlags::protect(std::vector<std::string> inputs, const std::vector<std::string>& outputs,
                           const Script& script) const {
    const std::vector<std::string>& wiring_files = wiring(script).files();
    inputs.insert(inputs.end(), wiring_files.begin(), wiring_files.end());
    inputs.insert(inputs.end(), parameter_files.begin(), parameter_files.end());
    std::set<std::filesystem::path> places;
    for (const std::string& output : outputs) {
        std::error_code unknown;
        const auto place =
            std::filesystem::weakly_canonical(std::filesystem::absolute(output, unknown), unknown);
        if (!place.empty() && !std::filesystem::is_character_file(place, unknown) &&
            !places.insert(place).second) {
            throw InputError(output + ": is named for two outputs");
        }
        for (const std::string& input : inputs) {
            std::error_code missing;
            if (input != "-" && output != "-" &&
                std::filesystem::equivalent(input, output, missing)) {
                throw InputError(output + ": is also an input, and would be overwritten");
            }
        }
    }
}

void SessionFlags::add_options(std::vector<Option>& options) {
    machine.add_options(options);
    trace.add_options(options);
    options.push_back(
        {"--speed", &speed, "X", "Run at X times real time (default: as fast as possible)"});
}

Session::Session(const SessionFlags& flags, const Script& script)
    : machine_(lasting_machine(flags.machine.resolve(script))), trace_(flags.trace, machine_) {
    machine_.set_pacer([this, pace = make_pacer(flags.speed)](Time now) {
        trace_.throw_if_failed();
        return pace(now);
    });
}

void Session::finish() {
    trace_.finish();
}

}  // namespace mitab

#include "models/machine/scripted.hpp"

#include <fmt/core.h>

#include <optional>

#include "mitab/errors.hpp"
#include "models/circuits/circuits.hpp"
#include "models/wiring/fault_sites.hpp"

namespace mitab {

MachineOptions options_for(const Script& script) {
    MachineOptions options;
    options.cold = script.setup.cold;
    int number = 0;
    try {
        for (const auto& setting : script.setup.settings) {
            number = setting.line;
            options.parameters.set(setting.name, setting.value);
        }
        std::optional<Netlist> netlist;
        for (const ScriptLine& line : script.lines) {
            const auto* fault = std::get_if<Fault>(&line.step);
            if (fault == nullptr) continue;
            number = line.number;
            if (!netlist) netlist = wire_machine(options.parameters);
            locate(*fault, *netlist);
        }
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: line {}: {}", script.name, number, error.what()));
    }
    return options;
}

ScriptResult play(const Script& script, Machine& machine) {
    return play(script, machine, [&](const Fault& fault) { machine.inject(fault); });
}

}  // namespace mitab

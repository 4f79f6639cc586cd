#include "models/machine/scripted.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "models/machine/touch.hpp"
#include "models/wiring/face.hpp"
#include "models/wiring/fault_sites.hpp"

namespace mitab {
namespace {

std::string script_place(const Script& script, int line, std::string_view cause) {
    return fmt::format("{}: line {}: {}", script.name, line, cause);
}

Wiring named_wiring(const Script& script) {
    const std::string& name = script.setup.wiring_name;
    const auto& all = built_in_wirings();
    const bool built_in = std::any_of(all.begin(), all.end(), [&](const BuiltInWiring& each) {
        return each.name == lower(name);
    });
    if (built_in || !script.folder) return Wiring::built_in(name);
    return Wiring::load((std::filesystem::path(*script.folder) / name).string());
}

/// Finds, before anything runs, the lines that ask for what the wiring lacks.
class ScriptChecker {
public:
    explicit ScriptChecker(const MachineOptions& options) : options_(options) {}

    void operator()(const Fault& fault) { locate(fault, netlist()); }
    void operator()(const Begin& begun) { (*this)(begun.action); }
    void operator()(const ExpectDrum& /*expected*/) { require_face(options_.wiring.is_mitab()); }
    void operator()(const ExpectProbe& /*expected*/) {}
    void operator()(const Action& action) {
        if (const auto* knob = std::get_if<TurnKnob>(&action)) return check_knob(knob->name);
        if (is_any<SetCell, SetLight, TurnBar, SetErasers>(action))
            require_face(options_.wiring.is_mitab());
        // A MITAB is known to have every control of its face.
        if (!options_.wiring.is_mitab() ||
            is_any<PressButton, ReleaseButton, TapButton, ThrowToggle, TurnDial, RenewFuse>(
                action)) {
            touch_of(action, netlist());
        }
    }

private:
    template <class... Kinds>
    static bool is_any(const Action& action) {
        return (std::holds_alternative<Kinds>(action) || ...);
    }

    void check_knob(const std::string& name) {
        std::vector<std::string_view> knobs;
        if (options_.wiring.is_mitab()) knobs.assign(words::knobs.begin(), words::knobs.end());
        const auto known = [&](std::string_view each) {
            return std::count(knobs.begin(), knobs.end(), each) > 0;
        };
        if (known(name)) return;
        for (const PartSpec& part : netlist().parts()) {
            const auto* resistor = std::get_if<spec::Resistor>(&part.kind);
            if (resistor == nullptr || resistor->knob.empty() || known(resistor->knob)) continue;
            if (resistor->knob == name) return;
            knobs.emplace_back(resistor->knob);
        }
        if (knobs.empty()) throw InputError("the wiring has no knob");
        throw InputError(fmt::format("expected a knob ({}), but found {}", fmt::join(knobs, ", "),
                                     in_quotes(name)));
    }

    const Netlist& netlist() {
        if (!netlist_) netlist_ = options_.wiring.netlist();
        return *netlist_;
    }

    const MachineOptions& options_;
    std::optional<Netlist> netlist_;
};

}  // namespace

Wiring wiring_of(const Script& script) {
    const Script::Setup& setup = script.setup;
    if (setup.wiring_line == 0) return {};
    try {
        if (!setup.wiring_name.empty()) return named_wiring(script);
        if (setup.wiring_text.empty()) {
            throw InputError("expected a wiring's name, or its lines below, each after a |");
        }
        return Wiring::parse(setup.wiring_text, script.name + "'s wiring");
    } catch (const WiringError& error) {
        if (error.remark.file != script.name + "'s wiring") throw;
        throw WiringError({script.name, setup.wiring_line + error.remark.line, error.remark.cause});
    } catch (const InputError& error) {
        throw InputError(script_place(script, setup.wiring_line, error.what()));
    }
}

std::string wiring_lines(const Wiring& wiring) {
    if (wiring.is_built_in())
        return wiring.name() == "mitab" ? "" : "wiring " + wiring.name() + "\n";
    std::string text = wiring.whole_text();
    if (!text.empty() && text.back() == '\n') text.pop_back();
    std::string lines = "wiring\n";
    for (const std::string_view line : split(text, '\n')) {
        lines.append(line.empty() ? "|" : "| ").append(line).push_back('\n');
    }
    return lines;
}

MachineOptions options_for(const Script& script) {
    return options_for(script, wiring_of(script));
}

MachineOptions options_for(const Script& script, const Wiring& wiring) {
    MachineOptions options{wiring.parameters(), {}, script.setup.cold, wiring};
    int number = 0;
    try {
        for (const auto& setting : script.setup.settings) {
            number = setting.line;
            options.parameters.set(setting.name, setting.value);
        }
        ScriptChecker checker(options);
        for (const ScriptLine& line : script.lines) {
            number = line.number;
            std::visit(checker, line.step);
        }
    } catch (const InputError& error) {
        throw InputError(script_place(script, number, error.what()));
    }
    return options;
}

ScriptResult play(const Script& script, Machine& machine) {
    for (const ScriptLine& line : script.lines) {
        try {
            if (const auto* wanted = std::get_if<ExpectProbe>(&line.step))
                machine.find_probe(wanted->probe);
        } catch (const InputError& error) {
            throw InputError(script_place(script, line.number, error.what()));
        }
    }
    return play(
        script, machine, [&](const Fault& fault) { machine.inject(fault); },
        [&](const std::string& probe) { return machine.read(machine.find_probe(probe)); });
}

}  // namespace mitab

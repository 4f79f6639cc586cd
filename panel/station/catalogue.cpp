#include "panel/station/catalogue.hpp"

#include <algorithm>

#include "common/strings.hpp"
#include "controls/words.hpp"
#include "models/machine/touch.hpp"
#include "panel/session/instruments.hpp"
#include "panel/station/json.hpp"
#include "solver/examples/examples.hpp"

namespace mitab::panel {
namespace {

constexpr std::size_t most_fittings = 1000;

/// The wiring's word for a part that can be worked or watched; empty for any other.
std::string_view fitting_type(const PartSpec& part) {
    if (const auto* control = std::get_if<spec::Switch>(&part.kind)) {
        return is_button(*control) ? "button" : "switch";
    }
    if (std::holds_alternative<spec::Dial>(part.kind)) return "dial";
    if (std::holds_alternative<spec::Fuse>(part.kind)) return "fuse";
    if (std::holds_alternative<spec::Lamp>(part.kind)) return "lamp";
    if (std::holds_alternative<spec::Relay>(part.kind)) return "relay";
    if (std::holds_alternative<spec::Thyratron>(part.kind)) return "tube";
    return part.magnet() != nullptr ? "counter" : "";
}

bool is_behind_the_face(const PartSpec& part) {
    return part.magnet() != nullptr || std::holds_alternative<spec::Thyratron>(part.kind);
}

std::vector<PartId> fittings_of(const Machine& machine) {
    const Wiring& wiring = machine.wiring();
    if (wiring.is_built_in() && wiring.name() == Wiring().name()) return {};
    const Netlist standard = wiring.is_mitab() ? Wiring().netlist() : Netlist();
    const std::vector<PartSpec>& parts = machine.netlist().parts();
    std::vector<PartId> ids;
    for (PartId id = 0; id < parts.size(); ++id) {
        if (fitting_type(parts[id]).empty() || standard.part_named(parts[id].name)) continue;
        if (!wiring.is_mitab() || !is_behind_the_face(parts[id])) ids.push_back(id);
    }
    std::stable_partition(ids.begin(), ids.end(),
                          [&](PartId id) { return !is_behind_the_face(parts[id]); });
    ids.resize(std::min(ids.size(), most_fittings));
    return ids;
}

std::vector<std::string> knobs_of(const Machine& machine) {
    std::vector<std::string> knobs;
    if (machine.wiring().is_mitab()) knobs.assign(words::knobs.begin(), words::knobs.end());
    for (const PartSpec& part : machine.netlist().parts()) {
        const auto* resistor = std::get_if<spec::Resistor>(&part.kind);
        if (resistor == nullptr || resistor->knob.empty()) continue;
        if (std::count(knobs.begin(), knobs.end(), resistor->knob) == 0) {
            knobs.push_back(resistor->knob);
        }
    }
    return knobs;
}

void list_built_ins(Json& all) {
    for (const Example& example : examples()) {
        all["examples"].push_back({{"name", example.name},
                                   {"description", example.description},
                                   {"text", example.text},
                                   {"maximize", example.maximize}});
    }
    for (const MethodInfo& method : methods()) {
        all["methods"].push_back({{"name", method.name}, {"description", method.description}});
    }
    for (const auto& [name, category, description] : built_in_wirings()) {
        all["wirings"].push_back(
            {{"name", name}, {"category", category}, {"description", description}});
    }
}

Json wiring_object(const Wiring& wiring) {
    Json warnings = Json::array();
    for (const auto& [file, line, cause] : wiring.warnings()) {
        warnings.push_back({{"file", file}, {"line", line}, {"cause", cause}});
    }
    return {{"name", wiring.name()},
            {"description", wiring.description()},
            {"built_in", wiring.is_built_in()},
            {"is_mitab", wiring.is_mitab()},
            {"warnings", warnings}};
}

Json fitting_object(const PartSpec& part) {
    Json object{
        {"name", part.name}, {"type", fitting_type(part)}, {"description", part.description}};
    if (const auto* control = std::get_if<spec::Switch>(&part.kind)) {
        object["positions"] = control->positions;
    }
    return object;
}

}  // namespace

Catalogue::Catalogue(const Machine& machine)
    : fittings_(fittings_of(machine)),
      knobs_(knobs_of(machine)),
      dial_(probe_named(machine, dial_probe)) {}

std::string catalogue_json(const Machine& machine, const Catalogue& catalogue, int machine_number) {
    constexpr words::List<3> kinds{"bit", "integer", "real"};
    Json all{{"machine", machine_number},
             {"wiring", wiring_object(machine.wiring())},
             {"knobs", catalogue.knobs()}};
    list_built_ins(all);
    Json& probes = all["probes"] = Json::array();
    for (const Probe& probe : machine.probes()) {
        probes.push_back({{"name", probe.name},
                          {"kind", words::of(kinds, probe.kind)},
                          {"unit", probe.unit},
                          {"description", probe.description}});
    }
    Json& parts = all["parts"] = Json::array();
    for (const PartInfo& part : machine.netlist().parts_list()) {
        if (part.faults.empty()) continue;
        parts.push_back({{"name", part.name},
                         {"type", part.type},
                         {"description", part.description},
                         {"evidence", part.evidence},
                         {"section", part.section},
                         {"faults", part.faults}});
    }
    Json& fittings = all["fittings"] = Json::array();
    for (const PartId id : catalogue.fittings()) {
        fittings.push_back(fitting_object(machine.netlist().parts()[id]));
    }
    return json_text(all);
}

}  // namespace mitab::panel

#include "mitab/netlist.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

std::vector<int> terminals_on_each_net(const Netlist& netlist) {
    std::vector<int> uses(netlist.nets().size());
    for (const ContactSpec& each : netlist.contacts()) {
        ++uses[each.ends.from];
        ++uses[each.ends.to];
    }
    for (const PartSpec& part : netlist.parts()) {
        for (const NetId id : terminals(part)) ++uses[id];
    }
    return uses;
}

}  // namespace

std::string_view name_of(Evidence evidence) {
    constexpr std::array<std::string_view, 4> names{"unmarked", "stated", "inferred", "assumed"};
    return names.at(static_cast<std::size_t>(evidence));
}

const spec::Magnet* PartSpec::magnet() const {
    if (const auto* relay = std::get_if<spec::Relay>(&kind)) return &relay->magnet;
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&kind)) return &stepper->magnet;
    if (const auto* drum = std::get_if<spec::Teleregister>(&kind)) return &drum->magnet;
    return nullptr;
}

Positions PartSpec::resting() const {
    if (const auto* toggle = std::get_if<spec::Switch>(&kind)) return position(toggle->normal);
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&kind)) {
        return spec::SteppingSwitch::released | position(stepper->steps);
    }
    return std::holds_alternative<spec::Dial>(kind) ? spec::Dial::cam_closed : position(0);
}

Netlist::Netlist() {
    for (const char* name : {"ground", "line", "supply_24", "supply_48", "supply_12"}) net(name);
}

void Netlist::reserve(std::size_t parts) {
    parts_.reserve(parts);
    part_ids_.reserve(parts);
    nets_.reserve(parts);
    net_ids_.reserve(parts);
    contacts_.reserve(2 * parts);
}

NetId Netlist::net(const std::string& name) {
    const auto [entry, added] = net_ids_.try_emplace(name, nets_.size());
    if (added) nets_.push_back({name, circuit_});
    return entry->second;
}

NetSpec& Netlist::describe(const std::string& net_name, std::string_view description) {
    NetSpec& described = nets_[net(net_name)];
    described.circuit = circuit_;
    described.description = description;
    return described;
}

PartSpec& Netlist::add(std::string name, std::string_view description, PartSpec::Kind kind) {
    if (!part_ids_.try_emplace(name, parts_.size()).second) {
        throw InputError("two parts are named " + in_quotes(name));
    }
    return parts_.emplace_back(PartSpec{std::move(name), circuit_, description, std::move(kind)});
}

ContactSpec& Netlist::contact(std::string owner, std::string label, spec::Ends ends,
                              Positions closed) {
    return contacts_.emplace_back(
        ContactSpec{std::move(owner), std::move(label), circuit_, ends, closed});
}

std::string_view Netlist::keep(std::string text) {
    const auto kept = std::make_shared<const std::string>(std::move(text));
    keep_alive(kept);
    return *kept;
}

std::optional<PartId> Netlist::part_named(const std::string& name) const {
    const auto entry = part_ids_.find(name);
    return entry == part_ids_.end() ? std::nullopt : std::optional(entry->second);
}

PartId Netlist::find_part(const std::string& name) const {
    if (const auto id = part_named(name)) return *id;
    throw InputError("no part is named " + in_quotes(name));
}

NetId Netlist::find_net(const std::string& name) const {
    const auto entry = net_ids_.find(name);
    if (entry == net_ids_.end()) throw InputError("no net is named " + in_quotes(name));
    return entry->second;
}

std::vector<NetId> Netlist::wires() const {
    const bool supplied = std::any_of(parts_.begin(), parts_.end(), [](const PartSpec& part) {
        return std::holds_alternative<spec::Supply>(part.kind);
    });
    const std::vector<int> uses = terminals_on_each_net(*this);
    std::vector<NetId> ids;
    for (NetId id = ground_net + 1; id < nets_.size(); ++id) {
        if (id >= source_net_count || (!supplied && uses[id] > 0)) ids.push_back(id);
    }
    return ids;
}

std::vector<std::string> Netlist::loose_ends() const {
    const std::vector<int> uses = terminals_on_each_net(*this);
    std::vector<std::string> names;
    for (const NetId id : wires()) {
        if (uses[id] < 2) names.push_back(nets_[id].name);
    }
    return names;
}

std::vector<NetId> terminals(const PartSpec& part) {
    std::vector<NetId> ids;
    const auto add = [&](spec::Ends ends) { ids.insert(ids.end(), {ends.from, ends.to}); };
    if (const spec::Magnet* magnet = part.magnet()) {
        for (const spec::Ends winding : magnet->windings) add(winding);
        for (const spec::Winding& winding : magnet->further) add(winding.ends);
    } else if (const auto* resistor = std::get_if<spec::Resistor>(&part.kind)) {
        add(resistor->ends);
    } else if (const auto* capacitor = std::get_if<spec::Capacitor>(&part.kind)) {
        add(capacitor->ends);
    } else if (const auto* lamp = std::get_if<spec::Lamp>(&part.kind)) {
        add(lamp->ends);
    } else if (const auto* tube = std::get_if<spec::Thyratron>(&part.kind)) {
        ids = {tube->anode,  tube->cathode, tube->grid,
               tube->shield, tube->heater,  tube->heater_return};
    } else if (const auto* supply = std::get_if<spec::Supply>(&part.kind)) {
        ids = {supply->dc_primary, supply->lamp_primary};
    } else if (const auto* battery = std::get_if<spec::Battery>(&part.kind)) {
        add(battery->ends);
    } else if (const auto* alternator = std::get_if<spec::Alternator>(&part.kind)) {
        add(alternator->ends);
    } else if (const auto* inductor = std::get_if<spec::Inductor>(&part.kind)) {
        add(inductor->ends);
    } else if (const auto* diode = std::get_if<spec::Diode>(&part.kind)) {
        add(diode->ends);
    } else if (const auto* bridge = std::get_if<spec::Rectifier>(&part.kind)) {
        add(bridge->input);
        add(bridge->output);
    } else if (const auto* transformer = std::get_if<spec::Transformer>(&part.kind)) {
        add(transformer->primary);
        add(transformer->secondary);
    }
    return ids;
}

}  // namespace mitab

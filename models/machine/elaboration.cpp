#include "models/machine/elaboration.hpp"

#include <algorithm>
#include <cctype>
#include <functional>
#include <string>
#include <unordered_map>

#include "common/strings.hpp"
#include "models/parts/dial.hpp"
#include "models/parts/diode.hpp"
#include "models/parts/fuse.hpp"
#include "models/parts/lamp.hpp"
#include "models/parts/passives.hpp"
#include "models/parts/relay.hpp"
#include "models/parts/stepping_switch.hpp"
#include "models/parts/supply.hpp"
#include "models/parts/switch.hpp"
#include "models/parts/teleregister.hpp"
#include "models/parts/thyratron.hpp"

namespace mitab {
namespace {

/// A name that SystemC takes for a child of the module being built. A dot would part the hierarchy.
std::string module_name(std::string_view wanted, const sc_core::sc_object& parent) {
    std::string name(wanted.empty() ? "unnamed" : wanted);
    std::replace_if(
        name.begin(), name.end(), [](unsigned char c) { return c == '.' || std::isspace(c) != 0; },
        '_');
    while (sc_core::sc_find_object((parent.name() + ("." + name)).c_str()) != nullptr) name += '_';
    return name;
}

/// The module for each kind of part.
struct PartMaker {
    const parts::Socket& socket;
    const sc_core::sc_object& parent;

    template <class Module, class Spec>
    std::unique_ptr<parts::Part> make(const Spec& spec) const {
        return std::make_unique<Module>(module_name(socket.spec.name, parent).c_str(), socket,
                                        spec);
    }

    auto operator()(const spec::Relay& s) const { return make<parts::Relay>(s); }
    auto operator()(const spec::SteppingSwitch& s) const { return make<parts::SteppingSwitch>(s); }
    auto operator()(const spec::Teleregister& s) const { return make<parts::Teleregister>(s); }
    auto operator()(const spec::Switch& s) const { return make<parts::Switch>(s); }
    auto operator()(const spec::Dial& s) const { return make<parts::Dial>(s); }
    auto operator()(const spec::Thyratron& s) const { return make<parts::Thyratron>(s); }
    auto operator()(const spec::Resistor& s) const { return make<parts::Resistor>(s); }
    auto operator()(const spec::Capacitor& s) const { return make<parts::Capacitor>(s); }
    auto operator()(const spec::Lamp& s) const { return make<parts::Lamp>(s); }
    auto operator()(const spec::Fuse& s) const { return make<parts::Fuse>(s); }
    auto operator()(const spec::Supply& s) const { return make<parts::Supply>(s); }
    auto operator()(const spec::Battery& s) const { return make<parts::Battery>(s); }
    auto operator()(const spec::Alternator& s) const { return make<parts::Alternator>(s); }
    auto operator()(const spec::Inductor& s) const { return make<parts::Inductor>(s); }
    auto operator()(const spec::Diode& s) const { return make<parts::Diode>(s); }
    auto operator()(const spec::Rectifier& s) const { return make<parts::Rectifier>(s); }
    auto operator()(const spec::Transformer& s) const { return make<parts::Transformer>(s); }
};

/// A level of the hierarchy, holding whatever `fill` builds.
struct Subassembly final : sc_core::sc_module {
    Subassembly(const sc_core::sc_module_name& name,
                const std::function<void(const sc_object&)>& fill)
        : sc_module(name) {
        fill(*this);
    }
};

std::size_t nets_inside_parts(const Netlist& netlist) {
    const auto supply = [](const PartSpec& part) {
        return std::holds_alternative<spec::Supply>(part.kind);
    };
    return parts::Supply::own_nets *
           std::count_if(netlist.parts().begin(), netlist.parts().end(), supply);
}

/// Keeps the first probe of each name. An alias takes the place of the probe that has its name.
parts::ProbeList settle_names(parts::ProbeList all, const std::vector<ProbeAlias>& aliases) {
    parts::ProbeList list;
    list.probes.reserve(all.probes.size() + aliases.size());  // the map points into them
    list.clips.reserve(list.probes.capacity());
    std::unordered_map<std::string_view, std::size_t> places(list.probes.capacity());
    for (std::size_t i = 0; i < all.probes.size(); ++i) {
        list.probes.push_back(std::move(all.probes[i]));
        if (places.emplace(list.probes.back().name, list.clips.size()).second) {
            list.clips.push_back(std::move(all.clips[i]));
        } else {
            list.probes.pop_back();
        }
    }
    parts::ProbeList named;
    for (const ProbeAlias& alias : aliases) {
        std::string target = alias.probe;
        std::replace(target.begin(), target.end(), '.', '_');
        const auto found = places.find(target);
        if (found == places.end()) {
            throw InputError("the probe " + in_quotes(alias.name) + " stands for " +
                             in_quotes(alias.probe) + ", which the circuit lacks");
        }
        Probe probe = list.probes[found->second];
        probe.name = alias.name;
        probe.scope = alias.circuit;
        probe.standard = alias.traced;
        if (!alias.description.empty()) probe.description = alias.description;
        named.add(std::move(probe), list.clips[found->second]);
    }
    for (std::size_t i = 0; i < named.probes.size(); ++i) {
        const auto taken = places.extract(named.probes[i].name);
        if (taken.empty()) {
            list.add(std::move(named.probes[i]), std::move(named.clips[i]));
        } else {
            list.probes[taken.mapped()] = std::move(named.probes[i]);
            list.clips[taken.mapped()] = std::move(named.clips[i]);
        }
    }
    return list;
}

}  // namespace

Elaboration::Elaboration(const Netlist& netlist)
    : harness("harness", netlist, nets_inside_parts(netlist)), parts(netlist.parts().size()) {
    const std::vector<PartSpec>& specs = netlist.parts();
    std::vector<std::vector<parts::Spring>> springs(specs.size());
    for (std::size_t i = 0; i < netlist.contacts().size(); ++i) {
        const ContactSpec& contact = netlist.contacts()[i];
        springs[netlist.find_part(contact.owner)].push_back({&harness.contact(i), contact.closed});
    }
    for (PartId first = 0; first < specs.size(); ++first) {
        if (parts[first]) continue;
        const std::string_view circuit = specs[first].circuit;
        const std::string name = module_name(circuit, *harness.get_parent_object());
        circuits.push_back(
            std::make_unique<Subassembly>(name.c_str(), [&](const sc_core::sc_object& parent) {
                for (PartId id = first; id < specs.size(); ++id) {
                    if (specs[id].circuit != circuit) continue;
                    const parts::Socket socket{harness, specs[id], std::move(springs[id])};
                    parts[id] = std::visit(PartMaker{socket, parent}, specs[id].kind);
                }
            }));
    }
    harness.preset([&] {
        for (const auto& part : parts) part->start();
    });
}

parts::ProbeList Elaboration::list_probes(const Netlist& netlist) {
    parts::ProbeList list;
    const std::size_t about =
        3 * parts.size() + 2 * netlist.nets().size() + netlist.contacts().size();
    list.probes.reserve(about);
    list.clips.reserve(about);
    for (const auto& each : parts) each->add_probes(list);
    const std::vector<NetId> wires = netlist.wires();
    for (const NetId id : wires) {
        const NetSpec& net = netlist.nets()[id];
        const bool standard = !net.description.empty();
        list.add({net.name, std::string(net.circuit), ProbeKind::bit, "",
                  std::string(standard ? net.description : "net"), standard},
                 parts::Clip{nullptr, {}, static_cast<network::Index>(id)});
    }
    for (std::size_t i = 0; i < netlist.contacts().size(); ++i) {
        const ContactSpec& contact = netlist.contacts()[i];
        list.add({"contact_" + contact.name(), std::string(contact.circuit), ProbeKind::bit, "",
                  "contact", false},
                 harness.contact(i).conducts);
    }
    for (const NetId id : wires) {
        const NetSpec& net = netlist.nets()[id];
        list.add(
            {net.name + "_v", std::string(net.circuit), ProbeKind::real, "V", "to ground", false},
            [id](parts::Reading& reading) { reading.sum.add_volts(id); });
    }
    for (const auto& each : parts) each->add_current_probes(list);
    return settle_names(std::move(list), netlist.aliases());
}

}  // namespace mitab

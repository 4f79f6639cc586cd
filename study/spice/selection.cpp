#include "study/spice/selection.hpp"

#include <algorithm>
#include <cmath>

namespace mitab {
namespace {

/// The nets that closed contacts join to any of the first ones, without passing through a source.
std::vector<bool> reached_from(std::initializer_list<NetId> first, const Netlist& netlist,
                               const std::vector<bool>& closed) {
    std::vector<bool> reached(netlist.nets().size());
    for (const NetId id : first) reached[id] = true;
    for (bool grew = true; grew;) {
        grew = false;
        for (std::size_t i = 0; i < closed.size(); ++i) {
            const auto [a, b] = netlist.contacts()[i].ends;
            const NetId next = reached[a] ? b : a;
            if (!closed[i] || reached[a] == reached[b] || next < source_net_count) continue;
            reached[next] = grew = true;
        }
    }
    return reached;
}

/// Drops contacts that lead nowhere.
void trim_dead_ends(const Netlist& netlist, Selection& selection) {
    for (bool trimmed = true; trimmed;) {
        std::vector<int> uses(netlist.nets().size());
        for (PartId id = 0; id < selection.parts.size(); ++id) {
            if (!selection.parts[id]) continue;
            for (const NetId net : terminals(netlist.parts()[id])) ++uses[net];
        }
        for (std::size_t i = 0; i < selection.contacts.size(); ++i) {
            uses[netlist.contacts()[i].ends.from] += selection.contacts[i];
            uses[netlist.contacts()[i].ends.to] += selection.contacts[i];
        }
        trimmed = false;
        for (std::size_t i = 0; i < selection.contacts.size(); ++i) {
            const ContactSpec& contact = netlist.contacts()[i];
            if (!selection.contacts[i] || contact.circuit != "matrix") continue;
            if (uses[contact.ends.from] > 1 && uses[contact.ends.to] > 1) continue;
            selection.contacts[i] = false;
            trimmed = true;
        }
    }
}

}  // namespace

Selection select_parts(const Netlist& netlist, const HandLog& log) {
    const std::vector<PartSpec>& parts = netlist.parts();
    Selection selection{{}, {}, std::vector<bool>(netlist.contacts().size())};
    for (const PartSpec& part : parts) {
        const bool by_hand = std::holds_alternative<spec::Switch>(part.kind);
        selection.moves.push_back(by_hand ? !log.of(part.name).empty() : part.circuit != "matrix");
    }
    selection.parts = selection.moves;
    const bool any_grounded =
        std::any_of(log.faults.begin(), log.faults.end(),
                    [](const Fault& fault) { return fault.kind == "grounded"; });

    for (bool grew = true; grew;) {
        for (std::size_t i = 0; i < selection.contacts.size(); ++i) {
            const ContactSpec& contact = netlist.contacts()[i];
            const PartId owner = netlist.find_part(contact.owner);
            selection.contacts[i] = selection.moves[owner] ||
                                    (contact.closed & parts[owner].resting()) != 0 ||
                                    std::isfinite(log.fault_time(contact.name(), "welded"));
        }
        std::vector<bool> grounded = reached_from({ground_net}, netlist, selection.contacts);
        for (NetId id = 0; any_grounded && id < grounded.size(); ++id) {
            const std::string wire = "wire." + netlist.nets()[id].name;
            if (std::isinf(log.fault_time(wire, "grounded"))) continue;
            const std::vector<bool> more = reached_from({id}, netlist, selection.contacts);
            std::transform(more.begin(), more.end(), grounded.begin(), grounded.begin(),
                           std::logical_or<>());
        }
        const std::vector<bool> fed = reached_from({supply_24_net, supply_48_net, supply_12_net},
                                                   netlist, selection.contacts);
        grew = false;
        for (PartId id = 0; id < parts.size(); ++id) {
            const std::vector<NetId> ends = terminals(parts[id]);
            if (selection.parts[id] || ends.empty() || !fed[ends[0]] || !grounded[ends[1]])
                continue;
            selection.parts[id] = selection.moves[id] = grew = true;
        }
    }
    trim_dead_ends(netlist, selection);
    return selection;
}

}  // namespace mitab

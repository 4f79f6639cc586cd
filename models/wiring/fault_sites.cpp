#include "models/wiring/fault_sites.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

constexpr std::array<std::string_view, 9> fault_kind_names{
    "open-coil", "stuck", "welded", "open", "cut", "grounded", "dead", "leaky", "blown"};

struct PartType {
    std::string_view name;
    std::vector<std::string_view> faults;
};

const PartType& type_of(const PartSpec& part) {
    // In the order of PartSpec::Kind.
    static const std::array<PartType, std::variant_size_v<PartSpec::Kind>> types{{
        {"relay", {"open-coil", "stuck"}},
        {"stepping switch", {"open-coil", "stuck"}},
        {"teleregister", {"open-coil", "stuck"}},
        {"switch", {"stuck"}},
        {"dial", {"stuck"}},
        {"thyratron", {"dead"}},
        {"resistor", {"open"}},
        {"capacitor", {"leaky"}},
        {"lamp", {"open"}},
        {"fuse", {"blown"}},
        {"supply", {"dead"}},
        {"battery", {"dead"}},
        {"alternator", {"dead"}},
        {"inductor", {"open"}},
        {"diode", {"open"}},
        {"rectifier", {"open"}},
        {"transformer", {"open"}},
    }};
    return types.at(part.kind.index());
}

std::string_view evidence_of(const Origin& origin) {
    return origin.evidence == Evidence::unmarked ? "" : name_of(origin.evidence);
}

}  // namespace

std::vector<PartInfo> Netlist::parts_list() const {
    std::vector<PartInfo> list;
    for (const PartSpec& part : parts_) {
        const PartType& type = type_of(part);
        list.push_back({part.name, std::string(type.name), std::string(part.circuit),
                        std::string(part.description), type.faults, evidence_of(part.origin),
                        std::string(part.origin.section)});
    }
    for (const ContactSpec& each : contacts_) {
        std::string description = nets_[each.ends.from].name + " to " + nets_[each.ends.to].name;
        if (!each.description.empty()) description.append(": ").append(each.description);
        list.push_back({each.name(),
                        "contact",
                        std::string(each.circuit),
                        std::move(description),
                        {"welded", "open"},
                        evidence_of(each.origin),
                        std::string(each.origin.section)});
    }
    for (const NetId id : wires()) {
        const NetSpec& wire = nets_[id];
        list.push_back({"wire." + wire.name,
                        "wire",
                        std::string(wire.circuit),
                        std::string(wire.description),
                        {"cut"}});
        // The line is an ideal source, so a short across it has no meaning in the model.
        if (!wire.mains) list.back().faults.emplace_back("grounded");
    }
    return list;
}

FaultSite locate(const Fault& fault, const Netlist& netlist) {
    const std::vector<PartInfo> list = netlist.parts_list();
    const auto part = std::find_if(list.begin(), list.end(),
                                   [&](const PartInfo& each) { return each.name == fault.part; });
    if (part == list.end()) {
        std::vector<std::string_view> names;
        names.reserve(list.size());
        for (const PartInfo& each : list) names.emplace_back(each.name);
        throw InputError(fmt::format("no part is named {}{} ('mitab parts' lists them)",
                                     in_quotes(fault.part), suggestion(fault.part, names)));
    }
    if (std::count(part->faults.begin(), part->faults.end(), fault.kind) == 0) {
        throw InputError(fmt::format("{} has no fault {}; it can be {}", fault.part,
                                     in_quotes(fault.kind), fmt::join(part->faults, " or ")));
    }
    const auto kind = static_cast<FaultKind>(
        std::find(fault_kind_names.begin(), fault_kind_names.end(), fault.kind) -
        fault_kind_names.begin());
    auto index = static_cast<std::size_t>(part - list.begin());
    if (index < netlist.parts().size()) return {FaultSite::On::part, index, kind};
    index -= netlist.parts().size();
    if (index < netlist.contacts().size()) return {FaultSite::On::contact, index, kind};
    return {FaultSite::On::wire, netlist.wires()[index - netlist.contacts().size()], kind};
}

void check_faults(const std::vector<Fault>& faults, const Wiring& wiring) {
    if (faults.empty()) return;
    const Netlist netlist = wiring.netlist();
    for (const Fault& fault : faults) locate(fault, netlist);
}

}  // namespace mitab

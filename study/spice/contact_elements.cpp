#include <fmt/format.h>

#include <cmath>

#include "study/spice/elements.hpp"

namespace mitab {
namespace {

/// True while the node's value is one of the positions from `first` to `last` that are in the set.
std::string at_any(const std::string& node, Positions closed, int first, int last) {
    std::vector<std::string> runs;
    for (int low = first; low <= last; ++low) {
        if ((closed & position(low)) == 0) continue;
        int high = low;
        while (high < last && (closed & position(high + 1)) != 0) ++high;
        runs.push_back(
            fmt::format("abs(v({})-{:g})<{:g}", node, (low + high) / 2.0, (high - low + 1) / 2.0));
        low = high;
    }
    return fmt::format("{}", fmt::join(runs, "\n+ || "));
}

const spec::Bounce& bounce_of(const PartSpec& part) {
    static const spec::Bounce none;
    if (const auto* relay = std::get_if<spec::Relay>(&part.kind)) return relay->bounce;
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&part.kind)) return stepper->bounce;
    if (const auto* toggle = std::get_if<spec::Switch>(&part.kind)) return toggle->bounce;
    if (const auto* dial = std::get_if<spec::Dial>(&part.kind)) return dial->bounce;
    return none;
}

}  // namespace

std::string ElementWriter::held_closed(const PartSpec& owner, Positions closed) const {
    const std::string name = spice_name(owner.name);
    const auto stroke = [&](char relation, double point) {
        return fmt::format("v({}_stroke){}{:g}", name, relation, point);
    };
    if (const auto* relay = std::get_if<spec::Relay>(&owner.kind)) {
        return closed == spec::Relay::up ? stroke('>', relay->magnet.far_point)
                                         : stroke('<', relay->magnet.near_point);
    }
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&owner.kind)) {
        return closed == spec::SteppingSwitch::released
                   ? stroke('<', stepper->magnet.far_point)
                   : at_any(name + "_at", closed, 1, stepper->steps);
    }
    if (const auto* drum = std::get_if<spec::Teleregister>(&owner.kind)) {
        return at_any(name + "_at", closed, 0, drum->faces - 1);
    }
    if (const auto* toggle = std::get_if<spec::Switch>(&owner.kind)) {
        return at_any(name + "_at", closed, 0, static_cast<int>(toggle->positions.size()) - 1);
    }
    if (std::holds_alternative<spec::Dial>(owner.kind)) {
        return fmt::format("v({}_{}_cam)>0.5", name,
                           closed == spec::Dial::off_normal ? "off_normal" : "pulse");
    }
    return fmt::format("v({}_whole)>0.5", name);
}

std::string ElementWriter::bouncing(const PartSpec& owner, const std::string& held,
                                    const spec::Bounce& bounce) {
    const auto [entry, added] = bouncing_nodes_.try_emplace(held);
    if (!added) return entry->second;
    const std::string& node = entry->second =
        fmt::format("{}_springs{}", spice_name(owner.name), ++serial_);
    if (bounce.empty()) {
        text_ += fmt::format("B{0} {0} 0 v={1}\n", node, held);
        return node;
    }
    text_ +=
        fmt::format("B{0}_held {0}_held 0 v={1}\nX{0} {0}_held {0}_ms stopwatch\n", node, held);
    text_ += fmt::format("B{0} {0} 0 v=v({0}_held)", node);
    for (std::size_t i = 0; i < bounce.size(); i += 2) {
        text_ += fmt::format("*(abs(v({}_ms)-{:.4f})>{:.4f})", node,
                             500 * (bounce[i + 1] + bounce[i]), 500 * (bounce[i + 1] - bounce[i]));
    }
    text_ += "\n";
    return node;
}

void ElementWriter::contact(const ContactSpec& contact, bool owner_moves) {
    const PartSpec& owner = netlist_.parts()[netlist_.find_part(contact.owner)];
    const std::string name = spice_name(contact.name());
    // A fuse's element lies beyond its current sensor.
    const std::string from = std::holds_alternative<spec::Fuse>(owner.kind)
                                 ? spice_name(owner.name) + "_cap"
                                 : net(contact.ends.from);
    const std::string to = net(contact.ends.to);
    const double welded = log_.fault_time(contact.name(), "welded");
    double opened = log_.fault_time(contact.name(), "open");
    for (const NetId id : {contact.ends.from, contact.ends.to}) {
        opened = std::min(opened, log_.fault_time("wire." + netlist_.nets()[id].name, "cut"));
    }
    const bool faulty = std::isfinite(std::min(welded, opened));
    if (!owner_moves && !faulty) {
        text_ += fmt::format("R{} {} {} 0.002\n", name, from, to);
        return;
    }

    std::string control;
    if (owner_moves)
        control = bouncing(owner, held_closed(owner, contact.closed), bounce_of(owner));
    if (faulty) {
        const std::string sound = owner_moves                               ? "v(" + control + ")"
                                  : (contact.closed & owner.resting()) != 0 ? "1"
                                                                            : "0";
        control = name + "_faulty";
        text_ += fmt::format("B{0} {0} 0 v=time<{1:g} && (time>={2:g} || {3}>0.5)\n", control,
                             std::min(opened, 1e99), std::min(welded, 1e99), sound);
    }
    text_ += fmt::format("S{} {} {} {} 0 contact\n", name, from, to, control);
    probe_nodes_["contact_" + name] = control;
}

void ElementWriter::wire_faults(double short_ohms) {
    for (NetId id = source_net_count; id < netlist_.nets().size(); ++id) {
        const double time = log_.fault_time("wire." + net(id), "grounded");
        if (std::isinf(time)) continue;
        text_ += fmt::format("* A short to ground\nB{0}_short {0} 0 i=(time>={1})*v({0})/{2:g}\n",
                             net(id), time, short_ohms);
    }
}

}  // namespace mitab

#include <fmt/format.h>

#include <cmath>

#include "study/spice/elements.hpp"

namespace mitab {
namespace {

/// The conditions, of which one must hold, under which a mechanism is at one of `closed`.
std::vector<std::string> conditions(const PartSpec& owner, const Linkage& nodes, Positions closed) {
    std::vector<std::string> result;
    const auto when = [&](Positions positions, const std::string& condition) {
        if ((closed & positions) != 0) result.push_back(condition);
    };
    const auto stroke = [&](const char* relation, double point) {
        return fmt::format("v({}){}{:.9g}", nodes.stroke, relation, point);
    };
    const auto wiping = [&](int first, int last) {
        for (int low = first; low <= last; ++low) {
            if ((closed & position(low)) == 0) continue;
            int high = low;
            while (high < last && (closed & position(high + 1)) != 0) ++high;
            result.push_back(fmt::format("abs(v({})-{:g})<{:g}", nodes.at, (low + high) / 2.0,
                                         (high - low + 1) / 2.0));
            low = high;
        }
    };
    if (const auto* relay = std::get_if<spec::Relay>(&owner.kind)) {
        const spec::Magnet& magnet = relay->magnet;
        when(spec::Relay::down, stroke("<", magnet.near_point));
        when(spec::Relay::moving,
             stroke(">=", magnet.near_point) + " && " + stroke("<=", magnet.far_point));
        when(spec::Relay::up, stroke(">", magnet.far_point));
    } else if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&owner.kind)) {
        when(spec::SteppingSwitch::released, stroke("<=", stepper->magnet.far_point));
        when(spec::SteppingSwitch::cocked, stroke(">", stepper->magnet.far_point));
        wiping(1, stepper->steps);
    } else if (const auto* drum = std::get_if<spec::Teleregister>(&owner.kind)) {
        wiping(0, drum->faces - 1);
    } else if (std::holds_alternative<spec::Fuse>(owner.kind)) {
        when(spec::Fuse::whole, fmt::format("v({})<=0.5", nodes.at));
        when(spec::Fuse::blown, fmt::format("v({})>0.5", nodes.at));
    }
    if (result.empty()) result.emplace_back("0");
    return result;
}

const spec::Bounce& bounce_of(const PartSpec& part) {
    static const spec::Bounce none;
    if (const auto* relay = std::get_if<spec::Relay>(&part.kind)) return relay->bounce;
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&part.kind)) return stepper->bounce;
    if (const auto* toggle = std::get_if<spec::Switch>(&part.kind)) return toggle->bounce;
    if (const auto* dial = std::get_if<spec::Dial>(&part.kind)) return dial->bounce;
    return none;
}

/// A node that follows `held`, with rebounds after each rise.
std::string rebounding(Sheet& sheet, const std::string& stem, const std::string& held,
                       const spec::Bounce& bounce) {
    const std::string ms = sheet.node(stem + "_ms");
    sheet.element('X', ms, "{} {} stopwatch most={:.4f}", held, ms, 1e3 * bounce.back() + 0.1);
    for (const double edge : bounce) {
        sheet.element('X', stem + "_edge", "{} watch at={:.4f} gain=50", ms, 1e3 * edge);
    }
    std::string touching = fmt::format("v({})", held);
    for (std::size_t i = 0; i + 1 < bounce.size(); i += 2) {
        touching += fmt::format("*(v({0})<{1:.4f} || v({0})>{2:.4f})", ms, 1e3 * bounce[i],
                                1e3 * bounce[i + 1]);
    }
    std::string node = sheet.node(stem);
    sheet.element('B', node, "{} 0 v={}", node, touching);
    return node;
}

/// Whether the owner holds the contact closed as the script begins.
bool starts_closed(const PartSpec& owner, int starting, Positions closed) {
    Positions positions = owner.resting();
    if (starting != 0 && std::holds_alternative<spec::Relay>(owner.kind)) {
        positions = spec::Relay::up;
    } else if (starting != 0 && std::holds_alternative<spec::SteppingSwitch>(owner.kind)) {
        positions ^= spec::SteppingSwitch::released | spec::SteppingSwitch::cocked;
    }
    return (closed & positions) != 0;
}

}  // namespace

std::string ContactWriter::springs(PartId id, Positions closed) {
    const PartSpec& owner = sheet_.netlist.parts()[id];
    const std::string stem = probe_stem(owner.name) + "_springs";
    std::string held;
    if (std::holds_alternative<spec::Switch>(owner.kind) ||
        std::holds_alternative<spec::Dial>(owner.kind)) {
        held = sheet_.stepping(probe_stem(owner.name) + "_at", starts_closed(owner, 0, closed),
                               held_by_hand(owner, closed, sheet_.log));
    } else {
        held = sheet_.node(probe_stem(owner.name) + "_held");
        sheet_.element('B', held, "{} 0 v={}", held,
                       fmt::join(conditions(owner, linkages_.at(id), closed), "\n+ || "));
    }
    const spec::Bounce& bounce = bounce_of(owner);
    return bounce.empty() ? held : rebounding(sheet_, stem, held, bounce);
}

std::string ContactWriter::despite_faults(const ContactSpec& contact, const std::string& sound,
                                          bool resting) {
    Moves defects;
    for (const Fault& fault : sheet_.log.faults) {
        if (fault.part != contact.name()) continue;
        defects.push_back({seconds(fault.at), fault.kind == "welded" ? 2.0 : -2.0});
    }
    if (defects.empty()) return sound;
    const std::string name = probe_stem(contact.name());
    const std::string defect = sheet_.stepping(name + "_defect", 0, in_order(defects));
    std::string node = sheet_.node(name + "_faulty");
    sheet_.element('B', node, "{} 0 v=v({})+{}>0.5", node, defect,
                   sound.empty() ? std::to_string(resting) : "v(" + sound + ")");
    return node;
}

std::string ContactWriter::element(const ContactSpec& contact, PartId owner,
                                   const std::string& from) {
    const auto* fuse = std::get_if<spec::Fuse>(&sheet_.netlist.parts()[owner].kind);
    if (fuse == nullptr || (contact.closed & spec::Fuse::whole) == 0 ||
        std::exchange(has_element_[owner], true)) {
        return from;
    }
    const std::string name = probe_stem(contact.owner);
    std::string cap = sheet_.node(name + "_cap");
    sheet_.resistor(name, {from, cap}, fuse->ohms);
    sheet_.element('X', name + "_meter", "{} {} {} meter scale={:.9g}", from, cap,
                   linkages_.at(owner).amps, 1 / sheet_.at_least_closed(fuse->ohms));
    return cap;
}

void ContactWriter::write(const ContactSpec& contact) {
    const PartId id = sheet_.netlist.find_part(contact.owner);
    const PartSpec& owner = sheet_.netlist.parts()[id];
    const std::string name = probe_stem(contact.name());
    const bool resting = starts_closed(owner, sheet_.log.starting.at(id), contact.closed);
    std::string sound;
    bool first_of_its_springs = false;
    if (linkages_.count(id) != 0) {
        std::string& shared = springs_[{id, contact.closed}];
        first_of_its_springs = shared.empty();
        sound = shared = shared.empty() ? springs(id, contact.closed) : shared;
    }
    const std::string control = despite_faults(contact, sound, resting);
    const auto [from, to] = sheet_.pins(name, contact.ends);
    const std::string beyond = element(contact, id, from);
    if (control.empty()) {
        sheet_.element('R', name, "{} {} {{closed_ohms}}", beyond, to);
        sheet_.pieces.join(beyond, to, Pieces::Way::resistance);
        return;
    }
    sheet_.element('S', name, "{} {} {} 0 contact{}", beyond, to, control, resting ? " on" : "");
    sheet_.pieces.join(beyond, to, resting ? Pieces::Way::closed : Pieces::Way::open);
    const auto is_cut = [&](NetId net) {
        return std::isfinite(sheet_.wire_fault_time(net, "cut"));
    };
    // On a cut wire the model's contact stops conducting, which its springs do not show.
    if (is_cut(contact.ends.from) || is_cut(contact.ends.to)) return;
    // A drum's springs say no more than its position does.
    if ((first_of_its_springs || control != sound) &&
        !std::holds_alternative<spec::Teleregister>(owner.kind)) {
        sheet_.save({"contact_" + name, control, ProbeKind::bit});
    }
}

}  // namespace mitab

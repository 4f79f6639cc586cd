// The parts that switch of their own accord: magnets, tubes and fuses.

#include <algorithm>
#include <cmath>

#include "study/spice/elements.hpp"

namespace mitab {
namespace {

/// Whether an a.c. source could reach the tube's heater, other than through ground.
bool may_alternate(const Netlist& netlist, const spec::Thyratron& tube) {
    Pieces reach;
    const auto join = [&](const std::vector<NetId>& nets) {
        NetId last = ground_net;
        for (const NetId net : nets) {
            if (net == ground_net) continue;
            reach.join(std::to_string(last == ground_net ? net : last), std::to_string(net),
                       Pieces::Way::resistance);
            last = net;
        }
    };
    for (const ContactSpec& each : netlist.contacts()) join({each.ends.from, each.ends.to});
    for (const PartSpec& part : netlist.parts()) {
        if (const auto* other = std::get_if<spec::Thyratron>(&part.kind)) {
            join({other->anode, other->cathode});
            join({other->heater, other->heater_return});
            continue;
        }
        join(terminals(part));
        // Here "0" stands for the sources.
        if (!std::holds_alternative<spec::Alternator>(part.kind)) continue;
        for (const NetId net : terminals(part)) {
            reach.join("0", std::to_string(net), Pieces::Way::resistance);
        }
    }
    return reach.anchored(std::to_string(std::max(tube.heater, tube.heater_return)));
}

}  // namespace

void PartWriter::magnet(const spec::Magnet& magnet, const std::string& coil, const char* start) {
    const std::string emf = sheet_.node(name_ + "_emf");
    const std::string amps = sheet_.node(name_ + "_amps");
    const auto winding = [&](const std::string& wish, spec::Ends ends, double ohms, double turns) {
        const Pins pins =
            ends.from == ends.to ? Pins{"0", "0"} : sheet_.pins(name_, ends, fault("open-coil"));
        sheet_.element('X', wish, "{} {} {} winding r={:.9g} turns={:.9g}", pins.from, pins.to, emf,
                       sheet_.at_least_closed(ohms), turns);
        sheet_.pieces.join(pins.from, pins.to, Pieces::Way::resistance);
    };
    for (const spec::Ends ends : magnet.windings) winding(name_ + "_coil", ends, magnet.ohms, 1);
    for (const spec::Winding& each : magnet.further) {
        winding(name_ + "_" + each.label, each.ends, each.ohms, each.turns);
    }
    sheet_.element('X', name_ + "_core", "{} {} core l={:.9g} eddy={:.9g} pull={:.9g}", emf, amps,
                   magnet.henries, std::min(magnet.eddy_ohms, sheet_.strays.leak_ohms),
                   magnet.pull_in);
    linkage_.stroke = sheet_.node(name_ + "_stroke");
    sheet_.element('X', name_ + "_armature",
                   "{} {} armature pull={:.9g} drop={:.9g}\n"
                   "+ tin={:.9g} tout={:.9g} near={:.9g} far={:.9g} {}{}",
                   amps, linkage_.stroke, magnet.pull_in, magnet.drop_out, magnet.operate_travel,
                   magnet.release_travel, magnet.near_point, magnet.far_point, start,
                   until("stuck"));
    sheet_.save({"coil_" + coil + "_a", amps});
}

void PartWriter::ratchet(const spec::Magnet& magnet, int teeth, int first, int start) {
    linkage_.at = sheet_.node(name_ + "_at");
    sheet_.element(
        'X', name_ + "_ratchet", "{} {} ratchet near={:.9g} far={:.9g} teeth={} first={} start={}",
        linkage_.stroke, linkage_.at, magnet.near_point, magnet.far_point, teeth, first, start);
}

void PartWriter::operator()(const spec::Relay& relay) {
    magnet(relay.magnet, name_, starting_ != 0 ? "up=1" : "up=0");
}

void PartWriter::operator()(const spec::SteppingSwitch& stepper) {
    magnet(stepper.magnet, name_, starting_ != 0 ? "up=1" : "up=0");
    ratchet(stepper.magnet, stepper.steps, 1, stepper.steps);
    const std::vector<PartSpec>& parts = sheet_.netlist.parts();
    const auto is_stepper = [](const PartSpec& each) {
        return std::holds_alternative<spec::SteppingSwitch>(each.kind);
    };
    // The short name goes to a circuit's first stepping switch.
    const bool first = std::find_if(parts.begin(), parts.end(), is_stepper)->name == part_->name;
    sheet_.save({first ? "step_position" : name_ + "_position", linkage_.at, ProbeKind::integer});
}

void PartWriter::operator()(const spec::Teleregister& drum) {
    magnet(drum.magnet, probe_stem(part_->name.substr(part_->name.find('.') + 1)), "own=1");
    ratchet(drum.magnet, drum.faces, 0, 0);
    sheet_.save({own_probe(), linkage_.at, ProbeKind::integer});
}

std::string PartWriter::warmth(const spec::Thyratron& tube) {
    const Pins heater = sheet_.pins(name_, {tube.heater, tube.heater_return});
    sheet_.pieces.join(heater.from, heater.to, Pieces::Way::open);
    if (tube.heater_ohms > 0) sheet_.resistor(name_ + "_heater", heater, tube.heater_ohms);
    const std::string share = sheet_.node(name_ + "_heating");
    if (period_ > 0 && may_alternate(sheet_.netlist, tube)) {
        const std::string mean = sheet_.node(name_ + "_mean");
        sheet_.element('X', mean, "{} {} {} mean_square scale={:.9g} tau={:.9g}", heater.from,
                       heater.to, mean, tube.heater_volts, period_ / 2);
        sheet_.element('B', share, "{} 0 v=sqrt(max(1e-9,v({})))", share, mean);
    } else {
        sheet_.element('B', share, "{} 0 v=abs(v({},{}))/{:.9g}", share, heater.from, heater.to,
                       tube.heater_volts);
    }
    std::string node = sheet_.node(name_ + "_warmth");
    sheet_.element('X', name_ + "_heater", "{} {} heater tau={:.9g} quick={:.9g} emission={:.9g}",
                   share, node, tube.heater_tau, period_ > 0 ? sheet_.start / 20 : tube.heater_tau,
                   tube.emission_threshold);
    return node;
}

void PartWriter::operator()(const spec::Thyratron& tube) {
    const Pins arc = sheet_.pins(name_, {tube.anode, tube.cathode});
    const Pins grids = sheet_.pins(name_, {tube.grid, tube.shield});
    sheet_.pieces.join(arc.to, arc.from, Pieces::Way::open);
    sheet_.pieces.join(grids.from, grids.to, Pieces::Way::open);
    const std::string warm = warmth(tube);
    const std::string lit = sheet_.node(name_ + "_lit");
    sheet_.element('X', name_,
                   "{} {} {} {} {} {} thyratron\n"
                   "+ drop={:.9g} slope={:.9g} strike={:.9g} ratio={:.9g} gain={:.9g}\n"
                   "+ hold={:.9g} deionize={:.9g} emission={:.9g} on={}{}",
                   arc.from, arc.to, grids.from, grids.to, warm, lit, tube.arc_drop,
                   sheet_.at_least_closed(tube.arc_ohms), tube.strike_volts, tube.control_ratio,
                   tube.shield_gain, std::max(tube.holding_current, 1e-6),
                   std::max(tube.deionization_time, 1e-6), tube.emission_threshold, starting_,
                   until("dead"));
    sheet_.save({own_probe() + "_tube", lit, ProbeKind::bit});
    sheet_.save({own_probe() + "_warmth", warm});
}

void PartWriter::operator()(const spec::Fuse& fuse) {
    // -1 marks a fault, which blows whichever fuse is in the holder at the time.
    Moves changes = sheet_.log.of(part_->name);
    for (const Fault& each : sheet_.log.faults) {
        if (each.part == part_->name) changes.push_back({seconds(each.at), -1});
    }
    const std::string renew = sheet_.stepping(name_ + "_renew", 0, blips(in_order(changes)));
    linkage_.amps = sheet_.node(name_ + "_amps");
    linkage_.at = sheet_.node(name_ + "_blown");
    sheet_.element('X', name_, "{} {} {} fuse melt={:.9g} tau={:.9g}", linkage_.amps, renew,
                   linkage_.at, fuse.melting_current, fuse.thermal_tau);
    sheet_.save({name_ + "_blown", linkage_.at, ProbeKind::bit});
    sheet_.save({name_ + "_a", linkage_.amps});
}

}  // namespace mitab

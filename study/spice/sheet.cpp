#include "study/spice/sheet.hpp"

#include "common/text_table.hpp"

namespace mitab {

Sheet::Sheet(const Netlist& netlist, const HandLog& log, Strays strays, double start)
    : netlist(netlist), log(log), strays(strays), start(start) {
    nets_.reserve(netlist.nets().size());
    for (const NetSpec& each : netlist.nets()) {
        nets_.push_back(nets_.empty() ? "0" : node(each.name));
        if (nets_.size() == 1 || nets_.back() == each.name) continue;
        comment(fmt::format("The net {} is {} here.", each.name, nets_.back()));
    }
}

void Sheet::comment(std::string_view words) {
    text += "* " + printable(words) + "\n";
}

std::string Sheet::stepping(const std::string& wish, double initial, const Moves& moves) {
    std::string name = node(wish);
    element('V', name, "{} 0 {}", name, steps(initial, moves, start));
    return name;
}

std::string Sheet::meter(const std::string& wish, const Pins& pins, double scale) {
    std::string name = node(wish);
    element('X', name, "{} {} {} meter scale={:.9g}", pins.from, pins.to, name, scale);
    return name;
}

std::string Sheet::terminal(const std::string& owner, NetId id, double opens) {
    const double time = std::min(opens, wire_fault_time(id, "cut"));
    if (std::isinf(time)) return net(id);
    std::string inner = node(owner + "_break");
    const std::string whole = stepping(inner + "_whole", 1, {{time, 0}});
    element('S', inner, "{} {} {} 0 contact on", net(id), inner, whole);
    pieces.join(net(id), inner, Pieces::Way::closed);
    return inner;
}

double Sheet::wire_fault_time(NetId id, const char* kind) const {
    return log.fault_time("wire." + netlist.nets()[id].name, kind);
}

Pins Sheet::pins(const std::string& owner, spec::Ends ends, double opens) {
    return {terminal(owner, ends.from, opens), terminal(owner, ends.to)};
}

void Sheet::resistor(const std::string& wish, const Pins& pins, double ohms) {
    element('R', wish, "{} {} {:.9g}", pins.from, pins.to, at_least_closed(ohms));
    pieces.join(pins.from, pins.to, Pieces::Way::resistance);
}

void Sheet::resistor_from(double time, const std::string& wish, const Pins& pins, double ohms) {
    const std::string inner = node(wish);
    const std::string struck = stepping(wish + "_struck", 0, {{time, 1}});
    element('S', inner, "{} {} {} 0 contact", pins.from, inner, struck);
    pieces.join(pins.from, inner, Pieces::Way::open);
    resistor(wish, {inner, pins.to}, ohms - strays.closed_ohms);
}

void Sheet::save(Deck::Saved signal) {
    if (saved_places_.try_emplace(signal.probe, saved.size()).second) {
        saved.push_back(std::move(signal));
    }
}

const Deck::Saved* Sheet::find_saved(const std::string& probe) const {
    const auto entry = saved_places_.find(probe);
    return entry == saved_places_.end() ? nullptr : &saved[entry->second];
}

}  // namespace mitab

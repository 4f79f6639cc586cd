#include "models/network/sum.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace mitab::network {
namespace {

using What = Quantity::What;

double dot(const std::vector<double>& a, const std::vector<double>& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

const Hookup* Sum::hookup_of(const Element& element, Index port) const {
    const Unit& unit = network_->unit_of(element);
    return unit.piece == nullptr ? nullptr : &unit.piece->shape().hookup(unit.slot, port);
}

void Sum::clear() {
    constant_ = 0;
    terms_.clear();
}

void Sum::add(const Element& element, Quantity quantity, double factor) {
    const Piece* piece = network_->piece_of(element);
    if (piece != nullptr) terms_.emplace_back(element, quantity, factor, piece->serial);
}

void Sum::add_current(const Element& element, Index port, double factor) {
    if (element.anchor) return add_anchor_current(element, factor);
    if (element.kind != Kind::gauge && hookup_of(element, port)->way != Hookup::Way::loose) {
        add(element, {What::current, port}, factor);
    }
}

void Sum::add_anchor_current(const Element& battery, double factor) {
    // It carries all that leaves the nets that stand on it.
    Nets& nets = network_->nets();
    const Port& own = battery.ports.front();
    const double sign = nets[own.from].anchor->battery == &battery ? -factor : factor;
    for (const Net& net : nets.all()) {
        const Anchor* anchor = net.anchor;
        while (anchor != nullptr && anchor->battery != &battery) anchor = anchor->base;
        if (anchor == nullptr) continue;
        for (const auto& [element, other, port, may_hang] : net.taps) {
            if (element->anchor || other == &net) continue;
            add_current(*element, port, element->ports[port].from == net.id ? sign : -sign);
        }
    }
}

bool Sum::add_known_volts(const Net& net, double factor) {
    if (net.anchor != nullptr) {
        constant_ += factor * net.anchor->volts;
        return true;
    }
    for (const auto& [element, other, port, may_hang] : net.taps) {
        const Hookup* hookup = hookup_of(*element, port);
        if (hookup == nullptr || hookup->way != Hookup::Way::live) continue;
        add(*element,
            {element->ports[port].from == net.id ? What::from_volts : What::to_volts, port},
            factor);
        return true;
    }
    return false;
}

void Sum::add_volts(Index first, double factor) {
    if (add_known_volts(network_->nets()[first], factor)) return;
    // Walks out through contacts and idle ports, until it meets a net whose voltage is known.
    struct Step {
        Net* net;
        std::size_t back;
        const Net::Tap* tap;  // of the net that it came from
    };
    static std::vector<Step> steps;
    Nets& nets = network_->nets();
    const Index visit = nets.new_visit();
    steps.clear();
    const auto go = [&](Net& net, std::size_t back, const Net::Tap* tap) {
        if (net.visit == visit) return;
        net.visit = visit;
        steps.push_back({&net, back, tap});
    };
    go(nets[first], 0, nullptr);
    std::size_t last = 0;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const Net& net = *steps[i].net;
        if (i > 0 && add_known_volts(net, factor)) {
            last = i;
            break;
        }
        if (net.id < steps[last].net->id) last = i;
        for (const Link* link : net.closed) go(link->other(net), i, nullptr);
        for (const Net::Tap& tap : net.taps) {
            // A shorted coil is not idle: its current may be dying away. The contacts lead past it.
            const Hookup* hookup = hookup_of(*tap.element, tap.port);
            if (hookup != nullptr && hookup->way == Hookup::Way::shorted) continue;
            if (!tap.element->ports[tap.port].open && tap.element->kind != Kind::diode)
                go(*tap.other, i, &tap);
        }
    }
    for (; last != 0; last = steps[last].back) {
        const Net::Tap* tap = steps[last].tap;
        if (tap == nullptr) continue;
        const bool leaves_from = tap->element->ports[tap->port].to == tap->other->id;
        add(*tap->element, {What::idle_volts, tap->port}, leaves_from ? factor : -factor);
    }
}

void Sum::wave(Wave& wave) const {
    wave.clear();
    wave.level = constant_;
    for (const Term& term : terms_)
        network_->add_to(wave, *term.element, term.quantity, term.factor);
}

double Sum::value() const {
    double value = constant_;
    double swing = 1;
    for (const Term& term : terms_) {
        double own_swing = 0;
        value += term.factor * network_->value(*term.element, term.quantity, own_swing);
        swing += std::abs(term.factor) * own_swing;
    }
    // What is left when the terms cancel is rounding, and would be shown as if it were a value.
    return std::abs(value) < 1e-13 * swing ? 0 : value;
}

bool Sum::operator==(const Sum& other) const {
    const auto same = [](const Term& a, const Term& b) {
        return a.serial == b.serial && a.element == b.element && a.quantity == b.quantity &&
               a.factor == b.factor;
    };
    return constant_ == other.constant_ &&
           std::equal(terms_.begin(), terms_.end(), other.terms_.begin(), other.terms_.end(), same);
}

std::vector<double> link_currents(Network& network) {
    Nets& nets = network.nets();
    std::vector<double> inflow(nets.all().size());
    Sum sum(network);
    for (const Element& element : network.elements()) {
        for (Index port = 0; port < element.ports.size() && !element.loose; ++port) {
            sum.clear();
            sum.add_current(element, port);
            const double amps = sum.value();
            inflow[element.ports[port].from] -= amps;
            inflow[element.ports[port].to] += amps;
        }
    }
    // Conjugate gradients on the links as one ohm each. Only a few nets have any current.
    std::vector<const Link*> closed;
    for (const Link& link : nets.links()) {
        if (link.closed) closed.push_back(&link);
    }
    std::vector<double> volts(inflow.size());
    std::vector<double> direction = inflow;
    std::vector<double> outflow;
    double error = dot(inflow, inflow);
    const double enough = 1e-18 * error + 1e-22;
    for (std::size_t round = 0; error > enough && round < volts.size(); ++round) {
        outflow.assign(volts.size(), 0);
        for (const Link* link : closed) {
            const double amps = direction[link->nets[0]->id] - direction[link->nets[1]->id];
            outflow[link->nets[0]->id] += amps;
            outflow[link->nets[1]->id] -= amps;
        }
        const double stiffness = dot(direction, outflow);
        if (stiffness <= 1e-9 * error) break;
        for (std::size_t i = 0; i < volts.size(); ++i) {
            volts[i] += error / stiffness * direction[i];
            inflow[i] -= error / stiffness * outflow[i];
        }
        const double earlier = std::exchange(error, dot(inflow, inflow));
        for (std::size_t i = 0; i < volts.size(); ++i)
            direction[i] = inflow[i] + error / earlier * direction[i];
    }
    std::vector<double> currents;
    currents.reserve(nets.links().size());
    for (const Link& link : nets.links()) {
        const double amps = link.closed ? volts[link.nets[0]->id] - volts[link.nets[1]->id] : 0;
        currents.push_back(amps * amps < 100 * enough ? 0 : amps);
    }
    return currents;
}

}  // namespace mitab::network

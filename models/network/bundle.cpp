#include "models/network/bundle.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {

Bundle::Bundle(std::vector<Element*> elements, Index port)
    : members(std::move(elements)), port_(port) {
    const Element& first = *members.front();
    unit.element = members.front();
    unit.bundle = this;
    if (!first.has_state()) return;
    const Port& winding = first.ports[port];
    siemens_ = first.shunt_siemens + winding.weight * winding.weight / winding.ohms;
    rate = -1 / (first.store * siemens_);
}

void Bundle::form(const Moment& now) {
    double sum = 0;
    for (Element* member : members) {
        if (member->unit.bundle != nullptr) member->unit.bundle->dissolve(now);
        sum += member->unit.state;
    }
    unit.state = sum / static_cast<double>(members.size());
    spread_ = 0;
    for (Element* member : members) {
        member->unit.bundle = this;
        member->deviation = member->unit.state - unit.state;
        spread_ = std::max(spread_, std::abs(member->deviation));
    }
    since_ = now;
    formed = true;
    gather_bands();
}

void Bundle::dissolve(const Moment& now) {
    const double left = spread_ == 0 ? 0 : std::exp(rate * now.since(since_));
    for (Element* member : members) {
        member->unit.state = unit.state + member->deviation * left;
        member->unit.bundle = nullptr;
    }
    formed = false;
}

void Bundle::gather_bands() {
    Band band;
    for (Element* member : members) {
        const auto [low, high] = member->unit.band;
        if (low > band.low) {
            band.low = low;
            lowest = member;
        }
        if (high < band.high) {
            band.high = high;
            highest = member;
        }
    }
    unit.band = band;
}

double Bundle::spread(const Moment& now) {
    if (spread_ == 0) return 0;
    const double left = spread_ * std::exp(rate * now.since(since_));
    if (left < 1e-3 * unit.element->tolerance) spread_ = 0;
    return spread_ == 0 ? 0 : left;
}

double Bundle::deviation(const Element& member, const Moment& now) const {
    return spread_ == 0 ? 0 : member.deviation * std::exp(rate * now.since(since_));
}

double Bundle::gain(Quantity quantity) const {
    if (rate == 0) return 0;
    const Port& port = unit.element->ports[quantity.port];
    switch (quantity.what) {
        case Quantity::What::reading: return 1;
        case Quantity::What::current:
            return quantity.port == port_ ? port.weight / (port.ohms * siemens_) : 0;
        case Quantity::What::idle_volts: return -port.weight / siemens_;
        default: return 0;
    }
}

}  // namespace mitab::network

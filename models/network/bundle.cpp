#include "models/network/bundle.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {
namespace {

Band overlap(Band a, Band b) {
    return {std::max(a.low, b.low), std::min(a.high, b.high)};
}

}  // namespace

Bundle::Bundle(std::vector<Element*> elements, Index port)
    : members(std::move(elements)), port_(port), bands_(2 * members.size()) {
    const Element& first = *members.front();
    unit.element = members.front();
    unit.bundle = this;
    if (!first.has_state()) return;
    const Port& winding = first.ports[port];
    siemens_ = first.shunt_siemens + winding.weight * winding.weight / winding.ohms;
    rate = -1 / (first.store * siemens_);
    spectrum = Spectrum({rate}, {0}, false);
}

void Bundle::form(const Moment& now) {
    double sum = 0;
    for (Element* member : members) {
        if (member->unit.bundle != nullptr) member->unit.bundle->dissolve(now);
        sum += member->unit.state;
    }
    unit.state = sum / static_cast<double>(members.size());
    spread_ = 0;
    auto leaf = static_cast<Index>(members.size());
    for (Element* member : members) {
        member->unit.bundle = this;
        bands_[member->leaf = leaf++] = member->unit.band;
        member->deviation = member->unit.state - unit.state;
        spread_ = std::max(spread_, std::abs(member->deviation));
    }
    since_ = now;
    formed = true;
    for (std::size_t i = members.size(); --i > 0;) {
        bands_[i] = overlap(bands_[2 * i], bands_[2 * i + 1]);
    }
    share_band();
}

void Bundle::dissolve(const Moment& now) {
    const double left = spread_ == 0 ? 0 : std::exp(rate * now.since(since_));
    for (Element* member : members) {
        member->unit.state = unit.state + member->deviation * left;
        member->unit.bundle = nullptr;
    }
    formed = false;
}

void Bundle::share_band() {
    unit.band = bands_[1];
    unit.limits = {unit.band, unit.element->tolerance};
}

void Bundle::band_changed(const Element& member) {
    Band band = member.unit.band;
    for (Index i = member.leaf; i > 1; i /= 2) {
        bands_[i] = band;
        band = overlap(band, bands_[i ^ 1U]);
    }
    bands_[1] = band;
    share_band();
}

Element* Bundle::nearest(bool above) const {
    const double Band::*const edge = above ? &Band::high : &Band::low;
    std::size_t i = 1;
    while (i < members.size()) i = bands_[2 * i].*edge == unit.band.*edge ? 2 * i : 2 * i + 1;
    return members[i - members.size()];
}

double Bundle::spread_left(const Moment& now) {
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

#include "models/parts/feeds.hpp"

namespace mitab::parts {
namespace {

constexpr double least_live_volts = 1;
constexpr network::Band dead_rail = network::within(least_live_volts);

}  // namespace

Feeds::Feeds(network::Network& network) : network_(network), is_fed_(network.nets().all().size()) {}

void Feeds::add_rail(network::Index net) {
    network::Element gauge;
    gauge.kind = network::Kind::gauge;
    gauge.ports = {{net, 0}};
    gauge.name = "the supply";
    gauge.observer = this;
    gauge.tolerance = 1e-4;
    gauge.unit.band = dead_rail;
    rails_.push_back(&network_.add(std::move(gauge)));
}

void Feeds::crossed(network::Element& rail, bool above) {
    const bool was_dead = rail.unit.band.low == dead_rail.low;
    network_.set_band(rail, was_dead ? network::beyond(least_live_volts, above) : dead_rail);
    ++changes_;
    forget();
}

void Feeds::feed(network::Index net) {
    if (is_fed_[net] != 0 || network_.nets()[net].anchor != nullptr) return;
    is_fed_[net] = 1;
    fed_.push_back(net);
}

void Feeds::trace() {
    const network::Nets& nets = network_.nets();
    for (const network::Index net : fed_) is_fed_[net] = 0;
    fed_.clear();
    for (const network::Element* source : sources_) {
        const network::Port& port = source->ports.front();
        if (port.open) continue;
        feed(port.from);
        feed(port.to);
    }
    for (const network::Element* rail : rails_) {
        if (rail->unit.band.low != dead_rail.low) feed(rail->ports.front().from);
    }
    const auto live = [&](network::Index net) {
        return is_fed_[net] != 0 || nets[net].anchor != nullptr;
    };
    std::size_t next = 0;
    do {
        for (; next < fed_.size(); ++next) {
            const network::Net& net = nets[fed_[next]];
            for (const network::Link* link : net.closed) feed(link->other(net).id);
        }
        for (const network::Element* fuse : fuses_) {
            const network::Port& port = fuse->ports.front();
            if (port.open || live(port.from) == live(port.to)) continue;
            feed(port.from);
            feed(port.to);
        }
    } while (next < fed_.size());
    known_ = true;
}

bool Feeds::active(network::Index net) {
    if (network_.nets()[net].anchor != nullptr) return true;
    if (!known_) trace();
    return is_fed_[net] != 0;
}

}  // namespace mitab::parts

#include "models/parts/harness.hpp"

#include <algorithm>

namespace mitab::parts {
namespace {

// Rectifiers on alternating current switch for ever, and nothing can be foreseen past that. Such a
// circuit is at rest when no part has moved for this long.
constexpr Time calm = std::chrono::milliseconds(200);

}  // namespace

Harness::Harness(const sc_core::sc_module_name& name, const Netlist& netlist, std::size_t own_nets)
    : sc_module(name),
      network(netlist.nets().size() + own_nets, clock.motions),
      feeds(network),
      reporter("reporter", *this),
      netlist_(netlist),
      next_own_net_(netlist.nets().size()),
      cut_(netlist.nets().size()) {
    SC_METHOD(wake);
    sensitive << wake_;
    dont_initialize();

    network.advance(clock.now());
    for (const ContactSpec& each : netlist.contacts()) {
        if (std::max(each.ends.from, each.ends.to) >= cut_.size()) {
            throw InputError(each.name() + " is on a net that the netlist lacks");
        }
        contacts_.push_back({&network.nets().add_link(each.ends.from, each.ends.to)});
    }
    network.link_name = [this](const network::Link& link) {
        const auto owns = [&](const Contact& each) { return each.link == &link; };
        const auto found = std::find_if(contacts_.begin(), contacts_.end(), owns);
        return netlist_.contacts().at(found - contacts_.begin()).name();
    };
}

void Harness::preset(const std::function<void()>& start_parts) {
    for (NetId net = ground_net + 1; net < source_net_count; ++net) {
        if (!network.nets()[net].taps.empty()) feeds.add_rail(net);
    }
    // One at a time, so that of two relays that lock each other out only one ends up.
    for (network.settle(); !unset_.empty(); network.settle()) {
        unset_.extract(unset_.begin()).mapped()->preset();
    }
    network.end_preset();
    start_parts();
    stirred_ = -calm;
    settle();
}

void Harness::refresh(Contact& contact) {
    bool conducts = contact.touching;
    if (contact.defect != Contact::Defect::none)
        conducts = contact.defect == Contact::Defect::welded;
    conducts =
        conducts && cut_[contact.link->nets[0]->id] == 0 && cut_[contact.link->nets[1]->id] == 0;
    contact.conducts.set(conducts ? 1 : 0);
    if (contact.fuse != nullptr) {
        network.set_open(*contact.fuse, 0, !conducts);
    } else {
        network.nets().set_closed(*contact.link, conducts);
    }
}

void Harness::set_defect(Contact& contact, Contact::Defect defect) {
    contact.defect = defect;
    refresh(contact);
}

std::vector<double> Harness::contact_currents() {
    std::vector<double> amps = network::link_currents(network);
    for (std::size_t i = 0; i < contacts_.size(); ++i) {
        if (contacts_[i].fuse != nullptr) amps[i] = network.reading(*contacts_[i].fuse);
    }
    return amps;
}

void Harness::cut(NetId net) {
    cut_[net] = 1;
    for (Contact& contact : contacts_) refresh(contact);
    network.cut(net);
}

void Harness::short_to_ground(NetId net) {
    network::Element fault;
    fault.ports = {{static_cast<network::Index>(net), ground_net, netlist_.short_ohms}};
    fault.ports[0].open = fault.ports[0].cut = cut_[net] != 0;
    fault.name = netlist_.nets()[net].name;
    feeds.add_source(network.add(std::move(fault)));
}

void Harness::throw_if_failed() const {
    if (alarm_.failure) throw Malfunction(*alarm_.failure);
}

void Harness::enter() {
    guard([&] { advance(); });
    throw_if_failed();
}

bool Harness::enter_settled() {
    guard([&] { advance(); });
    if (alarm_.failure) alarm_.raise();
    return !alarm_.failure && std::min(wake_time_, clock.motions.next()) > clock.now();
}

bool Harness::at_rest() const {
    return !alarm_.failure && !busy_ && (network.finished() || clock.now() >= stirred_ + calm);
}

void Harness::settle() {
    const Time now = clock.now();
    network.settle();
    feeds.forget();
    const Time horizon = clock.motions.next();
    const bool busy = horizon != no_time || network.moving();
    if (std::exchange(busy_, busy) || busy) stirred_ = now;
    Time next = network.due() < horizon ? network.due() : no_time;
    if (at_rest()) {
        announce_rest();
    } else if (!busy) {
        next = std::min(next, stirred_ + calm);
    }
    plan_wake(next);
}

void Harness::plan_wake(Time time) {
    if (std::exchange(wake_time_, time) != time) clock.notify_at(wake_, time);
}

void Harness::wake() {
    wake_time_ = no_time;
    in_process([] {});
}

}  // namespace mitab::parts

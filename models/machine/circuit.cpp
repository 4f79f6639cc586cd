#include "mitab/circuit.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "models/machine/elaboration.hpp"
#include "models/parts/dial.hpp"
#include "models/parts/fuse.hpp"
#include "models/parts/rc_network.hpp"
#include "models/parts/switch.hpp"

namespace mitab {
namespace {

/// Breaks parts at their appointed times.
class Saboteur final : public sc_core::sc_module {
public:
    SC_HAS_PROCESS(Saboteur);
    Saboteur(const sc_core::sc_module_name& name, Elaboration& built)
        : sc_module(name),
          built_(built),
          timer_(built.network.clock, parts::Timer::Kind::background) {
        SC_METHOD(wake);
        sensitive << timer_.event();
        dont_initialize();
    }

    void schedule(Time time, const FaultSite& site) {
        pending_.emplace(time, site);
        break_what_is_due();
    }

private:
    void wake() {
        if (!timer_.take()) return;
        break_what_is_due();
        built_.network.commit();
    }

    void break_what_is_due() {
        const Time now = built_.network.clock.now();
        while (!pending_.empty() && pending_.begin()->first <= now) {
            apply(pending_.extract(pending_.begin()).mapped());
        }
        timer_.set(pending_.empty() ? parts::never : seconds(pending_.begin()->first - now));
    }

    void apply(const FaultSite& site) {
        using Defect = parts::Contact::Defect;
        parts::Network& network = built_.network;
        if (site.on == FaultSite::On::part) {
            built_.parts[site.index]->fail(site.kind);
        } else if (site.on == FaultSite::On::contact) {
            network.set_defect(*built_.contacts[site.index],
                               site.kind == FaultKind::welded ? Defect::welded : Defect::open);
        } else if (site.kind == FaultKind::cut) {
            network.cut(network.net(site.index));
        } else {
            network.short_to_ground(site.index);
        }
    }

    Elaboration& built_;
    parts::Timer timer_;
    std::multimap<Time, FaultSite> pending_;
};

}  // namespace

struct Circuit::Chassis {
    explicit Chassis(Netlist wiring)
        : netlist(std::move(wiring)), built(netlist), saboteur("faults", built) {}

    /// Does something to the parts from outside, and lets them respond.
    template <class Work>
    void by_hand(const Work& work) {
        built.network.clock.read_kernel();
        work();
        built.network.settle();
    }

    template <class Type>
    Type& part(PartId id, std::string_view type) {
        auto* found = dynamic_cast<Type*>(built.parts.at(id).get());
        if (found == nullptr) {
            throw InputError(fmt::format("{} is not a {}", netlist.parts()[id].name, type));
        }
        return *found;
    }

    /// Thousands of names, so they are made only for a run that asks.
    parts::ProbeList& probe_list() {
        if (probes) return *probes;
        parts::ProbeList& list = probes.emplace();
        for (const auto& each : built.parts) each->add_probes(list);
        for (NetId id = source_net_count; id < netlist.nets().size(); ++id) {
            const NetSpec& net = netlist.nets()[id];
            const bool standard = !net.description.empty();
            list.add({net.name, std::string(net.circuit), ProbeKind::bit, "",
                      std::string(standard ? net.description : "net"), standard},
                     built.network.net(id).active);
        }
        for (std::size_t i = 0; i < built.contacts.size(); ++i) {
            const ContactSpec& contact = netlist.contacts()[i];
            list.add({"contact_" + contact.name(), std::string(contact.circuit), ProbeKind::bit, "",
                      "contact", false},
                     built.contacts[i]->conducts);
        }
        return list;
    }

    Netlist netlist;
    Elaboration built;
    Saboteur saboteur;
    std::optional<parts::ProbeList> probes;
};

Circuit::Circuit(const sc_core::sc_module_name& name, Netlist netlist)
    : sc_module(name), chassis_(std::make_unique<Chassis>(std::move(netlist))) {}

Circuit::~Circuit() = default;

const Netlist& Circuit::netlist() const {
    return chassis_->netlist;
}

int Circuit::state(PartId part) const {
    return chassis_->built.parts.at(part)->state();
}

void Circuit::throw_switch(PartId part, int position) {
    chassis_->by_hand([&] { chassis_->part<parts::Switch>(part, "switch").throw_to(position); });
}

void Circuit::wind_dial(PartId part, int holes) {
    chassis_->by_hand([&] { chassis_->part<parts::Dial>(part, "dial").wind(holes); });
}

void Circuit::replace_fuse(PartId part) {
    chassis_->by_hand([&] { chassis_->part<parts::Fuse>(part, "fuse").replace(); });
}

void Circuit::turn_knob(std::string_view knob, double setting) {
    if (!(setting >= 0 && setting <= 1)) throw InputError("a knob turns from 0 to 1");
    chassis_->by_hand([&] {
        for (PartId id = 0; id < netlist().parts().size(); ++id) {
            const auto* resistor = std::get_if<spec::Resistor>(&netlist().parts()[id].kind);
            if (resistor != nullptr && resistor->knob == knob) {
                chassis_->part<parts::Resistor>(id, "resistor").turn(setting);
            }
        }
    });
}

void Circuit::inject(const Fault& fault) {
    const FaultSite site = locate(fault, netlist());
    chassis_->by_hand([&] { chassis_->saboteur.schedule(fault.at, site); });
}

bool Circuit::at_rest() const {
    return chassis_->built.network.clock.motions == 0;
}

const sc_core::sc_event& Circuit::rest_event() const {
    return chassis_->built.network.rest_event();
}

const std::vector<Probe>& Circuit::probes() const {
    return chassis_->probe_list().probes;
}

ProbeId Circuit::find_probe(std::string_view name) const {
    const std::vector<Probe>& list = probes();
    for (ProbeId id = 0; id < list.size(); ++id) {
        if (list[id].name == name) return id;
    }
    std::vector<std::string_view> names;
    names.reserve(list.size());
    for (const Probe& probe : list) names.emplace_back(probe.name);
    throw InputError(fmt::format("no probe is named {}{} ('mitab probes' lists them)",
                                 in_quotes(name), suggestion(name, names)));
}

double Circuit::read(ProbeId probe) const {
    const auto [level, wave] = chassis_->probe_list().clips.at(probe);
    if (level != nullptr) return level->value();
    parts::Clock& clock = chassis_->built.network.clock;
    clock.read_kernel();
    return wave->curve().at(clock.seconds());
}

bool Circuit::active(NetId net) const {
    return chassis_->built.network.net(net).active.value() != 0;
}

void Circuit::watch(ProbeId probe, ProbeListener& listener) {
    const auto [level, wave] = chassis_->probe_list().clips.at(probe);
    parts::Clock& clock = chassis_->built.network.clock;
    clock.read_kernel();
    if (level != nullptr) {
        level->attach(listener, probe);
        listener.on_value(probe, clock.now(), level->value());
    } else {
        wave->attach(listener, probe);
        listener.on_curve(probe, clock.now(), wave->curve());
    }
}

void Circuit::unwatch(ProbeListener& listener) {
    if (!chassis_->probes) return;
    for (const auto& [level, wave] : chassis_->probes->clips) {
        level != nullptr ? level->detach(listener) : wave->detach(listener);
    }
}

}  // namespace mitab

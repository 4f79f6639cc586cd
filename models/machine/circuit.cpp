#include "mitab/circuit.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "models/machine/elaboration.hpp"
#include "models/parts/dial.hpp"
#include "models/parts/fuse.hpp"
#include "models/parts/passives.hpp"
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
          timer_(built.harness.clock, parts::Timer::Kind::background) {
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
        built_.harness.on(timer_, [&] { break_what_is_due(); });
    }

    void break_what_is_due() {
        const Time now = built_.harness.clock.now();
        while (!pending_.empty() && pending_.begin()->first <= now) {
            apply(pending_.extract(pending_.begin()).mapped());
        }
        timer_.set(pending_.empty() ? parts::never : seconds(pending_.begin()->first - now));
    }

    void apply(const FaultSite& site) {
        using Defect = parts::Contact::Defect;
        parts::Harness& harness = built_.harness;
        if (site.on == FaultSite::On::part) {
            built_.parts[site.index]->fail(site.kind);
        } else if (site.on == FaultSite::On::contact) {
            harness.set_defect(harness.contact(site.index),
                               site.kind == FaultKind::welded ? Defect::welded : Defect::open);
        } else if (site.kind == FaultKind::cut) {
            harness.cut(site.index);
        } else {
            harness.short_to_ground(site.index);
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

    template <class Type>
    Type& part(PartId id, std::string_view type) {
        auto* found = dynamic_cast<Type*>(built.parts.at(id).get());
        if (found == nullptr) {
            throw InputError(fmt::format("{} is not a {}", netlist.parts()[id].name, type));
        }
        return *found;
    }

    network::Index checked(NetId net) const {
        if (net >= netlist.nets().size()) throw InputError(fmt::format("there is no net {}", net));
        return static_cast<network::Index>(net);
    }

    /// Thousands of names, so they are made only for a run that asks.
    parts::ProbeList& probe_list() {
        if (!probes) probes = built.list_probes(netlist);
        return *probes;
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
    chassis_->built.harness.by_hand(
        [&] { chassis_->part<parts::Switch>(part, "switch").throw_to(position); });
}

void Circuit::wind_dial(PartId part, int holes) {
    chassis_->built.harness.by_hand([&] { chassis_->part<parts::Dial>(part, "dial").wind(holes); });
}

void Circuit::replace_fuse(PartId part) {
    chassis_->built.harness.by_hand([&] { chassis_->part<parts::Fuse>(part, "fuse").replace(); });
}

void Circuit::turn_knob(std::string_view knob, double setting) {
    if (!(setting >= 0 && setting <= 1)) throw InputError("a knob turns from 0 to 1");
    chassis_->built.harness.by_hand([&] {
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
    chassis_->built.harness.by_hand([&] { chassis_->saboteur.schedule(fault.at, site); });
}

bool Circuit::at_rest() const {
    return chassis_->built.harness.at_rest();
}

const sc_core::sc_event& Circuit::rest_event() const {
    return chassis_->built.harness.rest_event();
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
    const parts::Clip& clip = chassis_->probe_list().clips.at(probe);
    if (clip.real) chassis_->built.harness.enter();
    return chassis_->built.harness.reporter.read(clip);
}

bool Circuit::active(NetId net) const {
    return chassis_->built.harness.feeds.active(chassis_->checked(net));
}

double Circuit::volts(NetId net) const {
    chassis_->built.harness.enter();
    network::Sum sum(chassis_->built.harness.network);
    sum.add_volts(chassis_->checked(net));
    return sum.value();
}

std::vector<double> Circuit::terminal_currents(PartId part) const {
    chassis_->built.harness.enter();
    return chassis_->built.parts.at(part)->terminal_currents();
}

std::vector<double> Circuit::contact_currents() const {
    chassis_->built.harness.enter();
    return chassis_->built.harness.contact_currents();
}

void Circuit::watch(ProbeId probe, ProbeListener& listener) {
    const parts::Clip& clip = chassis_->probe_list().clips.at(probe);
    if (clip.real) chassis_->built.harness.enter();
    chassis_->built.harness.reporter.watch(clip, listener, probe);
}

void Circuit::unwatch(ProbeListener& listener) {
    chassis_->built.harness.reporter.unwatch(listener);
}

}  // namespace mitab

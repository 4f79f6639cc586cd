#include "models/wiring/assembly.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <type_traits>

#include "common/strings.hpp"
#include "models/wiring/catalogue.hpp"
#include "models/wiring/specimen.hpp"

namespace mitab::wiring {
namespace {

Origin origin_of(const Item& item) {
    const Statement& statement = *item.statement;
    return {statement.evidence, statement.section, statement.file, statement.line};
}

class Assembler {
public:
    Assembler(const Plan& plan, ParameterIndex& parameters, bool cold)
        : plan_(plan), parameters_(parameters), specimens_(parameters), cold_(cold) {
        std::size_t parts = 0;
        for (const Item& item : plan.items) {
            if (item.removed_by != nullptr) continue;
            parts += item.is_part() ? 1 : 0;
            alternating_ |= item.verb() == Verb::alternator;
        }
        netlist_.reserve(parts + parts / 8);
        netlist_.short_ohms = parameters["fault.short_ohms"];
    }

    Netlist run() && {
        for (const Item& item : plan_.items) {
            if (item.removed_by != nullptr) continue;
            netlist_.begin_circuit(item.circuit);
            item.statement->blamed_for([&] { add(item); });
        }
        if (cold_ && !switched_off_) {
            throw InputError(
                plan_.files[0].shown_name +
                ": cannot start cold: it has no toggle named 'power' with a position 'off'");
        }
        return std::move(netlist_);
    }

private:
    void add(const Item& item) {
        const Statement& statement = *item.statement;
        if (item.is_part()) {
            add_part(item);
        } else if (item.verb() == Verb::winding) {
            const Verb owner = plan_.items[item.owner].verb();
            if (owner < Verb::relay || owner > Verb::teleregister) {
                throw InputError(
                    fmt::format("its owner is of the kind '{}', which has no core to wind on",
                                form_of(owner).name));
            }
        } else if (item.owner != Item::nobody) {
            add_contact(item, plan_.items[item.owner].name, label_of(item), closed(item));
        } else if (item.verb() == Verb::net) {
            netlist_.describe(item.name, item.description).mains =
                yes_or_no(statement, "mains").value_or(false);
        } else if (item.verb() == Verb::probe) {
            const std::string& target =
                statement.words.size() > 1 ? plan_.net_of(item, 0) : item.name;
            netlist_.alias({probe_name(item.name), probe_name(target), item.circuit,
                            item.description, yes_or_no(statement, "traced").value_or(true)});
        }
    }

    std::string label_of(const Item& item) const {
        return item.name.substr(plan_.items[item.owner].name.size() + 1);
    }
    NetId net(const Item& item, std::size_t i) { return netlist_.net(plan_.net_of(item, i)); }
    spec::Ends ends(const Item& item, std::size_t first = 0) {
        return {net(item, first), net(item, first + 1)};
    }

    void add_contact(const Item& item, std::string owner, std::string label, Positions positions) {
        ContactSpec& contact =
            netlist_.contact(std::move(owner), std::move(label), ends(item), positions);
        if (!item.is_part()) contact.description = item.description;
        contact.origin = origin_of(item);
    }

    /// Worked out once for each line, however often it is repeated.
    const PartSpec::Kind& model(const Statement& statement) {
        const auto known = models_.find(&statement);
        if (known != models_.end()) return known->second;
        const auto read = [&] {
            return catalogue_part(statement, parameters_, alternating_, netlist_);
        };
        return models_.emplace(&statement, statement.blamed_for(read)).first->second;
    }

    Positions closed(const Item& contact) {
        const Statement& owner = *plan_.items[contact.owner].statement;
        auto& [last_owner, positions] = closings_[contact.statement];
        if (last_owner != &owner)
            positions = closed_positions(*contact.statement, model(owner), owner.verb);
        last_owner = &owner;
        return positions;
    }

    void add_part(const Item& item) {
        const Verb verb = item.verb();
        PartSpec& part = netlist_.add(item.name, item.description, model(*item.statement));
        part.origin = origin_of(item);
        if (item.probe != nullptr) {
            part.probe = lower(*item.probe);
            check_name(part.probe);
            part.probe = probe_name(part.probe);
        }
        // MITAB's 1,700 lamps and switches would bury the rest.
        const bool works = verb >= Verb::relay && verb <= Verb::thyratron;
        const bool shows = verb == Verb::lamp || (verb >= Verb::button && verb <= Verb::dial);
        part.traced =
            yes_or_no(*item.statement, "traced")
                .value_or(works || item.probe != nullptr || (shows && plan_.face == nullptr));
        std::visit([&](auto& kind) { this->wire(kind, item); }, part.kind);
    }

    template <class TwoEnded>
    void wire(TwoEnded& part, const Item& item) {
        part.ends = ends(item);
    }
    void wire(spec::Resistor& resistor, const Item& item) {
        resistor.ends = ends(item);
        if (item.verb() != Verb::rheostat) return;
        resistor.knob = knob_of(item);
        resistor.setting = parameters_["knob." + resistor.knob];
    }
    void wire(spec::Rectifier& bridge, const Item& item) {
        bridge.input = ends(item);
        bridge.output = ends(item, 2);
    }
    void wire(spec::Transformer& transformer, const Item& item) {
        transformer.primary = ends(item);
        transformer.secondary = ends(item, 2);
    }
    void wire(spec::Fuse& /*fuse*/, const Item& item) {
        add_contact(item, item.name, "element", spec::Fuse::whole);
    }
    void wire(spec::Supply& /*supply*/, const Item& /*item*/) {}  // no line gives one
    void wire(spec::Thyratron& tube, const Item& item) {
        std::size_t i = 0;
        for (NetId* pin : {&tube.anode, &tube.cathode, &tube.grid, &tube.shield, &tube.heater,
                           &tube.heater_return}) {
            *pin = net(item, i++);
        }
    }
    void wire(spec::Relay& relay, const Item& item) {
        wind(relay.magnet, item);
        relay.bounce = specimens_.bounce(item.name);
    }
    void wire(spec::SteppingSwitch& stepper, const Item& item) {
        wind(stepper.magnet, item);
        stepper.bounce = specimens_.bounce(item.name);
    }
    void wire(spec::Teleregister& drum, const Item& item) { wind(drum.magnet, item); }
    void wire(spec::Dial& dial, const Item& item) { dial.bounce = specimens_.bounce(item.name); }
    void wire(spec::Switch& control, const Item& item) {
        if (item.verb() == Verb::button) control.bounce = specimens_.bounce(item.name);
        if (item.verb() == Verb::strap) add_contact(item, item.name, "wire", position(0));
        if (!cold_ || (item.name != "switch.power" && item.name != "power")) return;
        const auto off = std::find(control.positions.begin(), control.positions.end(), "off");
        if (off == control.positions.end()) return;
        control.normal = static_cast<int>(off - control.positions.begin());
        switched_off_ = true;
    }

    void wind(spec::Magnet& magnet, const Item& item) {
        specimens_.spread(item.name, magnet);
        magnet.windings.push_back(ends(item));
        const auto further = plan_.windings.find(&item - plan_.items.data());
        if (further == plan_.windings.end()) return;
        for (const std::size_t index : further->second) {
            const Item& winding = plan_.items[index];
            const Values values(*winding.statement, parameters_);
            magnet.further.push_back(winding.statement->blamed_for([&] {
                return spec::Winding{label_of(winding), ends(winding),
                                     values.number("ohms", limits::ohms, magnet.ohms),
                                     values.number("turns", limits::ratio, 1), origin_of(winding)};
            }));
        }
    }

    const Plan& plan_;
    ParameterIndex& parameters_;
    Specimens specimens_;
    bool cold_;
    bool switched_off_ = false;
    bool alternating_ = false;
    Netlist netlist_;
    std::unordered_map<const Statement*, PartSpec::Kind> models_;
    std::unordered_map<const Statement*, std::pair<const Statement*, Positions>> closings_;
};

}  // namespace

std::string probe_name(std::string name) {
    std::replace(name.begin(), name.end(), '.', '_');
    return name;
}

Netlist assemble(const Plan& plan, ParameterIndex& parameters, bool cold) {
    return Assembler(plan, parameters, cold).run();
}

}  // namespace mitab::wiring

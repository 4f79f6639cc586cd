#include "models/wiring/inspection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "common/strings.hpp"
#include "models/wiring/assembly.hpp"

namespace mitab::wiring {
namespace {

constexpr std::size_t max_warnings = 20;

/// The probes that the simulation will make of a part, a contact or a winding, and of its nets.
std::vector<std::string> probes_of(const Plan& plan, const Item& item) {
    const std::string name = probe_name(item.name);
    const std::string own = item.probe != nullptr ? probe_name(lower(*item.probe)) : name;
    std::vector<std::string> probes;
    const Verb verb = item.verb();
    if (verb == Verb::winding) {
        probes = {name + "_a"};
    } else if (verb > Verb::strap || (verb == Verb::strap && !item.is_part())) {
        probes = {"contact_" + name};
    } else if (verb == Verb::strap) {
        probes = {own, "contact_" + name + "_wire"};
    } else if (verb == Verb::fuse) {
        probes = {own, name + "_blown", name + "_a", "contact_" + name + "_element"};
    } else if (verb == Verb::thyratron) {
        probes = {own + "_tube", own + "_firing_v", own + "_warmth", name + "_a"};
    } else if (verb == Verb::dial) {
        probes = {own, name + "_position"};
    } else if (verb == Verb::teleregister) {
        probes = {own, name + "_a",
                  "coil_" + probe_name(item.name.substr(item.name.find('.') + 1)) + "_a"};
    } else if (verb == Verb::stepper) {
        probes = {own, name + "_a", "coil_" + name + "_a", name + "_position", "step_position"};
    } else if (verb == Verb::relay) {
        probes = {own, name + "_a", "coil_" + name + "_a"};
    } else {
        probes = {own, name + "_a"};
    }
    for (std::size_t i = 0; i < item.net_count(); ++i) {
        const std::string net = probe_name(plan.net_of(item, i));
        probes.insert(probes.end(), {net, net + "_v"});
    }
    return probes;
}

class Inspector {
public:
    Inspector(Plan& plan, const Netlist& netlist) : plan_(plan), netlist_(netlist) {
        for (const Item& item : plan.replaced) note_nets(item);
        for (const Item& item : plan.items) note_nets(item);
    }

    std::vector<WiringRemark> run() && {
        if (netlist_.parts().empty())
            throw WiringError({plan_.files[0].shown_name, 0, "has no parts"});
        check_spellings();
        for (Item& item : plan_.items) {
            if (item.verb() == Verb::net) check_net_line(item);
        }
        check_probe_lines();
        if (plan_.face != nullptr) inspect_face(plan_, netlist_);
        for (const Item& item : plan_.items) {
            if (item.removed_by != nullptr) continue;
            warn_of_ends(item);
            warn_of_hidden_probes(item);
        }
        warn_of_dark_lamps();
        if (unsaid_ > 0) {
            warnings_.push_back({plan_.files[0].shown_name, 0,
                                 fmt::format("{} more warnings are not shown", unsaid_)});
        }
        return std::move(warnings_);
    }

private:
    struct Net {
        int terminals = 0;
        bool declared = false;
        const Statement* thinned_by = nullptr;  // a `remove` that took a terminal from it
    };

    void note_nets(const Item& item) {
        for (std::size_t i = 0; i < item.net_count(); ++i) {
            Net& net = nets_[plan_.net_of(item, i)];
            if (item.removed_by == nullptr) {
                ++net.terminals;
            } else {
                net.thinned_by = item.removed_by;
            }
        }
    }

    std::vector<std::string_view> nets_but(std::string_view name) const {
        std::vector<std::string_view> names;
        for (const NetSpec& net : netlist_.nets()) {
            const auto known = nets_.find(net.name);
            const bool used =
                net.name == "ground" || (known != nets_.end() && known->second.terminals > 0);
            if (used && net.name != name) names.emplace_back(net.name);
        }
        return names;
    }

    /// Probes and SystemC's modules have _ for each dot, and faults have names that no line gives.
    void check_spellings() const {
        std::unordered_map<std::string, std::string_view> spelt;
        for (const Item& item : plan_.items) {
            if (item.removed_by != nullptr || item.verb() >= Verb::net) continue;
            const auto claim = [&](char space, const std::string& name, const std::string& shown) {
                const auto [entry, fresh] = spelt.try_emplace(space + probe_name(name), shown);
                if (fresh || entry->second == shown) return;
                item.statement->fail(fmt::format(
                    "{} and {} would both have the probe {}; rename one", in_quotes(entry->second),
                    in_quotes(shown), in_quotes(probe_name(name))));
            };
            claim(item.is_part() || item.verb() == Verb::winding ? 'p' : 'c', item.name, item.name);
            if (item.probe != nullptr) claim('p', lower(*item.probe), item.name);
            for (std::size_t i = 0; i < item.net_count(); ++i)
                claim('n', plan_.net_of(item, i), plan_.net_of(item, i));

            const std::size_t dot = item.name.rfind('.');
            const auto parent = plan_.named.find(item.name.substr(0, dot));
            const bool inner = dot != std::string::npos && parent != plan_.named.end() &&
                               plan_.items[parent->second].verb() ==
                                   (item.name.substr(dot) == ".element" ? Verb::fuse
                                    : item.name.substr(dot) == ".wire"  ? Verb::strap
                                                                        : Verb::end);
            if (inner ||
                (starts_with(item.name, "wire.") &&
                 nets_.count(std::string_view(item.name).substr(item.name.find('.') + 1)) > 0)) {
                item.statement->fail(fmt::format(
                    "the name {} is used twice: --fault knows a wire by it", in_quotes(item.name)));
            }
        }
    }

    void check_net_line(Item& item) {
        Net& net = nets_[item.name];
        net.declared = true;
        if (net.terminals > 0 || item.name == "ground") return;
        item.removed_by = net.thinned_by;
        if (item.removed_by != nullptr) return;
        item.statement->fail(fmt::format("no part is joined to the net {}{}", in_quotes(item.name),
                                         suggestion(item.name, nets_but(item.name))));
    }

    void check_probe_lines() {
        if (netlist_.aliases().empty()) return;
        std::unordered_map<std::string, const Statement*>
            probes;  // with what removed each, if anything
        const auto gather = [&](const Item& item) {
            if (item.verb() >= Verb::net) return;
            for (std::string& probe : probes_of(plan_, item)) {
                const auto entry = probes.try_emplace(std::move(probe), item.removed_by).first;
                if (item.removed_by == nullptr) entry->second = nullptr;
            }
        };
        std::for_each(plan_.replaced.begin(), plan_.replaced.end(), gather);
        std::for_each(plan_.items.begin(), plan_.items.end(), gather);

        std::unordered_map<std::string_view, Item*> named;
        auto alias = netlist_.aliases().begin();
        for (Item& item : plan_.items) {
            if (item.verb() != Verb::probe) continue;
            const ProbeAlias& line = *alias++;
            const auto target = probes.find(line.probe);
            if (target == probes.end()) {
                std::vector<std::string_view> names;
                names.reserve(probes.size());
                for (const auto& probe : probes) names.emplace_back(probe.first);
                std::sort(names.begin(), names.end());
                item.statement->fail(fmt::format("no part or net has the probe {}{}",
                                                 in_quotes(line.probe),
                                                 suggestion(line.probe, names)));
            }
            item.removed_by = target->second;
            // A wiring may give a name of one that it uses a new meaning.
            Item* const earlier = std::exchange(named[line.name], &item);
            if (earlier == nullptr) continue;
            if (earlier->sheet == item.sheet) {
                item.statement->fail(
                    fmt::format("the name {} is used twice: line {} has it already",
                                in_quotes(line.name), earlier->statement->line));
            }
            earlier->removed_by = item.statement;
        }
    }

    template <class Cause>
    void warn(const Statement& statement, const Cause& cause) {
        if (warnings_.size() < max_warnings) {
            warnings_.push_back(statement.remark(cause()));
        } else {
            ++unsaid_;
        }
    }

    void warn_of_ends(const Item& item) {
        for (std::size_t i = 0; i < item.net_count(); ++i) {
            const std::string& name = plan_.net_of(item, i);
            const Net& net = nets_.at(name);
            if (net.terminals > 1 || net.declared || name == "ground") continue;
            warn(net.thinned_by != nullptr ? *net.thinned_by : *item.statement, [&] {
                return fmt::format(
                    "the net {} is a loose end: only {} is joined to it{}", in_quotes(name),
                    item.name, net.thinned_by != nullptr ? "" : suggestion(name, nets_but(name)));
            });
        }
        if (item.net_count() == 2 && item.verb() != Verb::winding &&
            plan_.net_of(item, 0) == plan_.net_of(item, 1)) {
            warn(*item.statement, [&] {
                return fmt::format("both ends of {} are on the net {}", item.name,
                                   in_quotes(plan_.net_of(item, 0)));
            });
        }
    }

    /// NET_v and PART_a give way to a part or a net of that very name.
    void warn_of_hidden_probes(const Item& item) {
        const auto check = [&](std::string_view name) {
            const std::size_t cut = name.find_last_of("._");
            if (cut == std::string_view::npos) return;
            const std::string_view stem = name.substr(0, cut);
            const bool volts = name.substr(cut + 1) == "v" && nets_.count(stem) > 0;
            const bool amps = name.substr(cut + 1) == "a" && has_current(std::string(stem));
            if (!(volts || amps) || !hiders_.insert(name).second) return;
            warn(*item.statement, [&] {
                return fmt::format("the name {} hides the probe of the {} {}", in_quotes(name),
                                   volts ? "voltage on" : "current in", stem);
            });
        };
        if (item.is_part()) check(item.name);
        for (std::size_t i = 0; i < item.net_count(); ++i) check(plan_.net_of(item, i));
    }

    bool has_current(const std::string& name) const {
        const auto entry = plan_.named.find(name);
        if (entry == plan_.named.end()) return false;
        const Item& item = plan_.items[entry->second];
        return item.removed_by == nullptr &&
               (item.verb() <= Verb::thyratron || item.verb() == Verb::winding);
    }

    /// A lamp is taken to be a 12 V one, which would puzzle someone with a 3 V battery.
    void warn_of_dark_lamps() {
        double volts = 0;
        for (const PartSpec& part : netlist_.parts()) {
            if (const auto* battery = std::get_if<spec::Battery>(&part.kind))
                volts += std::abs(battery->volts);
            if (const auto* source = std::get_if<spec::Alternator>(&part.kind))
                volts += source->volts;
            if (std::holds_alternative<spec::Transformer>(part.kind)) return;
        }
        for (const PartSpec& part : netlist_.parts()) {
            const auto* lamp = std::get_if<spec::Lamp>(&part.kind);
            if (lamp == nullptr || volts == 0 || volts > lamp->glow_volts) continue;
            warn(*plan_.items[plan_.named.at(part.name)].statement, [&] {
                return fmt::format(
                    "{} needs {:g} V to glow, and the sources give {:g} V; volts= sets its rating",
                    part.name, lamp->glow_volts, volts);
            });
        }
    }

    Plan& plan_;
    const Netlist& netlist_;
    std::unordered_map<std::string_view, Net> nets_;
    std::unordered_set<std::string_view> hiders_;
    std::vector<WiringRemark> warnings_;
    std::size_t unsaid_ = 0;
};

}  // namespace

std::vector<WiringRemark> inspect(Plan& plan, const Netlist& netlist) {
    return Inspector(plan, netlist).run();
}

}  // namespace mitab::wiring

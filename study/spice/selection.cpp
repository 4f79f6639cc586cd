#include "study/spice/selection.hpp"

#include <cmath>
#include <map>

namespace mitab {
namespace {

/// The ends of each way through a part that can be left out; none for one that cannot.
std::vector<spec::Ends> loads_of(const PartSpec& part) {
    std::vector<spec::Ends> ways;
    if (const spec::Magnet* magnet = part.magnet()) {
        ways = magnet->windings;
        for (const spec::Winding& winding : magnet->further) {
            if (winding.ends.from != winding.ends.to) ways.push_back(winding.ends);
        }
    } else if (const auto* lamp = std::get_if<spec::Lamp>(&part.kind)) {
        ways = {lamp->ends};
    } else if (const auto* resistor = std::get_if<spec::Resistor>(&part.kind)) {
        ways = {resistor->ends};
    } else if (const auto* capacitor = std::get_if<spec::Capacitor>(&part.kind)) {
        ways = {capacitor->ends};
    } else if (const auto* diode = std::get_if<spec::Diode>(&part.kind)) {
        ways = {diode->ends};
    }
    return ways;
}

/// Which of the ways are left once every dead end has been cut back. A `rooted` net is never one.
std::vector<bool> without_dead_ends(const std::vector<spec::Ends>& ways,
                                    const std::vector<bool>& rooted) {
    std::vector<std::vector<std::size_t>> ways_at(rooted.size());
    for (std::size_t i = 0; i < ways.size(); ++i) {
        ways_at[ways[i].from].push_back(i);
        ways_at[ways[i].to].push_back(i);
    }
    std::vector<std::size_t> uses(rooted.size());
    std::vector<NetId> ends;
    for (NetId net = 0; net < rooted.size(); ++net) {
        uses[net] = ways_at[net].size();
        if (uses[net] == 1 && !rooted[net]) ends.push_back(net);
    }
    std::vector<bool> left(ways.size(), true);
    while (!ends.empty()) {
        const NetId net = ends.back();
        ends.pop_back();
        for (const std::size_t i : ways_at[net]) {
            if (!left[i]) continue;
            left[i] = false;
            const NetId other = ways[i].from == net ? ways[i].to : ways[i].from;
            if (--uses[other] == 1 && !rooted[other]) ends.push_back(other);
        }
    }
    return left;
}

class Selector {
public:
    Selector(const Netlist& netlist, const HandLog& log)
        : netlist_(netlist), log_(log), rooted_(netlist.nets().size()) {
        for (const PartSpec& part : netlist.parts()) ++circuit_sizes_[part.circuit];
        for (PartId id = 0; id < netlist.parts().size(); ++id) {
            const PartSpec& part = netlist.parts()[id];
            const std::vector<spec::Ends> ways = loads_of(part);
            const bool by_hand = std::holds_alternative<spec::Switch>(part.kind);
            selection.parts.push_back(by_hand ? !log.of(part.name).empty()
                                              : ways.empty() || is_small(part.circuit));
            loads_.insert(loads_.end(), ways.begin(), ways.end());
            load_parts_.resize(loads_.size(), id);
            if (!ways.empty()) continue;
            for (const NetId net : terminals(part)) rooted_[net] = true;
        }
        rooted_[ground_net] = true;
        for (NetId net = 0; net < rooted_.size(); ++net) {
            const std::string wire = "wire." + netlist.nets()[net].name;
            if (std::isfinite(log.fault_time(wire, "grounded"))) rooted_[net] = true;
        }
    }

    /// Takes in whatever the parts so far could feed. True if there was more.
    bool grow() {
        std::vector<spec::Ends> ways = loads_;
        std::vector<std::size_t> closing;
        for (std::size_t i = 0; i < netlist_.contacts().size(); ++i) {
            if (!may_close(netlist_.contacts()[i])) continue;
            closing.push_back(i);
            ways.push_back(netlist_.contacts()[i].ends);
        }
        const std::vector<bool> left = without_dead_ends(ways, rooted_);
        selection.contacts.assign(netlist_.contacts().size(), false);
        for (std::size_t i = 0; i < closing.size(); ++i) {
            selection.contacts[closing[i]] =
                left[loads_.size() + i] || is_small(netlist_.contacts()[closing[i]].circuit);
        }
        bool grew = false;
        for (std::size_t i = 0; i < loads_.size(); ++i) {
            if (!left[i] || selection.parts[load_parts_[i]]) continue;
            selection.parts[load_parts_[i]] = grew = true;
        }
        return grew;
    }

    void take_every_load() {
        for (const PartId id : load_parts_) selection.parts[id] = true;
    }

    Selection selection;

private:
    bool is_small(std::string_view circuit) { return circuit_sizes_[circuit] <= 100; }

    bool may_close(const ContactSpec& contact) const {
        const PartId owner = netlist_.find_part(contact.owner);
        return selection.parts[owner] ||
               (contact.closed & netlist_.parts()[owner].resting()) != 0 ||
               std::isfinite(log_.fault_time(contact.name(), "welded"));
    }

    const Netlist& netlist_;
    const HandLog& log_;
    std::map<std::string_view, std::size_t> circuit_sizes_;
    std::vector<bool> rooted_;
    std::vector<spec::Ends> loads_;
    std::vector<PartId> load_parts_;
};

}  // namespace

Selection select_parts(const Netlist& netlist, const HandLog& log) {
    Selector selector(netlist, log);
    // A long chain of relays would take a round for each.
    for (int round = 1; selector.grow(); ++round) {
        if (round == 50) selector.take_every_load();
    }
    return selector.selection;
}

}  // namespace mitab

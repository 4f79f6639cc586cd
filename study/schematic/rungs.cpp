#include "study/schematic/rungs.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "study/schematic/captions.hpp"
#include "study/schematic/measures.hpp"

namespace mitab::schematic {
namespace {

using Side = Lead::Side;

/// Where a pin leaves its symbol.
std::pair<Side, int> exit_of(const Element& element, std::size_t pin, bool reversed) {
    const int number = static_cast<int>(pin);
    if (element.is_converter()) {
        return pin < 2 ? std::pair{Side::left, number} : std::pair{Side::right, number - 2};
    }
    if (pin >= 2) return {Side::tap, pin == 2 ? -1 : 1};
    return {(pin == 0) != reversed ? Side::left : Side::right, 0};
}

class RungMaker {
public:
    RungMaker(const Survey& survey, const std::vector<bool>& drawn, const Signs& signs)
        : survey_(survey), drawn_(drawn), signs_(signs) {}

    std::vector<Rung> run(const std::vector<ElementId>& group, bool apart) {
        rungs_.reserve(2 * group.size());
        for (const ElementId id : group) rungs_.push_back(rung_of(id, apart));
        for (Rung& rung : rungs_) break_loop(rung);
        std::map<NetId, std::vector<Lead*>> wired;
        for (Rung& rung : rungs_) {
            for (Lead& lead : rung.leads) {
                if (lead.end == End::wire) wired[lead.net].push_back(&lead);
            }
        }
        std::vector<Rung> arrows;
        std::vector<NetId> inner;
        for (const auto& [net, leads] : wired) {
            const bool goes_on = leads.size() < survey_.on_net[net].size();
            if (goes_on && leads.size() == 1) {
                set_end(*leads[0], End::onward);
            } else if (goes_on) {
                arrows.push_back(arrow(net, leads));
            } else if (leads.size() == 2) {
                inner.push_back(net);
            }
        }
        for (const NetId net : inner) join_at(net);
        rungs_.insert(rungs_.end(), arrows.begin(), arrows.end());
        return std::move(rungs_);
    }

private:
    void set_end(Lead& lead, End end) const {
        lead.end = end;
        lead.reach = quarters - 1;
        if (end != End::supply) return;
        const double width = width_of(survey_.netlist.nets()[lead.net].name, name_size);
        lead.reach = std::min(lead.reach, static_cast<int>(width / quarter_width));
    }

    Rung rung_of(ElementId id, bool apart) const {
        const Element& element = survey_.elements[id];
        const bool reversed = survey_.flow.reversed(element);
        Rung rung;
        rung.steps.push_back({id, reversed, rows_for(lines_under(survey_, drawn_, id))});
        rung.length = element.shape == Shape::tube ? 2 : 1;
        for (std::size_t pin = 0; pin < element.pins.size(); ++pin) {
            const auto [side, row] = exit_of(element, pin, reversed);
            Lead& lead =
                rung.leads.emplace_back(Lead{element.pins[pin], side, End::wire, {{id, pin}}, row});
            const auto sign = signs_.find(lead.net);
            if (element.pins.size() == 2 && element.pins[0] == element.pins[1] &&
                survey_.on_net[lead.net].size() == 2) {
                lead.end = End::loop;
            } else if (sign != signs_.end()) {
                set_end(lead, sign->second);
            } else if (apart && survey_.on_net[lead.net].size() > 1) {
                set_end(lead, End::onward);
            }
        }
        if (reversed) std::swap(rung.leads[0], rung.leads[1]);
        return rung;
    }

    /// Wires run from left to right, so an output that leads back to its input needs arrows.
    void break_loop(Rung& rung) {
        // Elements of two pins follow the flow's order, and make no loop among themselves.
        if (rung.leads.size() == 2 && rung.leads[0].net != rung.leads[1].net) return;
        const auto on = [](const Rung& each, Side side, const std::set<NetId>& nets) {
            return std::any_of(each.leads.begin(), each.leads.end(), [&](const Lead& lead) {
                return lead.end == End::wire && lead.side == side && nets.count(lead.net) != 0;
            });
        };
        for (Lead& output : rung.leads) {
            if (output.end != End::wire || output.side != Side::right) continue;
            std::set<NetId> reached{output.net};
            for (std::size_t known = 0; known < reached.size();) {
                known = reached.size();
                for (const Rung& other : rungs_) {
                    if (!on(other, Side::left, reached)) continue;
                    for (const Lead& lead : other.leads) {
                        if (lead.end == End::wire && lead.side == Side::right) {
                            reached.insert(lead.net);
                        }
                    }
                }
            }
            if (on(rung, Side::left, reached)) set_end(output, End::onward);
        }
    }

    /// On the left if the net is fed from elsewhere, and otherwise on the right.
    Rung arrow(NetId net, const std::vector<Lead*>& leads) const {
        const auto fed_here = std::count_if(
            leads.begin(), leads.end(), [](const Lead* lead) { return lead->side == Side::right; });
        const auto fed = std::count_if(
            survey_.on_net[net].begin(), survey_.on_net[net].end(), [&](Terminal terminal) {
                const Element& element = survey_.elements[terminal.element];
                return exit_of(element, terminal.pin, survey_.flow.reversed(element)).first ==
                       Side::right;
            });
        const bool used_here = fed_here < static_cast<std::ptrdiff_t>(leads.size());
        const bool from_left = fed_here == 0 || (used_here && fed > fed_here);
        Rung rung;
        rung.leads = {{net, Side::left, End::wire, {}}, {net, Side::right, End::wire, {}}};
        set_end(rung.leads[from_left ? 0 : 1], End::onward);
        return rung;
    }

    void join_at(NetId net) {
        const auto ending = [&](std::size_t side) {
            return std::find_if(rungs_.begin(), rungs_.end(), [&](const Rung& rung) {
                return rung.leads.size() == 2 && rung.leads[side].net == net;
            });
        };
        const auto before = ending(1);
        const auto after = ending(0);
        if (before == rungs_.end() || after == rungs_.end() || before == after) return;
        before->steps.insert(before->steps.end(), after->steps.begin(), after->steps.end());
        before->length += after->length;
        before->leads[1] = after->leads[1];
        rungs_.erase(after);
    }

    const Survey& survey_;
    const std::vector<bool>& drawn_;
    const Signs& signs_;
    std::vector<Rung> rungs_;
};

}  // namespace

std::vector<Rung> make_rungs(const Survey& survey, const std::vector<bool>& drawn,
                             const std::vector<ElementId>& group, const Signs& signs, bool apart) {
    return RungMaker(survey, drawn, signs).run(group, apart);
}

}  // namespace mitab::schematic

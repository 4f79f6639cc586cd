#include "study/schematic/ladder.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "common/strings.hpp"

namespace mitab {
namespace {

std::vector<Element> all_elements(const Netlist& netlist) {
    std::vector<Element> elements;
    for (const PartSpec& part : netlist.parts()) {
        if (std::holds_alternative<spec::Supply>(part.kind)) continue;
        std::vector<NetId> ends = terminals(part);
        if (std::holds_alternative<spec::Thyratron>(part.kind))
            ends.resize(2);  // anode and cathode
        for (std::size_t i = 0; i < ends.size(); i += 2) {
            elements.push_back({&part, nullptr, ends[i], ends[i + 1]});
        }
    }
    for (const ContactSpec& contact : netlist.contacts()) {
        elements.push_back({&netlist.parts()[netlist.find_part(contact.owner)], &contact,
                            contact.ends.from, contact.ends.to});
    }
    return elements;
}

/// Each net's voltage if every contact were closed. It orders the nets from supply to ground.
std::vector<double> heights(const Netlist& netlist, const std::vector<Element>& elements) {
    const std::size_t count = netlist.nets().size();
    std::vector<double> height(count);
    for (int pass = 0; pass < 2000; ++pass) {
        std::vector<double> pull(count);
        std::vector<double> weight(count, 1e-9);
        for (const Element& element : elements) {
            // The matrix's hundreds of paths must not outweigh the circuit that feeds them.
            const double siemens =
                (element.contact != nullptr ? 2 : 1) * (element.circuit() == "matrix" ? 1e-3 : 1);
            for (const auto& [a, b] :
                 {std::pair{element.from, element.to}, {element.to, element.from}}) {
                pull[a] += siemens * height[b];
                weight[a] += siemens;
            }
        }
        for (NetId id = ground_net + 1; id < count; ++id) {
            height[id] = is_supply_bus(netlist, id) ? 1 : pull[id] / weight[id];
        }
    }
    return height;
}

std::vector<Rung> join_in_series(const std::vector<Element>& elements,
                                 const std::set<NetId>& inner_nets) {
    std::vector<Rung> rungs;
    for (const Element& first : elements) {
        if (inner_nets.count(first.from) != 0) continue;
        Rung& rung = rungs.emplace_back(Rung{{first}});
        while (inner_nets.count(rung.to()) != 0) {
            rung.elements.push_back(
                *std::find_if(elements.begin(), elements.end(),
                              [&](const Element& e) { return e.from == rung.to(); }));
        }
    }
    return rungs;
}

/// Gives rows to a rung, to the run that continues it, and then to all that meets them.
void place_rows(Ladder& ladder, Rung& start) {
    const auto waiting = [&](const auto& meets) {
        return std::find_if(ladder.rungs.begin(), ladder.rungs.end(),
                            [&](const Rung& rung) { return rung.row < 0 && meets(rung); });
    };
    std::vector<NetId> met{start.from(), start.to()};
    start.row = ladder.rows++;
    for (;;) {
        const auto next = waiting([&](const Rung& rung) { return rung.from() == met.back(); });
        if (next == ladder.rungs.end()) break;
        next->row = start.row;
        met.push_back(next->to());
    }
    for (const NetId net : met) {
        while (ladder.junctions.count(net) != 0) {
            const auto next =
                waiting([&](const Rung& rung) { return rung.from() == net || rung.to() == net; });
            if (next == ladder.rungs.end()) break;
            place_rows(ladder, *next);
        }
    }
}

/// Moves the rungs that have rows into a ladder of their own.
Ladder take_placed(Ladder& ladder) {
    const auto placed = std::stable_partition(ladder.rungs.begin(), ladder.rungs.end(),
                                              [](const Rung& rung) { return rung.row < 0; });
    Ladder group{{placed, ladder.rungs.end()}, {}, std::exchange(ladder.rows, 0)};
    ladder.rungs.erase(placed, ladder.rungs.end());
    for (const Rung& rung : group.rungs) {
        for (const NetId net : {rung.from(), rung.to()})
            group.junctions.insert(ladder.junctions.extract(net));
    }
    return group;
}

void place_columns(Ladder& ladder, const std::vector<double>& height) {
    std::vector<NetId> order;
    for (const auto& entry : ladder.junctions) order.push_back(entry.first);
    std::stable_sort(order.begin(), order.end(),
                     [&](NetId a, NetId b) { return height[a] > height[b]; });
    const auto reach = [&](const Rung& rung) {
        const auto start = ladder.junctions.find(rung.from());
        return (start == ladder.junctions.end() ? 0 : start->second.column) +
               static_cast<int>(rung.elements.size());
    };
    struct Upright {
        int column, top, bottom;
    };
    std::vector<Upright> taken;
    for (const NetId net : order) {
        Upright line{0, ladder.rows, 0};
        for (const Rung& rung : ladder.rungs) {
            if (rung.to() == net) line.column = std::max(line.column, reach(rung));
            if (rung.to() != net && rung.from() != net) continue;
            line.top = std::min(line.top, rung.row);
            line.bottom = std::max(line.bottom, rung.row);
        }
        // Two nets must never share a stretch of one upright line.
        while (std::any_of(taken.begin(), taken.end(), [&](const Upright& other) {
            return other.column == line.column && other.top <= line.bottom &&
                   line.top <= other.bottom;
        })) {
            ++line.column;
        }
        taken.push_back(line);
        ladder.junctions[net].column = line.column;
    }
    for (const Rung& rung : ladder.rungs) ladder.columns = std::max(ladder.columns, reach(rung));
}

}  // namespace

bool is_supply_bus(const Netlist& netlist, NetId id) {
    return id != ground_net &&
           (id < source_net_count || starts_with(netlist.nets()[id].name, "bus_"));
}

std::vector<Ladder> lay_out(const Netlist& netlist, const ElementFilter& chosen) {
    std::vector<Element> elements = all_elements(netlist);
    const std::vector<double> height = heights(netlist, elements);
    std::set<NetId> elsewhere;
    std::map<NetId, std::pair<int, int>> in_and_out;
    std::vector<Element> own;
    for (Element& element : elements) {
        if (height[element.from] < height[element.to]) std::swap(element.from, element.to);
        if (!chosen(element)) {
            elsewhere.insert({element.from, element.to});
            continue;
        }
        own.push_back(element);
        ++in_and_out[element.to].first;
        ++in_and_out[element.from].second;
    }

    Ladder ladder;
    std::set<NetId> inner_nets;
    for (const auto& [net, count] : in_and_out) {
        if (net == ground_net || is_supply_bus(netlist, net)) continue;
        const bool leaves = elsewhere.count(net) != 0;
        if (count == std::pair{1, 1} && !leaves && netlist.nets()[net].description.empty()) {
            inner_nets.insert(net);
        } else {
            ladder.junctions[net].leaves = leaves;
        }
    }
    ladder.rungs = join_in_series(own, inner_nets);
    std::vector<Ladder> groups;
    // Runs that start at a supply come first, so that each can be followed from end to end.
    for (const bool from_supply : {true, false}) {
        for (;;) {
            const auto start =
                std::find_if(ladder.rungs.begin(), ladder.rungs.end(), [&](const Rung& rung) {
                    return is_supply_bus(netlist, rung.from()) == from_supply;
                });
            if (start == ladder.rungs.end()) break;
            place_rows(ladder, *start);
            place_columns(groups.emplace_back(take_placed(ladder)), height);
        }
    }
    return groups;
}

}  // namespace mitab

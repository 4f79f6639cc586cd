#include "study/schematic/repeats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>

#include "study/schematic/captions.hpp"

namespace mitab::schematic {
namespace {

constexpr std::size_t smallest_family = 8;
/// A small circuit is better drawn in full.
constexpr std::size_t least_saving = 40;
constexpr std::size_t largest_cell = 200;

std::string without_numbers(std::string_view name) {
    std::string pattern;
    for (const char c : name) {
        const bool digit = c >= '0' && c <= '9';
        if (!digit || pattern.empty() || pattern.back() != '#') pattern += digit ? '#' : c;
    }
    return pattern;
}

/// Things sorted by a key.
struct Families {
    std::vector<std::size_t> of;
    std::vector<std::vector<std::size_t>> members;
    std::unordered_map<std::string, std::size_t> by_key;

    void add(const std::string& key) {
        const auto [entry, added] = by_key.try_emplace(key, members.size());
        if (added) members.emplace_back();
        members[entry->second].push_back(of.size());
        of.push_back(entry->second);
    }
    bool repeated(std::size_t thing) const { return members[of[thing]].size() >= smallest_family; }
};

/// Elements meet at nodes: the nets, and after them the parts.
class CellFinder {
public:
    CellFinder(const Netlist& netlist, const std::vector<Element>& elements)
        : elements_(elements), net_count_(netlist.nets().size()) {
        for (const NetSpec& net : netlist.nets()) nodes_.add("net " + without_numbers(net.name));
        for (const PartSpec& part : netlist.parts()) nodes_.add(without_numbers(part.name));
        for (const Element& element : elements) {
            families_.add(fmt::format("{} {} {} {} {}", static_cast<int>(element.shape),
                                      element.is_contact() ? 0 : element.index, element.circuit,
                                      without_numbers(name_of(element, netlist)),
                                      rating(element, netlist)));
        }
        for (const auto& members : families_.members) {
            status_.push_back(are_alike(members) ? Status::open : Status::plain);
        }
        find_only_ones();
    }

    Repeats run() {
        Repeats repeats{{}, std::vector<std::size_t>(elements_.size(), 1)};
        for (const std::size_t family : largest_first()) {
            if (status_[family] != Status::open) continue;
            std::vector<Cell> cells = cells_round(family);
            std::set<ElementId> covered;
            for (const Cell& cell : cells) covered.insert(cell.begin(), cell.end());
            const bool worth = !cells.empty() && covered.size() >= cells[0].size() + least_saving;
            for (const ElementId id : covered) {
                status_[families_.of[id]] = Status::settled;
                if (worth) repeats.copies[id] = families_.members[families_.of[id]].size();
            }
            if (worth) repeats.kinds.push_back(std::move(cells));
        }
        return repeats;
    }

private:
    enum class Status { plain, open, settled, entangled };

    std::vector<std::size_t> nodes_of(ElementId id) const {
        std::vector<std::size_t> nodes = elements_[id].pins;
        nodes.push_back(net_count_ + elements_[id].part);
        return nodes;
    }

    /// Relays that are merely numbered each have nets of their own, with unlike names.
    bool are_alike(const std::vector<ElementId>& members) const {
        if (members.size() < smallest_family) return false;
        std::set<std::size_t> shared;
        for (const ElementId id : members) {
            for (const std::size_t node : nodes_of(id)) {
                if (!nodes_.repeated(node)) shared.insert(node);
            }
        }
        return shared.size() <= std::max<std::size_t>(4, members.size() / 4);
    }

    void find_only_ones() {
        std::vector<std::map<std::size_t, std::set<ElementId>>> met(nodes_.of.size());
        for (ElementId id = 0; id < elements_.size(); ++id) {
            if (status_[families_.of[id]] == Status::plain) continue;
            for (const std::size_t node : nodes_of(id)) {
                if (nodes_.repeated(node)) met[node][families_.of[id]].insert(id);
            }
        }
        only_ones_.resize(met.size());
        for (std::size_t node = 0; node < met.size(); ++node) {
            for (const auto& [family, ids] : met[node]) {
                if (ids.size() == 1) only_ones_[node].push_back(*ids.begin());
            }
        }
    }

    /// Of equals, a part names a cell better than a contact does.
    std::vector<std::size_t> largest_first() const {
        std::vector<std::size_t> order(families_.members.size());
        std::iota(order.begin(), order.end(), 0);
        const auto weight = [&](std::size_t family) {
            const auto& members = families_.members[family];
            return std::pair{members.size(), !elements_[members[0]].is_contact()};
        };
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t a, std::size_t b) { return weight(a) > weight(b); });
        return order;
    }

    /// Grows a cell from its first element. False if it runs into another of its own kind.
    bool grow(Cell& cell) const {
        std::map<std::size_t, ElementId> taken{{families_.of[cell[0]], cell[0]}};
        std::map<std::size_t, std::size_t> visited;
        for (std::size_t next = 0; next < cell.size(); ++next) {
            for (const std::size_t node : nodes_of(cell[next])) {
                if (!nodes_.repeated(node)) continue;
                const auto [seen, fresh] = visited.emplace(nodes_.of[node], node);
                if (seen->second != node) return false;
                if (!fresh) continue;
                for (const ElementId id : only_ones_[node]) {
                    const auto [member, added] = taken.emplace(families_.of[id], id);
                    if (member->second != id || cell.size() > largest_cell) return false;
                    if (status_[families_.of[id]] == Status::entangled) return false;
                    if (added) cell.push_back(id);
                }
            }
        }
        return true;
    }

    std::vector<Cell> cells_round(std::size_t family) {
        std::vector<Cell> cells;
        cells.reserve(families_.members[family].size());
        for (const ElementId id : families_.members[family]) {
            if (grow(cells.emplace_back(Cell{id}))) continue;
            for (const ElementId met : cells.back()) status_[families_.of[met]] = Status::entangled;
            return {};
        }
        return cells;
    }

    const std::vector<Element>& elements_;
    std::size_t net_count_;
    Families nodes_;
    Families families_;
    std::vector<Status> status_;
    /// At each node, the elements that are the only ones of their families there.
    std::vector<std::vector<ElementId>> only_ones_;
};

}  // namespace

Repeats find_repeats(const Netlist& netlist, const std::vector<Element>& elements) {
    return CellFinder(netlist, elements).run();
}

}  // namespace mitab::schematic

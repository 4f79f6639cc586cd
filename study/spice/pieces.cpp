#include "study/spice/pieces.hpp"

#include <algorithm>

namespace mitab {

Pieces::Pieces() {
    number("0");
}

std::size_t Pieces::number(const std::string& node) {
    const auto [entry, added] = numbers_.try_emplace(node, nodes_.size());
    if (added) {
        nodes_.push_back(node);
        for (std::vector<std::size_t>& parents : parents_) parents.push_back(entry->second);
    }
    return entry->second;
}

std::size_t Pieces::leader(Grouping grouping, std::size_t node) const {
    std::vector<std::size_t>& parents = parents_[grouping];
    while (parents[node] != node) node = parents[node] = parents[parents[node]];
    return node;
}

void Pieces::join(const std::string& a, const std::string& b, Way way) {
    const std::size_t first = number(a);
    const std::size_t second = number(b);
    const auto join_if = [&](bool joins, Grouping grouping) {
        const std::size_t one = leader(grouping, first);
        const std::size_t other = leader(grouping, second);
        if (joins) parents_[grouping][std::max(one, other)] = std::min(one, other);
    };
    join_if(way != Way::open && way != Way::closed, lasting);
    join_if(way != Way::open, starting);
    join_if(way != Way::open && way != Way::capacitance, conducting);
    join_if(way == Way::resistance || way == Way::capacitance, anchoring);
}

std::vector<Pieces::Leak> Pieces::leaks() const {
    std::vector<Leak> result;
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
        if (leader(lasting, node) == node)
            result.push_back({nodes_[node], leader(starting, node) == node});
    }
    return result;
}

bool Pieces::conduct(const std::string& a, const std::string& b) const {
    return leader(conducting, numbers_.at(a)) == leader(conducting, numbers_.at(b));
}

bool Pieces::anchored(const std::string& node) const {
    const auto entry = numbers_.find(node);
    return entry != numbers_.end() && leader(anchoring, entry->second) == 0;
}

}  // namespace mitab

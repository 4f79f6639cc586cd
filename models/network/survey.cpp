#include "models/network/survey.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace mitab::network {
namespace {

/// Whether a tap's net leads only along a few closed contacts to nothing.
bool dead_end(const Net* net) {
    if (net->anchor != nullptr || net->taps.size() > 1 || net->closed.size() > 1) return false;
    const Link* way = net->closed.empty() ? nullptr : net->closed.front();
    for (int steps = 0; way != nullptr && steps < 3; ++steps) {
        net = &way->other(*net);
        const std::vector<Link*>& closed = net->closed;
        if (!net->taps.empty() || closed.size() > 2) return false;
        way = closed.size() == 1 ? nullptr : closed[closed.front() == way ? 1 : 0];
    }
    return way == nullptr;
}

}  // namespace

void Survey::reach(Element& element) {
    if (element.visit == visit_ || element.anchor) return;
    element.visit = visit_;
    found_.push_back({&element, 0, 0});
}

void Survey::reach_taps(const Net& net) {
    const bool bus = net.taps.size() > 1;
    for (const auto& [element, other, port, gauge] : net.taps) {
        // A bus may have hundreds of idle loads, which still hang by one end.
        // One that has only now come to do so is reached from that end.
        if (other != &net && !gauge && (bus || element->loose) && dead_end(other)) continue;
        if (!element->ports[port].open) reach(*element);
    }
}

Survey::Node Survey::node_of(Net& first) {
    if (first.anchor != nullptr) return -1 - static_cast<Node>(first.anchor->net);
    if (first.visit == visit_) return static_cast<Node>(first.node);
    first.visit = visit_;
    stack_.push_back(&first);
    while (!stack_.empty()) {
        Net& net = *stack_.back();
        stack_.pop_back();
        net.node = nodes_;
        reach_taps(net);
        for (const Link* link : net.closed) {
            Net& next = link->other(net);
            if (next.visit == visit_) continue;
            next.visit = visit_;
            stack_.push_back(&next);
        }
    }
    return static_cast<Node>(nodes_++);
}

void Survey::prune() {
    // A node with one edge left holds that edge's number as the sum of its edges' numbers.
    degrees_.assign(nodes_, 0);
    edge_sums_.assign(nodes_, 0);
    for (Index e = 0; e < edges_.size(); ++e) {
        if (edges_[e].way != Hookup::Way::live) continue;
        for (const Node node : {edges_[e].from, edges_[e].to}) {
            if (node < 0) continue;
            ++degrees_[node];
            edge_sums_[node] += e;
        }
    }
    for (Index first = 0; first < nodes_; ++first) {
        for (Node node = static_cast<Node>(first); node >= 0 && degrees_[node] == 1;) {
            const Index e = edge_sums_[node];
            Edge& edge = edges_[e];
            if (edge.fixed) break;
            edge.way = Hookup::Way::loose;
            degrees_[node] = 0;
            node = edge.from == node ? edge.to : edge.from;
            if (node < 0) break;
            --degrees_[node];
            edge_sums_[node] -= e;
        }
    }
}

void Survey::group() {
    parents_.resize(nodes_ + found_.size());
    std::iota(parents_.begin(), parents_.end(), 0);
    const auto root = [&](Index id) {
        while (parents_[id] != id) id = parents_[id] = parents_[parents_[id]];
        return id;
    };
    for (Index f = 0; f < found_.size(); ++f) {
        const Edge* edge = edges_.data() + found_[f].first_edge;
        for (std::size_t i = found_[f].element->ports.size(); i > 0; --i, ++edge) {
            if (edge->way != Hookup::Way::live) continue;
            for (const Node node : {edge->from, edge->to}) {
                if (node < 0) continue;
                const Index other = root(node);
                parents_[root(nodes_ + f)] = other;
            }
        }
    }
    // By kind and value, so that the order is the same whichever parts they are.
    places_.resize(found_.size());
    for (Index f = 0; f < found_.size(); ++f) {
        found_[f].group = root(nodes_ + f);
        places_[f] = {Key{found_[f].group} << 32U | found_[f].element->rank, &found_[f]};
    }
    std::sort(places_.begin(), places_.end(),
              [](const Place& a, const Place& b) { return a.key < b.key; });
    order_.resize(found_.size());
    for (Index i = 0; i < found_.size(); ++i) order_[i] = places_[i].found;
}

void Survey::rank(std::deque<Element>& elements) {
    std::vector<Element*> ranked;
    ranked.reserve(elements.size());
    for (Element& element : elements) ranked.push_back(&element);
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const Element* a, const Element* b) { return a->type < b->type; });
    for (Index i = 0; i < ranked.size(); ++i) ranked[i]->rank = i;
}

/// The one port by which an element could join a bundle, or -1.
int Survey::sole_port(const Found& found) const {
    const Element& element = *found.element;
    const bool plain =
        element.kind == Kind::core
            ? element.has_state()
            : element.kind == Kind::branch && !element.is_source() && element.heat_tau == 0;
    int sole = -1;
    for (Index i = 0; plain && i < element.ports.size(); ++i) {
        if (edges_[found.first_edge + i].way == Hookup::Way::loose) continue;
        if (sole >= 0 || element.ports[i].ohms == 0) return -1;
        sole = static_cast<int>(i);
    }
    return sole;
}

void Survey::bundle_up(Index first, Index last) {
    const auto place = [&](const Found* found) {
        const int port = sole_port(*found);
        if (port < 0) return std::tuple(port, static_cast<Node>(found->element->id), 0);
        const Edge& edge = edges_[found->first_edge + port];
        return std::tuple(port, edge.from, edge.to);
    };
    const auto begin = order_.begin();
    const auto before = [&](const Found* a, const Found* b) { return place(a) < place(b); };
    if (!std::is_sorted(begin + first, begin + last, before)) {
        std::stable_sort(begin + first, begin + last, before);
    }
    const auto earlier_runs = static_cast<std::ptrdiff_t>(runs_.size());
    while (first < last) {
        Index end = first + 1;
        while (end < last && place(order_[end]) == place(order_[first])) ++end;
        if (end - first >= Bundle::least_members) {
            runs_.push_back({first, end - first, static_cast<Index>(sole_port(*order_[first]))});
            first = end;
        }
        for (; first < end; ++first) runs_.push_back({first, 1, 0});
    }
    std::sort(runs_.begin() + earlier_runs, runs_.end(), [&](const Run& a, const Run& b) {
        return order_[a.first]->element->id < order_[b.first]->element->id;
    });
}

Unit* Survey::unit_of(const Run& run) {
    Key key = mix(order_[run.first]->element->type, run.port);
    for (Index i = 0; i < run.count; ++i) key = mix(key, order_[run.first + i]->element->id);
    std::unique_ptr<Bundle>& bundle = bundles_[key];
    if (!bundle) {
        std::vector<Element*> members(run.count);
        for (Index i = 0; i < run.count; ++i) members[i] = order_[run.first + i]->element;
        bundle = std::make_unique<Bundle>(std::move(members), run.port);
    }
    return &bundle->unit;
}

const Blueprint& Survey::draw_blueprint(int nodes) {
    blueprint_.slots.clear();
    blueprint_.ports.clear();
    blueprint_.nodes = nodes;
    const auto terminal = [&](Node node) -> Terminal {
        return node < 0 ? Terminal{-1, nets_[-1 - node].anchor->volts}
                        : Terminal{numbers_[node], 0};
    };
    for (const Run& run : runs_) {
        const auto& [element, first_edge, group] = *order_[run.first];
        blueprint_.slots.push_back(
            {element, run.count, static_cast<Index>(blueprint_.ports.size())});
        for (Index i = 0; i < element->ports.size(); ++i) {
            const Edge& edge = edges_[first_edge + i];
            const bool live = edge.way == Hookup::Way::live;
            blueprint_.ports.push_back({edge.way, live ? terminal(edge.from) : Terminal{},
                                        live ? terminal(edge.to) : Terminal{}});
        }
    }
    return blueprint_;
}

Piece* Survey::piece_of(Index first, Index last) {
    runs_.clear();
    for (Index end = first; first < last; first = end) {
        while (end < last && order_[end]->element->type == order_[first]->element->type) ++end;
        if (end - first >= Bundle::least_members) {
            bundle_up(first, end);
        } else {
            for (; first < end; ++first) runs_.push_back({first, 1, 0});
        }
    }
    units_.resize(runs_.size());
    Unit** unit = units_.data();
    Key shape_key = 0;
    Key units_key = 0;
    int nodes = 0;
    const auto stir = [&](Key key, Node node) {
        if (node < 0) return mix_real(key + 1, nets_[-1 - node].anchor->volts);
        if (numbers_[node] < 0) numbers_[node] = nodes++;
        return key * 0x100000001b3U + numbers_[node] + 2;
    };
    for (const Run& run : runs_) {
        const auto& [element, first_edge, group] = *order_[run.first];
        Key key = element->type + (Key{run.count} << 1U | (element->conducts ? 1U : 0U));
        const Edge* edge = edges_.data() + first_edge;
        for (std::size_t i = element->ports.size(); i > 0; --i, ++edge) {
            key = key * 0x100000001b3U + static_cast<Key>(edge->way);
            if (edge->way == Hookup::Way::live) key = stir(stir(key, edge->from), edge->to);
        }
        shape_key = mix(shape_key, key);
        *unit = run.count == 1 ? &element->unit : unit_of(run);
        units_key = mix(units_key, reinterpret_cast<std::uintptr_t>(*unit++));
    }
    std::unique_ptr<Piece>& piece = pieces_[mix(shape_key, units_key)];
    if (!piece) {
        std::shared_ptr<const Shape> shape = Shape::recall(shape_key);
        if (!shape) shape = Shape::keep(shape_key, draw_blueprint(nodes));
        if (shape.use_count() <= 2) held_bytes_ += shape->bytes();
        piece = std::make_unique<Piece>(std::move(shape), units_);
    }
    return piece.get();
}

const std::vector<Piece*>& Survey::pieces_around(const std::vector<Element*>& changed) {
    visit_ = nets_.new_visit();
    nodes_ = 0;
    found_.clear();
    edges_.clear();
    for (Element* element : changed) {
        reach(*element);
        for (const Port& port : element->ports) {
            node_of(nets_[port.from]);
            node_of(nets_[port.to]);
        }
    }
    for (Net* net : nets_.changed()) {
        if (net->anchor != nullptr) reach_taps(*net);
        node_of(*net);
    }
    for (std::size_t f = 0; f < found_.size(); ++f) {  // NOLINT(modernize-loop-convert): it grows
        const Element& element = *found_[f].element;
        found_[f].first_edge = static_cast<Index>(edges_.size());
        for (const Port& port : element.ports) {
            Edge edge{0, 0, Hookup::Way::loose, element.kind == Kind::gauge};
            if (!port.open) {
                edge.from = node_of(nets_[port.from]);
                edge.to = node_of(nets_[port.to]);
                edge.way = edge.from == edge.to ? Hookup::Way::shorted : Hookup::Way::live;
            }
            edges_.push_back(edge);
        }
    }
    prune();
    group();
    numbers_.assign(nodes_, -1);
    result_.clear();
    for (Index first = 0, end = 0; first < order_.size(); first = end) {
        while (end < order_.size() && order_[end]->group == order_[first]->group) ++end;
        result_.push_back(piece_of(first, end));
    }
    return result_;
}

void Survey::forget_idle() {
    held_bytes_ = 0;
    for (auto each = pieces_.begin(); each != pieces_.end();) {
        each = each->second->live() ? std::next(each) : pieces_.erase(each);
    }
    for (auto each = bundles_.begin(); each != bundles_.end();) {
        each = each->second->formed ? std::next(each) : bundles_.erase(each);
    }
}

}  // namespace mitab::network

#include "models/network/survey.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace mitab::network {
namespace {

/// Whether a net with one tap leads only along a few closed contacts to nothing.
bool dead_end(const Net* net) {
    if (net->anchor != nullptr) return false;
    if (net->closed.empty()) return true;
    if (net->closed.size() > 1) return false;
    const Link* way = net->closed.front();
    for (int steps = 0; steps < 3; ++steps) {
        net = &way->other(*net);
        const std::vector<Link*>& closed = net->closed;
        if (!net->taps.empty() || closed.size() > 2) return false;
        if (closed.size() == 1) return true;
        way = closed[closed.front() == way ? 1 : 0];
    }
    return false;
}

}  // namespace

inline void Survey::reach(Element& element) {
    if (element.visit == visit_ || element.anchor) return;
    element.visit = visit_;
    found_.emplace_back().element = &element;
}

inline void Survey::reach_taps(const Net& net) {
    const bool bus = net.taps.size() > 1;
    for (const Net::Tap& tap : net.taps) {
        // A bus may have hundreds of idle loads, which still hang by one end.
        // One that has only now come to do so is reached from that end.
        if (tap.may_hang && (bus || tap.element->loose) && dead_end(tap.other)) continue;
        Element& element = *tap.element;
        if (element.visit != visit_ && !element.ports[tap.port].open) reach(element);
    }
}

[[gnu::noinline, gnu::flatten]] void Survey::flood(Net& first) {
    const auto node = static_cast<Index>(junctions_.size());
    junctions_.emplace_back().parent = node;
    first.visit = visit_;
    for (Net* net = &first;;) {
        net->node = node;
        reach_taps(*net);
        for (const Link* link : net->closed) {
            Net& next = link->other(*net);
            if (next.visit == visit_) continue;
            next.visit = visit_;
            if (next.closed.size() > 1) {
                stack_.push_back(&next);
            } else {
                next.node = node;
                reach_taps(next);
            }
        }
        if (stack_.empty()) return;
        net = stack_.back();
        stack_.pop_back();
    }
}

inline Survey::Node Survey::node_of(Net& net) {
    if (net.anchor != nullptr) return -1 - static_cast<Node>(net.anchor->net);
    if (net.visit != visit_) flood(net);
    return static_cast<Node>(net.node);
}

[[gnu::flatten]] void Survey::trace_edges() {
    for (std::size_t f = 0; f < found_.size(); ++f) {  // NOLINT(modernize-loop-convert): it grows
        const Element& element = *found_[f].element;
        auto e = static_cast<Index>(edges_.size());
        found_[f].first_edge = e;
        for (const Port& port : element.ports) {
            const Node from = port.open ? 0 : node_of(nets_[port.from]);
            const Node to = port.open ? 0 : node_of(nets_[port.to]);
            Edge& edge = edges_.emplace_back();
            edge.from = from;
            edge.to = to;
            edge.fixed = element.kind == Kind::gauge;
            edge.way = port.open    ? Hookup::Way::loose
                       : from == to ? Hookup::Way::shorted
                                    : Hookup::Way::live;
            const auto attach = [&](Node node) {
                if (node < 0 || from == to) return;
                ++junctions_[node].degree;
                junctions_[node].edge_sum += e;
            };
            attach(from);
            attach(to);
            ++e;
        }
    }
}

void Survey::prune() {
    for (Junction& first : junctions_) {
        for (Junction* end = &first; end->degree == 1;) {
            const Index e = end->edge_sum;
            Edge& edge = edges_[e];
            if (edge.fixed) break;
            edge.way = Hookup::Way::loose;
            end->degree = 0;
            const Node next = edge.from == end - junctions_.data() ? edge.to : edge.from;
            if (next < 0) break;
            end = &junctions_[next];
            --end->degree;
            end->edge_sum -= e;
        }
    }
}

inline Index Survey::root(Index node) {
    while (junctions_[node].parent != node) {
        node = junctions_[node].parent = junctions_[junctions_[node].parent].parent;
    }
    return node;
}

void Survey::group() {
    const auto nodes = static_cast<Index>(junctions_.size());
    groups_.assign(nodes, {});
    for (Found& found : found_) {
        const Element& element = *found.element;
        const Edge* edge = edges_.data() + found.first_edge;
        Key key = element.key;
        Index own = Group::none;
        const auto join = [&](Node node, Key mark) {
            if (node < 0) {
                key += mark * nets_[-1 - node].anchor->key;
                return;
            }
            junctions_[node].marks += mark;
            const Index other = root(node);
            if (own != Group::none) junctions_[std::max(own, other)].parent = std::min(own, other);
            own = std::min(own, other);
        };
        for (const Port& port : element.ports) {
            if (edge->way == Hookup::Way::shorted) key += port.marks[0];
            if (edge->way == Hookup::Way::live) {
                join(edge->from, port.marks[0]);
                join(edge->to, port.marks[1]);
            }
            ++edge;
        }
        if (own == Group::none) {
            own = static_cast<Index>(groups_.size());
            groups_.emplace_back();
        }
        found.group = own;
        groups_[own].key += key;
        ++groups_[own].count;
    }
    for (Index node = 0; node < nodes; ++node) {
        if (junctions_[node].degree == 0) continue;
        Group& whole = groups_[root(node)];
        const Group part = std::exchange(groups_[node], {});
        whole.key += part.key + mix(junctions_[node].marks, 0);
        whole.count += part.count;
    }
}

void Survey::solve_unknown() {
    // By kind and value, so that the order is the same whichever parts they are.
    for (Found& found : found_) {
        if (found.group < junctions_.size()) found.group = root(found.group);
        if (groups_[found.group].count == 0) continue;
        const Index rank = found.element->rank;
        by_rank_[rank] = &found;
        ranks_[rank / 64] |= Key{1} << rank % 64;
    }
    Index count = 0;
    for (Group& group : groups_) group.next = std::exchange(count, count + group.count);
    order_.resize(count);
    for (std::size_t word = 0; word < ranks_.size(); ++word) {
        for (Key& bits = ranks_[word]; bits != 0; bits &= bits - 1) {
            Found* const found = by_rank_[64 * word + __builtin_ctzll(bits)];
            order_[groups_[found->group].next++] = found;
        }
    }
    numbers_.assign(junctions_.size(), -1);
    for (Index first = 0; first < order_.size();) {
        const Group& group = groups_[order_[first]->group];
        result_.push_back(known_.add(group.key, piece_of(first, first + group.count)));
        first += group.count;
    }
}

void Survey::rank(std::deque<Element>& elements) {
    std::vector<Element*> ranked;
    ranked.reserve(elements.size());
    for (Element& element : elements) ranked.push_back(&element);
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const Element* a, const Element* b) { return a->type < b->type; });
    for (Index i = 0; i < ranked.size(); ++i) ranked[i]->rank = i;
    by_rank_.resize(ranked.size());
    ranks_.resize(ranked.size() / 64 + 1);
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
    Key shape_key = kernels->width;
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
    junctions_.clear();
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
    trace_edges();
    prune();
    group();
    result_.clear();
    bool unknown = false;
    for (Group& group : groups_) {
        if (group.count == 0) continue;
        if (Piece* const* piece = known_.find(group.key)) {
            result_.push_back(*piece);
            group.count = 0;
        } else {
            unknown = true;
        }
    }
    if (unknown) solve_unknown();
    return result_;
}

void Survey::forget_idle() {
    held_bytes_ = 0;
    known_.clear();
    for (auto each = pieces_.begin(); each != pieces_.end();) {
        each = each->second->live() ? std::next(each) : pieces_.erase(each);
    }
    for (auto each = bundles_.begin(); each != bundles_.end();) {
        each = each->second->formed ? std::next(each) : bundles_.erase(each);
    }
}

}  // namespace mitab::network

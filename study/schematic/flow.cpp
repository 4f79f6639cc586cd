#include "study/schematic/flow.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace mitab::schematic {
namespace {

struct Link {
    NetId to;
    double weight;
    ElementId element;
};
using Links = std::vector<std::vector<Link>>;

/// The live side and the return of each source in an element.
std::vector<spec::Ends> outputs_of(const Element& element) {
    const std::vector<NetId>& pins = element.pins;
    if (element.shape == Shape::supply) {
        return {{line_net, ground_net},
                {supply_12_net, ground_net},
                {supply_24_net, ground_net},
                {supply_48_net, supply_24_net}};
    }
    if (!element.is_source() && !element.is_converter()) return {};
    const NetId from = pins[pins.size() - 2];
    // A telephone exchange grounds its battery's positive side.
    if (from == ground_net) return {{pins.back(), from}};
    return {{from, pins.back()}};
}

/// How many links lie between each net and the nearest of `reached`; infinite if none lead there.
std::vector<double> distances(const Links& links, std::vector<NetId> reached) {
    std::vector<double> distance(links.size(), HUGE_VAL);
    for (const NetId net : reached) distance[net] = 0;
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const NetId net = reached[next];
        for (const Link& link : links[net]) {
            if (distance[link.to] != HUGE_VAL || link.to == ground_net) continue;
            distance[link.to] = distance[net] + 1;
            reached.push_back(link.to);
        }
    }
    return distance;
}

/// Whether a supply line goes on through a link: a fuse, a choke, or a contact that has nothing
/// behind it but a fuse.
bool carries_feed(const Link& link, const std::vector<Element>& elements, const Links& links) {
    const Shape shape = elements[link.element].shape;
    if (shape != Shape::contact) return shape == Shape::fuse || shape == Shape::inductor;
    const std::vector<Link>& beyond = links[link.to];
    return beyond.size() == 2 && std::any_of(beyond.begin(), beyond.end(), [&](const Link& next) {
               return elements[next.element].shape == Shape::fuse;
           });
}

/// Marks the feeds and commons, and gives them heights: stacked sources stand one on another.
void find_supplies(Flow& flow, std::vector<double>& height, const std::vector<Element>& elements,
                   const Links& links) {
    std::vector<spec::Ends> sources;
    for (ElementId id = 0; id < elements.size(); ++id) {
        for (const spec::Ends ends : outputs_of(elements[id])) {
            flow.feeds[id] = true;
            sources.push_back(ends);
            flow.role[ends.to] = Flow::Role::common;
        }
    }
    flow.role[ground_net] = Flow::Role::common;
    std::vector<NetId> feeds;
    std::vector<NetId> root(links.size());
    for (const spec::Ends ends : sources) {
        if (ends.from == ground_net || flow.role[ends.from] == Flow::Role::feed) continue;
        flow.role[ends.from] = Flow::Role::feed;
        feeds.push_back(root[ends.from] = ends.from);
    }
    // The return of a stacked source may itself lie beyond the choke of the one below.
    std::vector<double> drop(links.size());
    for (std::size_t next = 0; next < feeds.size(); ++next) {
        const NetId net = feeds[next];
        for (const Link& link : links[net]) {
            if (!carries_feed(link, elements, links)) continue;
            if (link.to == ground_net || flow.role[link.to] == Flow::Role::feed) continue;
            const auto returns_there = [&](spec::Ends s) {
                return s.from == root[net] && s.to == link.to;
            };
            if (flow.role[link.to] == Flow::Role::common &&
                std::any_of(sources.begin(), sources.end(), returns_there)) {
                continue;
            }
            flow.role[link.to] = Flow::Role::feed;
            flow.feeds[link.element] = true;
            root[link.to] = root[net];
            drop[link.to] = drop[net] + 1e-5;
            feeds.push_back(link.to);
        }
    }
    constexpr int tallest_stack = 8;
    for (int pass = 0; pass < tallest_stack; ++pass) {
        for (const spec::Ends ends : sources) {
            if (ends.from != ground_net) height[ends.from] = height[ends.to] + 1;
        }
        for (const NetId net : feeds) height[net] = height[root[net]] - drop[net];
    }
}

/// Relaxes the other nets towards the voltages that they would have with every contact closed and
/// every element alike. The first guess is exact for a plain chain, which would settle slowest.
void settle(std::vector<double>& height, const Flow& flow, const Links& links,
            const std::vector<double>& from_feed, const std::vector<double>& from_common) {
    std::vector<NetId> free;
    std::size_t work = 1;
    for (NetId net = 0; net < links.size(); ++net) {
        if (flow.role[net] != Flow::Role::plain || links[net].empty()) continue;
        if (from_feed[net] == HUGE_VAL) continue;
        height[net] = 1 - from_feed[net] / (from_feed[net] + from_common[net]);
        free.push_back(net);
        work += links[net].size();
    }
    const std::size_t passes = std::clamp<std::size_t>(10'000'000 / work, 20, 1000);
    for (std::size_t pass = 0; pass < passes; ++pass) {
        double moved = 0;
        for (const NetId net : free) {
            double pull = 0;
            double weight = 0;
            for (const Link& link : links[net]) {
                pull += link.weight * height[link.to];
                weight += link.weight;
            }
            moved = std::max(moved, std::abs(pull / weight - height[net]));
            height[net] = pull / weight;
        }
        if (moved < 1e-11) break;
    }
}

}  // namespace

bool Flow::reversed(const Element& element) const {
    if (element.pins.size() != 2) return false;
    // A grounded source starts its line, where any other element would end it.
    if (element.is_source() && element.pins[0] == ground_net) return false;
    if (element.is_source() && element.pins[1] == ground_net) return true;
    return rank[element.pins[0]] > rank[element.pins[1]];
}

Flow find_flow(const Netlist& netlist, const std::vector<Element>& elements,
               const std::vector<std::size_t>& copies) {
    const std::size_t count = netlist.nets().size();
    Links links(count);
    for (ElementId id = 0; id < elements.size(); ++id) {
        const NetId a = elements[id].pins[0];
        const NetId b = elements[id].pins[1];
        if (a == b || elements[id].is_source() || elements[id].shape == Shape::supply) continue;
        const double weight = 1 / static_cast<double>(copies[id]);
        links[a].push_back({b, weight, id});
        links[b].push_back({a, weight, id});
    }

    Flow flow{std::vector<Flow::Role>(count), std::vector<std::size_t>(count),
              std::vector<bool>(elements.size())};
    std::vector<double> height(count);
    find_supplies(flow, height, elements, links);
    const auto those = [&](Flow::Role role) {
        std::vector<NetId> nets;
        for (NetId net = 0; net < count; ++net) {
            if (flow.role[net] == role) nets.push_back(net);
        }
        return nets;
    };
    const std::vector<double> from_feed = distances(links, those(Flow::Role::feed));
    const std::vector<double> from_common = distances(links, those(Flow::Role::common));
    settle(height, flow, links, from_feed, from_common);

    // A dead end is as high as the net that it hangs from, and a piece with no supply has no
    // height.
    const auto key = [&](NetId net) {
        return std::tuple{net == ground_net,
                          -std::round(height[net] * 1e7),
                          flow.role[net] == Flow::Role::common,
                          from_feed[net],
                          -from_common[net],
                          net};
    };
    std::vector<NetId> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](NetId a, NetId b) { return key(a) < key(b); });
    for (std::size_t place = 0; place < count; ++place) flow.rank[order[place]] = place;
    return flow;
}

}  // namespace mitab::schematic

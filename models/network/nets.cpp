#include "models/network/nets.hpp"

#include <algorithm>
#include <numeric>

namespace mitab::network {

Nets::Nets(std::size_t count) : nets_(count) {
    for (Index id = 0; id < count; ++id) nets_[id].id = id;
}

Link& Nets::add_link(Index from, Index to) {
    Link& link = links_.emplace_back();
    link.nets = {&nets_[from], &nets_[to]};
    link.key = mix(1, links_.size());
    return link;
}

Key Nets::key_of(const Net& net) {
    return net.anchor != nullptr ? mix(Key{net.id} + 2, net.anchor->net) : net.links_key;
}

void Nets::note_change(Net& net) {
    if (net.changed) return;
    net.changed = true;
    changed_.push_back(&net);
}

void Nets::forget_changes() {
    for (Net* net : changed_) net->changed = false;
    changed_.clear();
}

void Nets::set_anchor(Net& net, const Anchor* anchor, Link* via) {
    key_ -= key_of(net);
    net.anchor = anchor;
    net.via = via;
    key_ += key_of(net);
    note_change(net);
}

void Nets::set_closed(Link& link, bool closed) {
    if (link.closed == closed) return;
    link.closed = closed;
    if (link.nets[0] == link.nets[1]) return;
    for (std::size_t end = 0; end < 2; ++end) {
        Net& net = *link.nets[end];
        const Key step = closed ? link.key : 0 - link.key;
        net.links_key += step;
        if (net.anchor == nullptr) {
            key_ += step;
            note_change(net);
        }
        if (closed) {
            link.places[end] = static_cast<Index>(net.closed.size());
            net.closed.push_back(&link);
        } else {
            Link* last = net.closed.back();
            last->places[last->nets[0] == &net ? 0 : 1] = link.places[end];
            net.closed[link.places[end]] = last;
            net.closed.pop_back();
        }
    }
    if (closed) carry(link);
    for (Net* net : link.nets) {
        if (!closed && net->via == &link) starve(*net);
    }
    carry_all();
}

void Nets::carry(Link& link) {
    const Anchor* a = link.nets[0]->anchor;
    const Anchor* b = link.nets[1]->anchor;
    if (a == b) return;
    if (a != nullptr && b != nullptr) {
        if (a->volts != b->volts) shorts_.push_back(&link);
        return;
    }
    Net& fed = *link.nets[a == nullptr ? 0 : 1];
    set_anchor(fed, a == nullptr ? b : a, &link);
    for (Link* next : fed.closed) {
        if (next != &link) to_carry_.push_back(next);
    }
}

void Nets::carry_all() {
    while (!to_carry_.empty()) {
        Link* link = to_carry_.back();
        to_carry_.pop_back();
        carry(*link);
    }
}

void Nets::starve(Net& first) {
    to_starve_.push_back(&first);
    while (!to_starve_.empty()) {
        Net& net = *to_starve_.back();
        to_starve_.pop_back();
        set_anchor(net, nullptr, nullptr);
        for (Link* link : net.closed) {
            Net& next = link->other(net);
            if (next.via == link) {
                to_starve_.push_back(&next);
            } else if (next.anchor != nullptr) {
                to_carry_.push_back(link);  // perhaps another way
            }
        }
    }
}

const Link* Nets::short_circuit() {
    for (; !shorts_.empty(); shorts_.pop_back()) {
        const Link& link = *shorts_.back();
        if (link.closed && link.nets[0]->anchor != nullptr && link.nets[1]->anchor != nullptr &&
            link.nets[0]->anchor->volts != link.nets[1]->anchor->volts) {
            return &link;
        }
    }
    return nullptr;
}

void Nets::raise_anchors(Index reference) {
    const auto fix = [&](const Anchor& anchor) {
        set_anchor(nets_[anchor.net], &anchors_.emplace_back(anchor), nullptr);
    };
    fix({reference, 0, nullptr, nullptr});
    for (std::size_t next = anchors_.size() - 1; next < anchors_.size(); ++next) {
        const Anchor& base = anchors_[next];
        for (const auto& [element, other, index, may_hang] : nets_[base.net].taps) {
            const Port& port = element->ports[index];
            if (!element->is_source() || element->omega != 0 || port.ohms != 0 || port.open ||
                other->anchor != nullptr) {
                continue;
            }
            element->anchor = true;
            const double rise = other->id == port.from ? element->volts : -element->volts;
            fix({other->id, base.volts + rise, element, &base});
        }
    }
}

void Nets::choose_anchors(std::deque<Element>& elements) {
    for (Net& net : nets_) {
        set_anchor(net, nullptr, nullptr);
        for (Net::Tap& tap : net.taps) {
            tap.may_hang = tap.other->taps.size() == 1 && tap.element->kind != Kind::gauge;
        }
    }
    anchors_.clear();
    shorts_.clear();

    std::vector<Index> group(nets_.size());
    std::iota(group.begin(), group.end(), 0);
    const auto root = [&](Index id) {
        while (group[id] != id) id = group[id] = group[group[id]];
        return id;
    };
    const auto join = [&](Index a, Index b) {
        a = root(a);
        b = root(b);
        group[std::max(a, b)] = std::min(a, b);
    };
    for (const Link& link : links_) join(link.nets[0]->id, link.nets[1]->id);
    std::vector<Element*> sources;
    for (Element& element : elements) {
        element.anchor = false;
        if (element.kind == Kind::gauge) continue;
        for (const Port& port : element.ports) join(port.from, port.to);
        if (element.is_source()) sources.push_back(&element);
    }
    std::stable_sort(sources.begin(), sources.end(),
                     [](const Element* a, const Element* b) { return a->name < b->name; });
    raise_anchors(0);
    for (const Element* source : sources) {
        const Index minus = source->ports.front().to;
        if (root(minus) == 0) continue;
        raise_anchors(minus);
        join(minus, 0);
    }
    for (const Anchor& anchor : anchors_) {
        to_carry_ = nets_[anchor.net].closed;
        carry_all();
    }
}

}  // namespace mitab::network

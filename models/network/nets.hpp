#pragma once

// Nets, and the contacts between them. Ground and the ideal batteries that stand on it are
// anchors: a net that closed contacts join to one has a known voltage, so nothing on one side of it
// can affect the other. Only the nets beyond a contact are visited when it moves.

#include <array>
#include <deque>
#include <string>
#include <vector>

#include "models/network/element.hpp"

namespace mitab::network {

struct Net;

/// A contact.
struct Link {
    std::array<Net*, 2> nets{};
    std::array<Index, 2> places{};
    Key key = 0;
    bool closed = false;

    Net& other(const Net& net) const { return *nets[nets[0] == &net ? 1 : 0]; }
};

struct Anchor {
    Index net;
    double volts;
    Element* battery;  // that raises it above `base`; null for a reference
    const Anchor* base;
    Key key = mix_real(net, volts) | 1U;
};

struct Net {
    struct Tap {
        Element* element;
        Net* other;
        Index port;
        bool may_hang;  // it is the only tap of its other net, and no gauge
    };
    const Anchor* anchor = nullptr;
    Link* via = nullptr;  // its way to the anchor
    std::vector<Link*> closed;
    std::vector<Tap> taps;
    Key links_key = 0;
    Index id = 0;
    Index visit = 0;  // for whoever is walking the nets
    Index node = 0;
    bool changed = false;
};

class Nets {
public:
    explicit Nets(std::size_t count);

    std::vector<Net>& all() { return nets_; }
    Net& operator[](Index id) { return nets_[id]; }
    const Net& operator[](Index id) const { return nets_[id]; }
    const std::deque<Link>& links() const { return links_; }
    /// A mark that no net or element has yet.
    Index new_visit() { return ++visits_; }

    Link& add_link(Index from, Index to);
    void set_closed(Link& link, bool closed);
    /// Chooses the anchors afresh. A circuit that does not touch ground is measured from the
    /// negative end of its first source, by name.
    void choose_anchors(std::deque<Element>& elements);

    /// Equal whenever the nets are joined alike, as far as any element can tell.
    Key key() const { return key_; }
    const std::vector<Net*>& changed() const { return changed_; }
    void forget_changes();
    /// A contact between two anchors of different voltage, if there is one.
    const Link* short_circuit();

private:
    static Key key_of(const Net& net);
    void note_change(Net& net);
    void set_anchor(Net& net, const Anchor* anchor, Link* via);
    void carry(Link& link);
    void carry_all();
    void starve(Net& net);
    void raise_anchors(Index reference);

    std::vector<Net> nets_;
    std::deque<Link> links_;
    std::deque<Anchor> anchors_;
    std::vector<Net*> changed_;
    std::vector<Link*> to_carry_;
    std::vector<Net*> to_starve_;
    std::vector<Link*> shorts_;
    Key key_ = 0;
    Index visits_ = 0;
};

}  // namespace mitab::network

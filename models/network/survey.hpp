#pragma once

// After a switching, finds the pieces that the circuit around it now falls into. What hangs by one
// end is left out, and equal elements in parallel are bundled.

#include <algorithm>
#include <deque>
#include <memory>
#include <unordered_map>
#include <vector>

#include "models/network/key_table.hpp"
#include "models/network/nets.hpp"
#include "models/network/piece.hpp"

namespace mitab::network {

class Survey {
public:
    explicit Survey(Nets& nets) : nets_(nets) {}

    /// The pieces of every element that the changed nets and elements reach. The same elements
    /// joined in the same way give the same Piece.
    const std::vector<Piece*>& pieces_around(const std::vector<Element*>& changed);

    /// Call it when an element has been added, or has changed its type.
    void rank(std::deque<Element>& elements);

    std::size_t kept() const { return std::max(pieces_.size(), known_.size()); }
    /// Of the shapes that pieces have come to hold since the idle ones were last dropped.
    std::size_t held_bytes() const { return held_bytes_; }
    /// Drops the pieces and bundles that are not in use.
    void forget_idle();

private:
    /// A free node, counted from 0, or an anchor's net, counted down from -1.
    using Node = int;
    struct Edge {
        Node from;
        Node to;
        Hookup::Way way;
        bool fixed;  // a gauge reads even what hangs by one end
    };
    /// A free node.
    struct Junction {
        Index degree;
        Index edge_sum;  // so with one edge left, the number of that edge
        Index parent;    // towards the first node of its group
        Key marks;       // of the ends of its edges
    };
    /// Elements that pass current to each other.
    struct Group {
        static constexpr Index none = ~Index{0};
        Key key = 0;  // the same whenever they are joined alike, in whatever order they were found
        Index count = 0;
        Index next = 0;  // its next place in `order_`
    };
    struct Found {
        Element* element;
        Index first_edge;
        Index group;
    };
    /// Elements that go into one slot: `count` of `order_`, from `first`.
    struct Run {
        Index first;
        Index count;
        Index port;
    };

    void reach(Element& element);
    Node node_of(Net& net);
    void reach_taps(const Net& net);
    void flood(Net& first);
    void trace_edges();
    void prune();
    Index root(Index node);
    void group();
    void solve_unknown();
    int sole_port(const Found& found) const;
    void bundle_up(Index first, Index last);
    Unit* unit_of(const Run& run);
    const Blueprint& draw_blueprint(int nodes);
    Piece* piece_of(Index first, Index last);

    Nets& nets_;
    std::unordered_map<Key, std::unique_ptr<Piece>> pieces_;
    std::unordered_map<Key, std::unique_ptr<Bundle>> bundles_;
    KeyTable<Piece*> known_;  // by their groups' keys
    std::size_t held_bytes_ = 0;

    // The survey in hand.
    Index visit_ = 0;
    std::vector<Junction> junctions_;
    std::vector<Group> groups_;
    std::vector<Found> found_;
    std::vector<Edge> edges_;
    std::vector<Net*> stack_;
    std::vector<int> numbers_;
    std::vector<Found*> by_rank_;
    std::vector<Key> ranks_;  // a bit for each that is in use
    std::vector<Found*> order_;
    std::vector<Run> runs_;
    std::vector<Unit*> units_;
    Blueprint blueprint_;
    std::vector<Piece*> result_;
};

}  // namespace mitab::network

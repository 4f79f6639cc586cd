#pragma once

// Which nets are active: joined by contacts and fuses alone to ground or to a live source.

#include <vector>

#include "models/network/network.hpp"

namespace mitab::parts {

class Feeds final : private network::Observer {
public:
    explicit Feeds(network::Network& network);

    /// Both ends feed for as long as its first port is whole.
    void add_source(const network::Element& source) {
        sources_.push_back(&source);
        ++changes_;
    }
    void add_fuse(const network::Element& fuse) { fuses_.push_back(&fuse); }
    /// An output of a supply, which feeds while it has any voltage to speak of.
    void add_rail(network::Index net);
    /// Call it when anything may have switched.
    void forget() { known_ = false; }

    /// Equal only if the same nets are active, once the circuit has settled.
    network::Key key() const { return network::mix(network_.key(), changes_); }
    bool active(network::Index net);

private:
    void crossed(network::Element& rail, bool above) override;
    void feed(network::Index net);
    void trace();

    network::Network& network_;
    std::vector<const network::Element*> sources_;
    std::vector<const network::Element*> fuses_;
    std::vector<const network::Element*> rails_;
    std::vector<network::Index> fed_;
    std::vector<char> is_fed_;
    network::Key changes_ = 0;  // of the sources and the rails
    bool known_ = false;
};

}  // namespace mitab::parts

#pragma once

// Which nets are active: joined by contacts and fuses alone to ground or to a live source.

#include <vector>

#include "models/network/network.hpp"

namespace mitab::parts {

class Feeds final : private network::Observer {
public:
    explicit Feeds(network::Network& network);

    /// Both ends feed for as long as its first port is whole.
    void add_source(const network::Element& source) { sources_.push_back(&source); }
    void add_fuse(const network::Element& fuse) { fuses_.push_back(&fuse); }
    /// An output of a supply, which feeds while it has any voltage to speak of.
    void add_rail(network::Index net);
    /// Call it when anything may have switched.
    void forget() { known_ = false; }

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
    bool known_ = false;
};

}  // namespace mitab::parts

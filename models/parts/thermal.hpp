#pragma once

// Tells when an element's heat, which lags the square of its reading, passes a level.
//
// It plans for the soonest that this could happen while the reading stays in a band, and plans
// again then, or when the reading leaves the band. Each plan is exact, and they close in on the
// time.

#include <functional>
#include <systemc>

#include "models/parts/harness.hpp"

namespace mitab::parts {

class Thermal final : public sc_core::sc_module, private network::Observer {
public:
    SC_HAS_PROCESS(Thermal);
    /// `level` is the steady reading that would just make it hot. `tell` may move contacts.
    Thermal(const sc_core::sc_module_name& name, Harness& harness, double level, double tau,
            std::function<void(bool hot)> tell);

    /// Makes the element one that this watches. Call it before adding the element to the network.
    network::Element prepare(network::Element element);
    /// With the heat that the element has, or as a new and cold one.
    void start(network::Element& element, bool cold);
    void stop();

private:
    void crossed(network::Element& element, bool above) override;
    bool give_way(network::Element& element) override;
    double heat() const;
    void check();
    void plan(bool after_crossing);

    Harness& harness_;
    double level_;  // squared
    double tau_;
    std::function<void(bool)> tell_;
    Timer timer_;
    network::Element* element_ = nullptr;
    bool hot_ = false;
    bool stopped_ = false;
    double former_heat_ = 0;  // that the network counts, but which went with an earlier element
    network::Moment renewed_;
};

}  // namespace mitab::parts

#include "models/parts/thermal.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::parts {

Thermal::Thermal(const sc_core::sc_module_name& name, Harness& harness, double level, double tau,
                 std::function<void(bool)> tell)
    : sc_module(name),
      harness_(harness),
      level_(level * level),
      tau_(tau),
      tell_(std::move(tell)),
      timer_(harness.clock, Timer::Kind::background) {
    SC_METHOD(check);
    sensitive << timer_.event();
    dont_initialize();
}

network::Element Thermal::prepare(network::Element element) {
    element.observer = this;
    element.heat_tau = tau_;
    element.heat_tolerance = 3e-4 * level_;
    element.tolerance = 1e-4 * std::sqrt(level_);
    return element;
}

void Thermal::start(network::Element& element, bool cold) {
    element_ = &element;
    renewed_ = harness_.network.now();
    former_heat_ = cold ? harness_.network.heat(element) : 0;
    stopped_ = false;
    hot_ = heat() > level_;
    if (hot_) tell_(true);
    plan(false);
}

void Thermal::stop() {
    stopped_ = true;
    timer_.cancel();
    if (element_ != nullptr) harness_.network.set_band(*element_, {});
}

double Thermal::heat() const {
    const network::Network& network = harness_.network;
    return network.heat(*element_) - former_heat_ * std::exp(-network.now().since(renewed_) / tau_);
}

void Thermal::crossed(network::Element& /*element*/, bool /*above*/) {
    plan(true);
}

bool Thermal::give_way(network::Element& element) {
    // No current is too great for an ideal source, so the heat has no time to lag.
    if (!stopped_) tell_(hot_ = true);
    return element.ports.front().open;
}

void Thermal::check() {
    harness_.on(timer_, [&] {
        if (hot_ ? heat() <= level_ : heat() >= level_) tell_(hot_ = !hot_);
        if (!stopped_) plan(false);
    });
}

void Thermal::plan(bool after_crossing) {
    network::Network& network = harness_.network;
    const double reading = network.reading(*element_);
    const double square = reading * reading;
    // The bound on the square: near the present one if that has been steady, and else generous.
    double bound = level_;
    if (after_crossing) {
        bound = hot_ ? 0 : 2 * std::max(square, level_);
    } else if (hot_ ? square <= level_ : square >= level_) {
        bound = std::max(0.0, square + 0.2 * (square - level_) + (hot_ ? -1e-3 : 1e-3) * level_);
    }
    const double edge = std::sqrt(bound);
    const network::Band band = hot_ ? network::beyond(edge, reading > 0) : network::within(edge);
    network.set_band(*element_, bound == 0 ? network::Band{} : band);

    const double left = hot_ ? heat() - level_ : level_ - heat();
    timer_.set(left <= 0 ? 0 : tau_ * std::log1p(left / std::abs(bound - level_)));
}

}  // namespace mitab::parts

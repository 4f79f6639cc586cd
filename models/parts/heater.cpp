#include "models/parts/heater.hpp"

#include <algorithm>
#include <cmath>

#include "models/parts/part.hpp"

namespace mitab::parts {
namespace {

// A voltage that varies has its r.m.s. value taken over this long: whole cycles at 50 Hz and 60 Hz.
constexpr double mean_span = 0.1;
constexpr double square_lag = 0.25;
constexpr double steady_within = 1e-4;

}  // namespace

Heater::Heater(const sc_core::sc_module_name& name, Harness& harness, const PartSpec& part,
               const spec::Thyratron& spec, std::function<void()> tell)
    : sc_module(name),
      harness_(harness),
      spec_(spec),
      tell_(std::move(tell)),
      timer_(harness.clock, Timer::Kind::background),
      nominal_(spec.heater_volts / (spec.heater_ohms > 0 ? spec.heater_ohms : 1)) {
    SC_METHOD(take_mean);
    sensitive << timer_.event();
    dont_initialize();

    network::Element filament = branch({spec.heater, spec.heater_return}, spec.heater_ohms);
    if (spec.heater_ohms == 0) filament.kind = network::Kind::gauge;
    filament.name = part.name;
    filament.observer = this;
    filament.heat_tau = square_lag;
    filament.tolerance = 0.1 * steady_within * nominal_;
    element_ = &harness.network.add(std::move(filament));
}

void Heater::start() {
    const double level = std::sqrt(harness_.network.heat(*element_)) / nominal_;
    warmth_ = {0, level, level, spec_.heater_tau};
    follow();
}

double Heater::time_to_warm() const {
    const double threshold = spec_.emission_threshold;
    if (harness_.network.presetting()) {
        return std::sqrt(harness_.network.heat(*element_)) >= threshold * nominal_ ? 0 : never;
    }
    const double present = warmth_.at(seconds(harness_.clock.now()));
    if (present >= threshold) return 0;
    if (warmth_.to <= threshold) return never;
    return warmth_.tau * std::log((warmth_.to - present) / (warmth_.to - threshold));
}

void Heater::crossed(network::Element& /*element*/, bool /*above*/) {
    follow();
    tell_();
}

void Heater::follow() {
    network::Network& network = harness_.network;
    network::Wave wave;
    network.add_to(wave, *element_);
    const double now = seconds(harness_.clock.now());
    const double margin = steady_within * nominal_;
    const bool steady = wave.slope == 0 && wave.swing() < margin;
    warmth_ = {now, warmth_.at(now), steady ? std::abs(wave.level) / nominal_ : warmth_.to,
               spec_.heater_tau};
    network.set_band(*element_, steady ? network::Band{wave.level - margin, wave.level + margin}
                                       : network::Band{});
    earlier_heat_ = network.heat(*element_);
    timer_.set(steady ? never : mean_span);
}

void Heater::take_mean() {
    harness_.on(timer_, [&] {
        const double kept = std::exp(-mean_span / square_lag);
        const double square =
            (harness_.network.heat(*element_) - earlier_heat_ * kept) / (1 - kept);
        warmth_.to = std::sqrt(std::max(0.0, square)) / nominal_;
        follow();
        tell_();
    });
}

}  // namespace mitab::parts

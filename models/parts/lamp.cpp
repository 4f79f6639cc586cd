#include "models/parts/lamp.hpp"

namespace mitab::parts {

Lamp::Lamp(const sc_core::sc_module_name& name, const Socket& socket, const spec::Lamp& spec)
    : Part(name, socket),
      glow_amps_(std::max(1e-9, spec.glow_volts / positive(spec.ohms, "its resistance"))) {
    network::Element bulb = branch(spec.ends, spec.ohms);
    if (spec.glow_time > 0) {
        filament_ = std::make_unique<Thermal>("filament", harness_, glow_amps_, spec.glow_time,
                                              [this](bool hot) { show(hot ? 1 : 0); });
        add(filament_->prepare(std::move(bulb)));
        return;
    }
    bulb.observer = this;
    bulb.motion = true;
    bulb.tolerance = 1e-7 * glow_amps_;
    bulb.unit.band = network::within(glow_amps_);
    add(std::move(bulb));
}

void Lamp::start() {
    if (filament_) filament_->start(*element_, false);
}

void Lamp::crossed(network::Element& element, bool above) {
    show(1 - state());
    network_.set_band(
        element, state() != 0 ? network::beyond(glow_amps_, above) : network::within(glow_amps_));
}

}  // namespace mitab::parts

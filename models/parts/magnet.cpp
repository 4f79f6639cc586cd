#include "models/parts/magnet.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::parts {

Magnet::Magnet(const sc_core::sc_module_name& name, const Socket& socket, const spec::Magnet& spec,
               double slack)
    : Part(name, socket),
      timer_(harness_.clock),
      spec_(spec),
      operate_speed_(1 / spec.operate_travel),
      release_speed_(1 / spec.release_travel) {
    network::Element core;
    core.kind = network::Kind::core;
    for (const spec::Ends ends : spec.windings) core.ports.push_back(port_between(ends, spec.ohms));
    for (const spec::Winding& winding : spec.further) {
        core.ports.push_back(port_between(winding.ends, winding.ohms, winding.turns));
    }
    positive(static_cast<double>(core.ports.size()), "its number of windings");
    positive(std::min(spec.operate_travel, spec.release_travel), "its time of travel");
    positive(spec.drop_out, "its drop-out current");
    positive(spec.pull_in * (1 + 1e-9) - spec.drop_out, "its pull-in less its drop-out current");
    core.store = positive(spec.henries, "its inductance");
    core.shunt_siemens = 1 / positive(spec.eddy_ohms, "its core's resistance");
    core.observer = this;
    core.motion = true;
    core.tolerance = 1e-6 * spec.drop_out;
    core.slack = slack;
    core.unit.band = network::within(spec.pull_in);
    add(std::move(core));
}

void Magnet::add_coil_probe(ProbeList& list, const std::string& coil) {
    list.add(spare_probe("coil_" + coil + "_a", "A", "magnetizing current of " + entry_.name),
             [this](Reading& reading) { reading.sum.add(*element_, {}); });
}

void Magnet::watch(bool positive) {
    network_.set_band(*element_, pulled_ ? network::beyond(spec_.drop_out, positive)
                                         : network::within(spec_.pull_in));
}

void Magnet::crossed(network::Element& core, bool above) {
    if (network_.presetting()) {
        network_.set_band(core, {});
        if (++presets_ <= most_presets) harness_.preset_later(entry_.name, *this);
        return;
    }
    travel();
    pulled_ = !pulled_;
    watch(above);
    plan();
}

void Magnet::preset() {
    const double amps = network_.reading(*element_);
    pulled_ = std::abs(amps) > (pulled_ ? spec_.drop_out : spec_.pull_in);
    furthest_ = stroke_ = pulled_ ? 1 : 0;
    watch(amps > 0);
    place(pulled_);
}

void Magnet::start() {
    since_ = network_.now();
    if (presets_ > 0) watch(network_.reading(*element_) > 0);
}

void Magnet::fail(FaultKind kind) {
    if (kind == FaultKind::stuck) {
        network_.catch_up(*element_);
        travel();
        stuck_ = true;
        return plan();
    }
    for (network::Index i = 0; i < element_->ports.size(); ++i) {
        const network::Port& port = element_->ports[i];
        if (port.from != port.to) network_.set_open(*element_, i, true);  // a slug cannot break
    }
}

void Magnet::travel() {
    const double span = std::max(0.0, network_.now().since(std::exchange(since_, network_.now())));
    if (stuck_) return;
    stroke_ = pulled_ ? std::min(1.0, stroke_ + span * operate_speed_)
                      : std::max(0.0, stroke_ - span * release_speed_);
    furthest_ = std::max(furthest_, stroke_);
}

Magnet::Crossing Magnet::next(double in_point, double out_point) const {
    if (stuck_) return {never, false};
    if (stroke_ >= in_point) return {0, true};
    if (stroke_ <= out_point) return {0, false};
    const double span = pulled_ ? (in_point - stroke_) * spec_.operate_travel
                                : (stroke_ - out_point) * spec_.release_travel;
    return {span - network::Moment{network_.now().tick}.since(since_), pulled_};
}

void Magnet::pass(double point, bool inwards) {
    constexpr double hair = 1e-9;
    travel();
    stroke_ = inwards ? std::max(stroke_, point + hair) : std::min(stroke_, point - hair);
    furthest_ = stroke_;
}

}  // namespace mitab::parts

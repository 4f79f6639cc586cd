#include "models/parts/thyratron.hpp"

#include <algorithm>

namespace mitab::parts {
namespace {

using network::Band;
using network::Element;

// Less than this share of the holding current is no current.
constexpr double trickle = 1e-3;

Element arc_of(const spec::Thyratron& spec, network::Observer& observer) {
    Element arc = branch({spec.anode, spec.cathode}, spec.arc_ohms, spec.arc_drop);
    arc.kind = network::Kind::diode;
    arc.ports.front().open = true;
    arc.observer = &observer;
    arc.motion = true;
    arc.tolerance = 1e-6 * spec.holding_current;
    return arc;
}

}  // namespace

Thyratron::Thyratron(const sc_core::sc_module_name& name, const Socket& socket,
                     const spec::Thyratron& spec)
    : Part(name, socket),
      spec_(spec),
      arc_(add(arc_of(spec, *this))),
      grid_(add_gauge({port_between({spec.grid, spec.cathode}),
                       port_between({spec.shield, spec.cathode}, 0, spec.shield_gain),
                       port_between({spec.anode, spec.cathode}, 0, 1 / spec.control_ratio)})),
      plate_(add_gauge({port_between({spec.anode, spec.cathode})})),
      heater_("heater", harness_, entry_, spec,
              [this] {
                  if (state() == 0) review();
              }),
      timer_(harness_.clock) {
    SC_METHOD(time_out);
    sensitive << timer_.event();
    dont_initialize();

    positive(spec.holding_current, "its holding current");
    positive(std::min(spec.heater_tau, spec.deionization_time), "each of its times");
    positive(spec.heater_volts, "its heater's voltage");
    network_.set_band(plate_, {-never, spec.arc_drop});
}

Element& Thyratron::add_gauge(std::vector<network::Port> ports) {
    Element gauge;
    gauge.kind = network::Kind::gauge;
    gauge.ports = std::move(ports);
    gauge.observer = this;
    gauge.motion = true;
    gauge.tolerance = 1e-5;
    return add(std::move(gauge));
}

void Thyratron::start() {
    for (const auto& [element, other, port, may_hang] : network_.nets()[spec_.grid].taps) {
        if (capacitor_ == nullptr && element->kind == network::Kind::capacitor &&
            element->ports[port].from == spec_.grid) {
            capacitor_ = element;
        }
    }
    heater_.start();
    review();
}

void Thyratron::fail(FaultKind /*dead*/) {
    dead_ = true;
    set_arc(false);
    review();
}

void Thyratron::add_firing_volts(network::Sum& sum) const {
    capacitor_ != nullptr ? sum.add(*capacitor_, {}) : sum.add_volts(spec_.grid);
    sum.add(grid_, {}, -1);
}

void Thyratron::add_probes(ProbeList& list) {
    const std::string stage = probe(ProbeKind::bit).name;
    list.add(probe(stage + "_tube", ProbeKind::bit, "", entry_.name + " is conducting"), state_);
    const std::string whose = capacitor_ != nullptr ? "capacitor" : "grid";
    list.add(probe(stage + "_firing_v", ProbeKind::real, "V",
                   "the " + whose + "'s voltage at which " + entry_.name + " fires"),
             [this](Reading& reading) {
                 state() != 0 ? reading.sum.add(fired_at_volts_) : add_firing_volts(reading.sum);
             });
    list.add(spare_probe(stage + "_warmth", "",
                         "heat of " + entry_.name + ", as a share of its working temperature"),
             [this](Reading& reading) { reading.curve = &heater_.warmth(); });
}

std::vector<double> Thyratron::terminal_currents() const {
    const double arc = current(arc_);
    const double heater = current(heater_.element());
    return {arc, -arc, 0, 0, heater, -heater};
}

void Thyratron::watch(Band arc, Band grid, Band plate) {
    network_.set_band(arc_, arc);
    network_.set_band(grid_, grid);
    network_.set_band(plate_, plate);
}

void Thyratron::crossed(Element& element, bool above) {
    if (!network_.presetting()) return review(&element, above);
    watch({}, {}, {});
    if (++presets_ <= most_presets) harness_.preset_later(entry_.name, *this);
}

void Thyratron::preset() {
    review();
}

void Thyratron::time_out() {
    harness_.on(timer_, [&] { review(); });
}

void Thyratron::review(const Element* crossing, bool above) {
    state() != 0 ? review_burning(crossing, above) : review_dark(crossing, above);
}

void Thyratron::set_arc(bool burning) {
    show(burning ? 1 : 0);
    network_.set_open(arc_, 0, !burning);
    timer_.cancel();
    // Whatever the new circuit gives, one of these will be outside its band if more is to happen.
    if (burning) return watch({0, spec_.holding_current}, {}, {});
    watch({}, {}, {-never, spec_.arc_drop});
}

void Thyratron::review_dark(const Element* crossing, bool above) {
    timer_.cancel();
    if (dead_) return watch({}, {}, {});
    const double strike = std::max(spec_.strike_volts, spec_.arc_drop + 1e-3);
    const bool at_strike =
        crossing == &plate_ && (above ? plate_.unit.band.high : plate_.unit.band.low) == strike;
    if (at_strike ? !above : network_.reading(plate_) <= strike)
        return watch({}, {}, {-never, strike});
    const bool ionized = network_.now().since(starved_) < spec_.deionization_time;
    if (!ionized && (crossing == &grid_ ? !above : network_.reading(grid_) <= 0)) {
        return watch({}, {-never, 0}, {});
    }
    if (const double wait = ionized ? 0 : heater_.time_to_warm(); wait > 0) {
        if (!network_.presetting()) timer_.set(wait);
        return watch({}, {0, never}, {strike, never});
    }
    network::Sum firing(network_);
    add_firing_volts(firing);
    fired_at_volts_ = firing.value();
    set_arc(true);
    if (!network_.presetting()) timer_.set(spec_.deionization_time);
}

void Thyratron::review_burning(const Element* crossing, bool above) {
    const double holding = spec_.holding_current;
    const bool rose = crossing == &arc_ && above;
    const bool fell = crossing == &arc_ && !above;
    const double amps = rose ? holding : network_.reading(arc_);
    if (rose || (!fell && amps >= holding)) {
        timer_.cancel();
        return watch({holding, never}, {}, {});
    }
    if (amps <= trickle * holding || (fell && arc_.unit.band.low < holding)) {
        if (!network_.presetting()) starved_ = network_.now();
        return set_arc(false);
    }
    // A weak arc lasts only while the grid would strike it again.
    if (crossing == &grid_ || network_.reading(grid_) <= 0) return set_arc(false);
    watch({trickle * holding, holding}, {0, never}, {});
}

}  // namespace mitab::parts

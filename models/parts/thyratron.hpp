#pragma once

// A shield-grid thyratron, such as the 2D21.
//
//            anode         It fires when its cathode is warm, its plate voltage can strike the arc,
//              |           and its grid is above the critical voltage:
//     shield --+
//       grid --+               cathode + shield_gain * (cathode - shield) - plate / control_ratio
//              |
//           cathode        The grid then has no control until the current falls below the holding
//                          current, or has stopped for the deionization time.
//
// Not modelled: grid current (a stopper resistor is assumed), ionization time (under the 1 us
// step), and the drift of the critical voltage with temperature and age.

#include "models/parts/heater.hpp"
#include "models/parts/part.hpp"

namespace mitab::parts {

class Thyratron final : public Part, private network::Observer, private Presettable {
public:
    SC_HAS_PROCESS(Thyratron);
    Thyratron(const sc_core::sc_module_name& name, const Socket& socket,
              const spec::Thyratron& spec);

    void start() override;
    void fail(FaultKind /*dead*/) override;
    void add_probes(ProbeList& list) override;
    std::vector<double> terminal_currents() const override;

private:
    network::Element& add_gauge(std::vector<network::Port> ports);
    void crossed(network::Element& element, bool above) override;
    void preset() override;
    void time_out();
    void review(const network::Element* crossing = nullptr, bool above = false);
    void review_dark(const network::Element* crossing, bool above);
    void review_burning(const network::Element* crossing, bool above);
    void set_arc(bool burning);
    void watch(network::Band arc, network::Band grid, network::Band plate);
    void add_firing_volts(network::Sum& sum) const;

    const spec::Thyratron& spec_;
    network::Element& arc_;
    network::Element& grid_;  // its voltage over the critical one
    network::Element& plate_;
    const network::Element* capacitor_ = nullptr;  // on the grid
    Heater heater_;
    Timer timer_;
    network::Moment starved_{-max_simulated_time};  // when the current last stopped
    double fired_at_volts_ = 0;
    bool dead_ = false;
    int presets_ = 0;
};

}  // namespace mitab::parts

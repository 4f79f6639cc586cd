#pragma once

// A tube's heater. Its warmth follows its r.m.s. voltage, as a share of the nominal one, with one
// time constant.

#include <functional>
#include <systemc>

#include "models/parts/harness.hpp"

namespace mitab::parts {

class Heater final : public sc_core::sc_module, private network::Observer {
public:
    SC_HAS_PROCESS(Heater);
    /// `tell` is called when the warmth takes a new course.
    Heater(const sc_core::sc_module_name& name, Harness& harness, const PartSpec& part,
           const spec::Thyratron& spec, std::function<void()> tell);

    void start();
    const network::Element& element() const { return *element_; }
    const Curve& warmth() const { return warmth_; }
    /// Until the cathode emits, on the present course. Before the run, 0 or never.
    double time_to_warm() const;

private:
    void crossed(network::Element& element, bool above) override;
    void follow();
    void take_mean();

    Harness& harness_;
    const spec::Thyratron& spec_;
    std::function<void()> tell_;
    Timer timer_;
    network::Element* element_;
    double nominal_;  // reading
    Curve warmth_;
    double earlier_heat_ = 0;
};

}  // namespace mitab::parts

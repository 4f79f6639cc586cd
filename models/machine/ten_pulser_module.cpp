#include "mitab/ten_pulser.hpp"

#include "mitab/wiring.hpp"

namespace mitab {
namespace {

constexpr std::string_view ten_pulser_alone = R"(
use power
use ten_pulser
use pulse_limiter
button button "subtract button"
make button.start ground start_subtract
)";

}  // namespace

TenPulser::TenPulser(const sc_core::sc_module_name& name, const Parameters& parameters)
    : sc_module(name),
      circuit_("circuit", Wiring::parse(ten_pulser_alone, "TenPulser").netlist(parameters)),
      bits_{&output, &row_column_lock, &sub_in_progress, &reset_pilot} {
    SC_METHOD(follow_start);
    sensitive << start;
    SC_METHOD(drive_outputs);
    sensitive << changed_;

    // Each port is named for its probe.
    for (const auto* port : bits_) probes_.push_back(circuit_.find_probe(port->basename()));
    probes_.push_back(circuit_.find_probe(step_position.basename()));
}

void TenPulser::start_of_simulation() {
    for (const ProbeId probe : probes_) circuit_.watch(probe, *this);
}

void TenPulser::on_value(ProbeId /*probe*/, Time /*time*/, int /*value*/) {
    changed_.notify(sc_core::SC_ZERO_TIME);
}

void TenPulser::follow_start() {
    circuit_.throw_switch(circuit_.netlist().find_part("button"), start.read() ? 1 : 0);
}

void TenPulser::drive_outputs() {
    for (std::size_t i = 0; i < bits_.size(); ++i) bits_[i]->write(circuit_.read(probes_[i]) != 0);
    step_position.write(static_cast<int>(circuit_.read(probes_.back())));
}

}  // namespace mitab

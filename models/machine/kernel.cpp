#include "models/machine/kernel.hpp"

#include <cstdlib>
#include <stdexcept>
#include <systemc>

namespace mitab {
namespace {

void handle_report(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
    if (actions == sc_core::SC_DO_NOTHING) return;
    if (report.get_severity() != sc_core::SC_INFO) throw sc_core::sc_report(report);
}

}  // namespace

int enter_kernel(int argc, char** argv) {
    setenv("SC_COPYRIGHT_MESSAGE", "DISABLE", 1);
    return sc_core::sc_elab_and_sim(argc, argv);
}

void configure_kernel() {
    using sc_core::sc_report_handler;
    sc_report_handler::set_handler(handle_report);
    // A resolution above 1 ns draws this warning about a deprecated default that we never use.
    sc_report_handler::set_actions(sc_core::SC_ID_DEFAULT_TIME_UNIT_CHANGED_,
                                   sc_core::SC_DO_NOTHING);
    sc_core::sc_set_time_resolution(1, sc_core::SC_US);
}

}  // namespace mitab

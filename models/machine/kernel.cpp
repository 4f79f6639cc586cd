#include "models/machine/kernel.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <systemc>
#include <vector>

namespace mitab {
namespace {

void handle_report(const sc_core::sc_report& report, const sc_core::sc_actions& actions) {
    if (actions == sc_core::SC_DO_NOTHING) return;
    if (report.get_severity() != sc_core::SC_INFO) throw sc_core::sc_report(report);
}

/// The simulations that exist, with the process's own first and the one in force last.
std::vector<sc_core::sc_simcontext*>& living_contexts() {
    static auto* const contexts = new std::vector{sc_core::sc_get_curr_simcontext()};
    return *contexts;
}

void forget_context(sc_core::sc_simcontext* context) {
    auto& contexts = living_contexts();
    contexts.erase(std::remove(contexts.begin(), contexts.end(), context), contexts.end());
}

void put_in_force(sc_core::sc_simcontext* context) {
    sc_core::sc_curr_simcontext = context;
    sc_core::sc_default_global_context = context;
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

Kernel::Kernel() : context_(new sc_core::sc_simcontext) {
    enter();
    configure_kernel();
}

Kernel::~Kernel() {
    put_in_force(context_);
    forget_context(context_);
    delete context_;
    put_in_force(living_contexts().back());
}

void Kernel::enter() {
    forget_context(context_);
    living_contexts().push_back(context_);
    put_in_force(context_);
}

}  // namespace mitab

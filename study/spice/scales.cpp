#include "study/spice/scales.hpp"

#include <algorithm>
#include <cmath>

namespace mitab {
namespace {

struct Survey {
    double duration;
    double least_ohms = HUGE_VAL;
    double most_ohms = 0;
    Scales scales{{}, 0, 0, 1e-3};

    void note(double ohms) {
        if (!(ohms > 0 && std::isfinite(ohms))) return;
        least_ohms = std::min(least_ohms, ohms);
        most_ohms = std::max(most_ohms, ohms);
    }

    void operator()(const spec::Resistor& part) {
        note(part.ohms_at(0));
        note(part.ohms_at(1));
    }
    void operator()(const spec::Capacitor& part) {
        most_ohms = std::max(most_ohms, duration / part.farads);
    }
    void operator()(const spec::Battery& part) {
        note(part.ohms);
        scales.volts = std::max(scales.volts, std::abs(part.volts));
    }
    void operator()(const spec::Alternator& part) {
        note(part.ohms);
        scales.volts = std::max(scales.volts, std::abs(part.volts));
        const double period = part.hertz > 0 ? 1 / part.hertz : 1;
        scales.period = std::max(scales.period, period);
        scales.step = std::min(scales.step, period / 200);
    }
    void operator()(const spec::Lamp& part) { note(part.ohms); }
    void operator()(const spec::Inductor& part) { note(part.ohms); }
    void operator()(const spec::Diode& part) { note(part.ohms); }
    void operator()(const spec::Rectifier& part) { note(part.ohms); }
    void operator()(const spec::Transformer& part) { note(part.ohms); }
    void operator()(const spec::Fuse& part) { note(part.ohms); }
    template <class WithoutOhms>
    void operator()(const WithoutOhms& /*part*/) {}
};

}  // namespace

Scales scales_of(const Netlist& netlist, const Selection& selection, const HandLog& log) {
    Survey survey{log.duration};
    for (PartId id = 0; id < netlist.parts().size(); ++id) {
        if (!selection.parts[id]) continue;
        std::visit(survey, netlist.parts()[id].kind);
        if (const spec::Magnet* magnet = netlist.parts()[id].magnet()) {
            survey.note(magnet->ohms);
            const double tau = magnet->henries / magnet->ohms;
            survey.scales.step = std::min(survey.scales.step, std::max(1e-4, tau / 8));
        }
    }
    const bool shorted = std::any_of(log.faults.begin(), log.faults.end(),
                                     [](const Fault& fault) { return fault.kind == "grounded"; });
    if (shorted) survey.note(netlist.short_ohms);
    if (std::isinf(survey.least_ohms)) survey.note(1);
    // A double cannot keep a leak beside a contact if they are much further apart than this.
    constexpr double span = 1e13;
    Scales scales = survey.scales;
    double closed = std::sqrt(survey.least_ohms * survey.most_ohms / span);
    // A short's current passes many contacts, and little else.
    if (shorted) closed = std::min(closed, 2e-4 * netlist.short_ohms);
    scales.strays.closed_ohms = std::pow(10, std::round(std::log10(closed)));
    scales.strays.leak_ohms = scales.strays.closed_ohms * span;
    if (scales.volts == 0) scales.volts = 1;
    return scales;
}

}  // namespace mitab

#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "mitab/controls.hpp"
#include "mitab/faults.hpp"
#include "mitab/parameters.hpp"
#include "mitab/probes.hpp"
#include "mitab/wiring.hpp"

namespace mitab {

struct MachineOptions {
    Parameters parameters;  // those that have been set override the wiring's defaults
    std::vector<Fault> faults;
    bool cold = false;  // start switched off, with cold heaters
    Wiring wiring = {};
};

/// The whole of MITAB, or any other wiring. Construct it before the simulation starts: SystemC
/// elaborates once in a process. Called from `sc_main`, its actions run the simulation; called from
/// an SC_THREAD, they wait in that thread. Use it from one operating-system thread only.
class Machine final : public Controls {
public:
    /// Throws InputError for an unknown fault.
    explicit Machine(const MachineOptions& options = {});
    ~Machine() override;

    void perform(const Action& action) override;
    void begin(const Action& action) override;
    /// Where the wiring is no MITAB, all but `now` throws InputError.
    const Face& face() const override;

    // The rest is the technician's bench, behind the face. The solver never sees it.

    const Wiring& wiring() const;
    /// mitab/netlist.hpp declares it.
    const Netlist& netlist() const;
    /// What can be seen of the netlist's part: a position, or 1 if it is up, lit, turning,
    /// conducting or blown.
    int state(std::size_t part) const;
    /// Whether the netlist's net is grounded or fed.
    bool active(std::size_t net) const;
    /// To ground.
    double volts(std::size_t net) const;
    /// The amperes into a part at each of its `terminals`.
    std::vector<double> terminal_currents(std::size_t part) const;
    /// The amperes in each contact of the netlist, from its first net to its second.
    std::vector<double> contact_currents() const;
    /// The parameters in force, with the knobs where they now stand.
    const Parameters& parameters() const;
    /// Throws InputError for an unknown part or kind.
    void inject(const Fault& fault);
    /// 0 where the wiring is no MITAB.
    int step_position() const;
    /// Whether WaitReady would return now. A circuit that is no MITAB need only be at rest.
    bool ready() const;
    /// What a WaitReady that gave up now would give as the cause.
    std::string why_not_ready() const;
    /// The time until some part next moves; nothing if none is about to.
    std::optional<Time> time_to_next_event() const;

    const std::vector<Probe>& probes() const;
    /// Throws InputError for an unknown name, and suggests the nearest.
    ProbeId find_probe(std::string_view name) const;
    double read(ProbeId probe) const;
    /// Reports the probe's present value to the listener, and then each change.
    void watch(ProbeId probe, ProbeListener& listener);
    void unwatch(ProbeListener& listener);

    /// Asked whenever time is about to pass; answers how much may pass (at least 1 us) before it
    /// is asked again. It may sleep, look, or throw to abandon the action. Pacing changes no
    /// result.
    using Pacer = std::function<Time(Time now)>;
    void set_pacer(Pacer pacer);

private:
    class Cabinet;
    std::unique_ptr<Cabinet> cabinet_;
};

/// The built-in machine's parts, listed from its wiring without building it.
std::vector<PartInfo> machine_parts();

}  // namespace mitab

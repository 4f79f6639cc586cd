#include "app/commands.hpp"
#include "app/listing.hpp"
#include "app/session.hpp"
#include "controls/words.hpp"
#include "models/machine/lasting_machine.hpp"

namespace mitab {
namespace {

class ProbesCommand final : public Listing {
public:
    Usage usage() override {
        Usage usage{"probes",
                    "List the signals that --probe can trace, and which are traced by default",
                    listing_options(),
                    {"mitab probes 'ry4?' '*_v'", "mitab probes 'contact_ry43a_*'"}};
        flags_.add_wiring_option(usage.options);
        return usage;
    }

private:
    Table table() override {
        constexpr std::array<const char*, 3> kinds{"bit", "integer", "real"};
        Table list{"probes", {"name", "scope", "kind", "unit", "default", "description"}, {}};
        const Machine& machine = lasting_machine(flags_.resolve());
        for (const Probe& probe : machine.probes()) {
            list.rows.push_back({probe.name, probe.scope, std::string(words::of(kinds, probe.kind)),
                                 probe.unit, probe.standard, probe.description});
        }
        return list;
    }

    MachineFlags flags_;
};

}  // namespace

std::unique_ptr<Command> probes_command() {
    return std::make_unique<ProbesCommand>();
}

}  // namespace mitab

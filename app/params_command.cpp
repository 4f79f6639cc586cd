#include "app/commands.hpp"
#include "app/listing.hpp"
#include "app/session.hpp"

namespace mitab {
namespace {

class ParamsCommand final : public Listing {
public:
    Usage usage() override {
        Usage usage{"params",
                    "List the parameters, with their plausible ranges and where each comes from",
                    listing_options(),
                    {"mitab params 'drum.*'", "mitab params --set mains.volts=110 --json"}};
        flags_.add_parameter_options(usage.options);
        return usage;
    }

private:
    Table table() override {
        Table list{"parameters", {"name", "value", "unit", "min", "max", "basis", "source"}, {}};
        const MachineOptions options = flags_.resolve();
        const std::size_t models_own = Parameters().all().size();
        std::size_t place = 0;
        for (const Parameter& p : options.parameters.all()) {
            // Most of MITAB's mean nothing to another circuit.
            const bool declared = place++ >= models_own;
            if (!options.wiring.is_mitab() && !declared && !p.given && !options.wiring.uses(p.name))
                continue;
            list.rows.push_back({std::string(p.name), p.value, std::string(p.unit), p.plausible.min,
                                 p.plausible.max, std::string(name_of(p.basis)),
                                 std::string(p.source)});
        }
        return list;
    }

    MachineFlags flags_;
};

}  // namespace

std::unique_ptr<Command> params_command() {
    return std::make_unique<ParamsCommand>();
}

}  // namespace mitab

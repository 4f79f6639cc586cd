#include "models/parts/switch.hpp"

#include <fmt/core.h>

#include "mitab/errors.hpp"

namespace mitab::parts {

Switch::Switch(const sc_core::sc_module_name& name, const Socket& socket, const spec::Switch& spec)
    : Part(name, socket), spec_(spec), springs_(harness_, socket.springs) {
    if (!spec.bounce.empty()) {
        bouncing_ = std::make_unique<BouncingSprings>("springs", harness_, springs_, spec.bounce);
    }
    show(spec.normal);
    springs_.move(position(spec.normal));
}

void Switch::add_probes(ProbeList& list) {
    Probe handle = probe(spec_.positions.size() == 2 ? ProbeKind::bit : ProbeKind::integer);
    for (std::size_t i = 0; i < spec_.positions.size(); ++i) {
        handle.description += i == 0 ? ": " : ", ";
        handle.description.append(std::to_string(i)).append(" ").append(spec_.positions[i]);
    }
    list.add(std::move(handle), state_);
}

void Switch::throw_to(int number) {
    if (number < 0 || number >= static_cast<int>(spec_.positions.size())) {
        throw InputError(fmt::format("{} has no position {}", entry_.name, number));
    }
    if (stuck_ || number == state()) return;
    show(number);
    bouncing_ ? bouncing_->move(position(number)) : springs_.move(position(number));
}

}  // namespace mitab::parts

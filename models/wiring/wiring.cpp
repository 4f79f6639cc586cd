#include "mitab/wiring.hpp"

#include <fmt/core.h>

#include "models/circuits/circuits.hpp"

namespace mitab {
namespace {

const std::string only_name = "mitab";

}  // namespace

std::string WiringRemark::message() const {
    return line == 0 ? fmt::format("{}: {}", file, cause)
                     : fmt::format("{}: line {}: {}", file, line, cause);
}
WiringError::WiringError(WiringRemark what) : InputError(what.message()), remark(std::move(what)) {}

const std::vector<BuiltInWiring>& built_in_wirings() {
    static const std::vector<BuiltInWiring> all{{"mitab", "machine", "MITAB"}};
    return all;
}

Wiring::Wiring() = default;
Wiring Wiring::load(const std::string& name_or_file) {
    return built_in(name_or_file);
}
Wiring Wiring::built_in(std::string_view name) {
    if (name != only_name) throw InputError("only the built-in machine can be wired");
    return {};
}
Wiring Wiring::parse(std::string_view /*text*/, const std::string& /*name*/) {
    return built_in("");
}
const std::string& Wiring::name() const {
    return only_name;
}
const std::string& Wiring::description() const {
    return only_name;
}
bool Wiring::is_built_in() const {
    return true;
}
bool Wiring::is_mitab() const {
    return true;
}
const std::string& Wiring::source() const {
    return only_name;
}
std::string Wiring::whole_text() const {
    return "use mitab\n";
}
const std::vector<std::string>& Wiring::files() const {
    static const std::vector<std::string> none;
    return none;
}
const std::vector<WiringRemark>& Wiring::warnings() const {
    static const std::vector<WiringRemark> none;
    return none;
}
Parameters Wiring::parameters(const Parameters& settings) const {
    return settings;
}
bool Wiring::uses(std::string_view /*parameter*/) const {
    return true;
}
Netlist Wiring::netlist(const Parameters& settings, bool cold) const {
    return wire_machine(settings, cold);
}

}  // namespace mitab

#include "panel/station/bench.hpp"

#include <algorithm>

#include "common/text_file.hpp"

namespace mitab::panel {
namespace {

constexpr const char* own_name = "your wiring";

/// The settings go on applying, where the new wiring has such a parameter.
Setup rewired(const Setup& old, const Wiring& wiring) {
    Setup setup{wiring.parameters(), {}, old.cold && wiring.is_mitab(), wiring};
    const std::vector<Parameter>& known = setup.parameters.all();
    for (const Parameter& setting : old.parameters.all()) {
        const auto same = [&](const Parameter& each) { return each.name == setting.name; };
        if (setting.given && std::any_of(known.begin(), known.end(), same)) {
            setup.parameters.set(setting.name, setting.value);
        }
    }
    return setup;
}

}  // namespace

Reply get_wiring(Station& station, const Request& request) {
    const std::optional<std::string> name = request.parameter("name");
    const Wiring wiring = name ? Wiring::built_in(*name) : station.machine().wiring();
    // Text that goes to the page must stand without the files that it was read from.
    return plain_reply(wiring.files().size() > 1 ? wiring.whole_text() : wiring.source());
}

Reply post_wiring(Station& station, const Request& request) {
    const std::optional<std::string> name = request.parameter("name");
    const std::string title = name.value_or(own_name);
    const Wiring wiring = name && request.body.empty()
                              ? Wiring::built_in(*name)
                              : Wiring::parse(decode_text(request.body, title), title);
    Session session{rewired(station.run().setup(), wiring)};
    auto run = std::make_unique<Run>(session);

    // Someone who is trying one change after another wants to go on watching the same lines.
    std::vector<std::string> probes;
    for (const Oscilloscope::Channel& channel : station.run().scope().channels()) {
        if (probe_named(run->machine(), channel.name())) probes.push_back(channel.name());
    }
    if (2 * probes.size() > station.run().scope().channels().size() && !run->scope().keep(probes)) {
        session.scope.probes = probes;
        run = std::make_unique<Run>(session);
    }
    station.install(std::move(run));
    station.set_paused(false);
    return {};
}

Reply post_whole_wiring(Station& /*station*/, const Request& request) {
    return plain_reply(Wiring::parse(decode_text(request.body, own_name), own_name).whole_text());
}

Reply post_check(Station& station, const Request& request) {
    if (request.truth("stop").value_or(false)) {
        station.check().reset();
        return {};
    }
    const Machine& machine = station.machine();
    if (!machine.wiring().is_mitab()) {
        throw Refusal("The figures and claims are MITAB's, and this circuit is no MITAB.");
    }
    Setup setup{machine.parameters(), {}, false, machine.wiring()};
    for (const std::string& text : station.run().faults()) {
        // Each trial starts at time 0, and is to meet the machine as it is now.
        const Fault fault = parse_fault(text);
        if (fault.at <= machine.face().now()) setup.faults.push_back({fault.part, fault.kind});
    }
    station.check().emplace(setup);
    return {};
}

}  // namespace mitab::panel

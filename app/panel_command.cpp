#include <fmt/core.h>

#include <cstdio>

#include "app/commands.hpp"
#include "app/session.hpp"
#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "mitab/errors.hpp"
#include "panel/programs.hpp"
#include "panel/server.hpp"

namespace mitab {
namespace {

class PanelCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{
            "panel",
            "Serve the front panel on the loopback address",
            {{"--port", &port_, "N",
              fmt::format("Listen on this port, 0 for any (default: {} if it is free)",
                          panel::default_port)},
             {"--no-open", &no_open_, "", "Do not open a browser"},
             {"--speed", &speed_, "X", "Start at X times real time (default 1)"}},
            {"mitab panel", "mitab panel --port 8080 --no-open --cold --fault drum.1.2:stuck"}};
        flags_.add_options(usage.options);
        return usage;
    }

    Exit run() override {
        if (port_ && (*port_ < 0 || *port_ > 65535)) {
            throw InputError(fmt::format("--port must be from 0 to 65535, not {}", *port_));
        }
        const MachineOptions options = flags_.resolve();
        int port = 0;
        try {
            panel::Station station(options, speed_.value_or(1));
            const panel::Server server(station, std::optional<int>(port_));
            port = server.port();
            announce(fmt::format("http://127.0.0.1:{}/", port));
            station.run();
        } catch (const Interrupted&) {
            return Exit::done;  // the ordinary way to stop a server
        }
        panel::become_mitab(arguments_for(options, port));
    }

private:
    void announce(const std::string& address) const {
        write_result(address + "\n");
        const bool opened = !no_open_ && panel::open_in_browser(address);
        std::fputs(opened ? "The panel is opening in your browser. Ctrl-C stops it.\n"
                          : "Open that address in a browser. Ctrl-C stops the panel.\n",
                   stderr);
    }

    /// The same machine again, even if a parameter file has changed or was a pipe.
    std::vector<std::string> arguments_for(const MachineOptions& options, int port) const {
        std::vector<std::string> arguments{"panel", "--no-open", fmt::format("--port={}", port),
                                           fmt::format("--speed={}", speed_.value_or(1))};
        for (const Parameter& changed : panel::changed_parameters(options.parameters)) {
            arguments.push_back(fmt::format("--set={}={}", changed.name, changed.value));
        }
        for (const std::string& fault : flags_.faults) arguments.push_back("--fault=" + fault);
        if (options.cold) arguments.emplace_back("--cold");
        return arguments;
    }

    std::optional<long> port_;
    bool no_open_ = false;
    std::optional<double> speed_;
    MachineFlags flags_;
};

}  // namespace

std::unique_ptr<Command> panel_command() {
    return std::make_unique<PanelCommand>();
}

}  // namespace mitab

#include <fmt/core.h>

#include <cstdio>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "app/session.hpp"
#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"
#include "panel/server/desktop.hpp"
#include "panel/server/server.hpp"
#include "panel/station/reruns.hpp"

namespace mitab {
namespace {

class PanelCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"panel",
                    "Serve the front panel on the loopback address",
                    {{"file", &file_, "FILE", "A saved script or session to go on from"},
                     {"--port", &port_, "N",
                      fmt::format("Listen on this port, 0 for any (default: {} if it is free)",
                                  panel::default_port)},
                     {"--no-open", &no_open_, "", "Do not open a browser"},
                     {"--speed", &speed_, "X", "Start at X times real time (default 1)"}},
                    {"mitab panel", "mitab panel panel.mitab",
                     "mitab panel --port 8080 --no-open --cold --fault drum.1.2:stuck"}};
        flags_.add_options(usage.options);
        return usage;
    }

    Exit run() override {
        if (port_ && (*port_ < 0 || *port_ > 65535)) {
            throw InputError(fmt::format("--port must be from 0 to 65535, not {}", *port_));
        }
        try {
            const std::unique_ptr<panel::Panel> front =
                file_.empty() ? build(flags_.resolve()) : resume();
            panel::Server server{std::optional<int>(port_)};
            announce(fmt::format("http://127.0.0.1:{}/", server.port()));
            server.serve(*front);
        } catch (const Interrupted&) {
            return Exit::done;  // the ordinary way to stop a server
        }
    }

private:
    void announce(const std::string& address) const {
        write_result(address + "\n");
        const bool opened = !no_open_ && panel::open_in_browser(address);
        std::fputs(opened ? "The panel is opening in your browser. Ctrl-C stops it.\n"
                          : "Open that address in a browser. Ctrl-C stops the panel.\n",
                   stderr);
    }

    std::unique_ptr<panel::Panel> build(const panel::Setup& setup) const {
        return std::make_unique<panel::Panel>(setup, speed_.value_or(1));
    }

    std::unique_ptr<panel::Panel> resume() const {
        const std::string name = display_name(file_);
        const std::string text = read_text(file_, max_script_bytes);
        if (!panel::is_session_text(text)) {
            Script script = parse_script(text, name);
            script.folder = std::filesystem::path(file_).parent_path().string();
            const panel::Setup setup = flags_.resolve(script);
            return opened(build(setup), [&](panel::Station& station) {
                return panel::open_script(station, setup, script);
            });
        }
        if (flags_.cold || !flags_.wiring_name.empty() || !flags_.settings.empty() ||
            !flags_.parameter_files.empty() || !flags_.faults.empty()) {
            throw InputError(name +
                             ": a session has its own machine, so it takes no --wiring, "
                             "--set, --params, --fault or --cold");
        }
        panel::SavedSession saved = panel::parse_session(text, name);
        saved.speed = speed_.value_or(saved.speed);
        return opened(build({}), [&](panel::Station& station) {
            return panel::open_session(station, saved, name);
        });
    }

    static std::unique_ptr<panel::Panel> opened(std::unique_ptr<panel::Panel> front,
                                                const panel::Panel::Handler& open) {
        std::optional<panel::Reply> reply;
        front->ask(open, [&](panel::Reply given) { reply = std::move(given); });
        for (; !reply; front->work()) throw_if_interrupted();
        if (reply->text.empty()) return front;
        const auto said = nlohmann::json::parse(reply->text);
        const std::string error = said.value("error", "");
        if (reply->status == 400) throw InputError(error);
        if (!error.empty()) throw Malfunction(error);
        fmt::print(stderr, "mitab: warning: it opens where it stopped: {}\n",
                   said.value("notice", ""));
        return front;
    }

    std::string file_;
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

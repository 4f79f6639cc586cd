#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <optional>

#include "app/commands.hpp"
#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "mitab/errors.hpp"
#include "traces/drawing/gtkwave.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

/// A save file that lasts while GTKWave runs.
class ScratchSaveFile {
public:
    explicit ScratchSaveFile(const std::string& text)
        : path_(std::filesystem::temp_directory_path() / "mitab-XXXXXX.gtkw") {
        const int file = mkstemps(path_.data(), std::strlen(".gtkw"));
        if (file < 0) throw InputError(path_ + ": cannot be written: " + std::strerror(errno));
        close(file);
        write_file(path_, text);
    }
    ScratchSaveFile(const ScratchSaveFile&) = delete;
    ScratchSaveFile& operator=(const ScratchSaveFile&) = delete;
    ~ScratchSaveFile() { unlink(path_.c_str()); }

    const std::string& path() const { return path_; }

private:
    std::string path_;
};

std::string save_file_for(VcdReader& reader, const std::string& vcd) {
    std::vector<Probe> probes;
    for (const VcdVariable& variable : reader.variables()) {
        probes.push_back(
            {variable.name + variable.range, variable.scope, variable.kind, "", "", true});
    }
    const double ticks = reader.read({}).span.to / reader.timescale();
    return gtkwave_save_file(vcd, probes, trace_layout(probes), ticks);
}

[[noreturn]] void fail_to_start_gtkwave(int error) {
    throw InputError(std::string("cannot start gtkwave: ") + std::strerror(error) +
                     "; Debian's package is gtkwave");
}

void run_gtkwave(const std::string& vcd, const std::string& save_file) {
    std::vector<std::string> words{"gtkwave", std::filesystem::absolute(vcd),
                                   std::filesystem::absolute(save_file)};
    char* arguments[] = {words[0].data(), words[1].data(), words[2].data(), nullptr};
    // Without a display GTKWave still ends with status 0, so its complaints are listened to.
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start_gtkwave(errno);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    std::string complaints;
    std::array<char, 4096> block{};
    while (error == 0 && !interrupted()) {
        const ssize_t size = read(ends[0], block.data(), block.size());
        if (size < 0 && errno == EINTR) continue;
        if (size <= 0) break;
        std::fwrite(block.data(), 1, size, stderr);
        if (complaints.size() < block.size()) complaints.append(block.data(), size);
    }
    close(ends[0]);
    if (error != 0) fail_to_start_gtkwave(error);
    int status = 0;
    do {
        if (interrupted()) kill(child, SIGTERM);
    } while (waitpid(child, &status, 0) < 0 && errno == EINTR);
    throw_if_interrupted();
    if (status != 0 || complaints.find("Could not initialize GTK") != std::string::npos) {
        throw InputError("gtkwave failed; it needs a display, and --svg draws a run without one");
    }
}

class ViewCommand final : public Command {
public:
    Usage usage() override {
        return {
            "view",
            "Open a trace in GTKWave with its signals laid out",
            {{"trace", &vcd_, "VCD", "The trace; a .gtkw file beside it gives the layout", true}},
            {"mitab view traces/figure-13.vcd"}};
    }

    Exit run() override {
        if (vcd_ == "-") throw InputError("GTKWave needs a file, not standard input");
        if (std::filesystem::path path(vcd_); path.extension() == ".gtkw")
            vcd_ = path.replace_extension(".vcd");
        // Reading the header first gives a wrong file our message and not an empty window.
        const auto input = open_vcd(vcd_);
        VcdReader reader(*input, vcd_);
        std::optional<ScratchSaveFile> scratch;
        if (access(save_file_path(vcd_).c_str(), R_OK) != 0) {
            scratch.emplace(save_file_for(reader, vcd_));
        }
        run_gtkwave(vcd_, scratch ? scratch->path() : save_file_path(vcd_));
        return Exit::done;
    }

private:
    std::string vcd_;
};

}  // namespace

std::unique_ptr<Command> view_command() {
    return std::make_unique<ViewCommand>();
}

}  // namespace mitab

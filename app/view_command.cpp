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
#include <utility>

#include "app/captures.hpp"
#include "app/commands.hpp"
#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "common/scratch_folder.hpp"
#include "mitab/errors.hpp"
#include "traces/drawing/gtkwave.hpp"
#include "traces/reading/trace_files.hpp"
#include "traces/vcd/for_gtkwave.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

std::string save_file_for(VcdReader& reader, const std::string& vcd) {
    std::vector<Probe> probes;
    probes.reserve(reader.variables().size());
    for (const TraceVariable& variable : reader.variables()) {
        probes.push_back({variable.spelling, variable.scope, variable.kind, "", "", true});
    }
    const Interval span = reader.read({}).span;
    const double unit = reader.time_unit();
    return gtkwave_save_file(vcd, probes, trace_layout(probes), (span.to - span.from) / unit,
                             span.from / unit);
}

[[noreturn]] void fail_to_start_gtkwave(int error) {
    throw InputError(std::string("cannot start gtkwave: ") + std::strerror(error) +
                     "; Debian's package is gtkwave");
}

void run_gtkwave(const std::string& vcd, const std::string& save_file, const std::string& name) {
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
    if (complaints.find("Could not initialize GTK") != std::string::npos) {
        throw InputError("gtkwave failed; it needs a display, and --svg draws a run without one");
    }
    if (status != 0) throw InputError("gtkwave failed to show " + name);
}

class ViewCommand final : public Command {
public:
    Usage usage() override {
        return {
            "view",
            "Open a trace in GTKWave with its signals laid out",
            {{"trace", &capture_.paths, "FILE",
              "A VCD, laid out by the .gtkw file beside it, or the CSV files of a capture", true},
             capture_.rate_option()},
            {"mitab view traces/figure-13.vcd", "mitab view digital.csv analog.csv"}};
    }

    Exit run() override {
        std::string& first = capture_.paths.at(0);
        if (std::filesystem::path path(first); path.extension() == ".gtkw") {
            first = path.replace_extension(".vcd");
        }
        std::vector<TraceText> texts = capture_.open();
        const std::string name = texts[0].name();
        const bool one_dump = texts.size() == 1 && is_vcd(texts[0]) && capture_.rate.empty();
        const std::string vcd = one_dump ? readable_dump(texts[0]) : converted(std::move(texts));
        // Reading the header first gives a wrong file our message and not an empty window.
        VcdReader reader(TraceText::open(vcd, name));
        std::string save_file = save_file_path(first);
        if (!one_dump || access(save_file.c_str(), R_OK) != 0) {
            save_file = scratch_path(".gtkw");
            write_file(save_file, save_file_for(reader, vcd));
        }
        run_gtkwave(vcd, save_file, name);
        return Exit::done;
    }

private:
    /// Under the trace's own name, which GTKWave shows as its title.
    std::string scratch_path(const std::string& extension) {
        if (!scratch_) scratch_.emplace();
        return scratch_->path(std::filesystem::path(capture_.paths[0]).stem().string() + extension);
    }

    std::string readable_dump(TraceText& dump) {
        const std::string& path = capture_.paths[0];
        std::error_code ignored;
        // GTKWave takes a file for another format if its name says so.
        const bool plain = std::filesystem::is_regular_file(path, ignored) &&
                           std::filesystem::path(path).extension() == ".vcd";
        if (plain && !needs_cleaning(dump)) return path;
        OutputFile copy(scratch_path(".vcd"));
        write_clean_copy(dump, [&copy](std::string_view text) { copy.write(text); });
        copy.commit();
        return scratch_path(".vcd");
    }

    std::string converted(std::vector<TraceText> texts) {
        const auto reader = capture_.reader_of(std::move(texts));
        const Waveform waveform = reader->read_all();
        print_notes(*reader);
        OutputFile dump(scratch_path(".vcd"));
        write_waveform(waveform, [&dump](std::string_view text) { dump.write(text); });
        dump.commit();
        return scratch_path(".vcd");
    }

    CaptureFlags capture_;
    std::optional<ScratchFolder> scratch_;
};

}  // namespace

std::unique_ptr<Command> view_command() {
    return std::make_unique<ViewCommand>();
}

}  // namespace mitab

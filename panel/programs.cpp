#include "panel/programs.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <mutex>
#include <thread>

#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "common/scratch_folder.hpp"
#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"

namespace mitab::panel {
namespace {

/// It still names this program after a new build has replaced its file.
constexpr const char* own_program = "/proc/self/exe";

std::vector<char*> argument_list(std::vector<std::string>& arguments) {
    std::vector<char*> list;
    list.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) list.push_back(argument.data());
    list.push_back(nullptr);
    return list;
}

/// Starts a program in a session of its own, with none of our files. Negative if it cannot.
pid_t start_program(const char* program, std::vector<std::string> arguments,
                    const std::string& error_file) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, error_file.c_str(), O_WRONLY | O_CREAT,
                                     S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSID);
    pid_t child = -1;
    errno = posix_spawnp(&child, program, &files, &attributes, argument_list(arguments).data(),
                         environ);
    const bool started = errno == 0;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return started ? child : -1;
}

/// Whether the child ended well. An interrupt ends it.
bool succeeds(pid_t child) {
    int status = -1;
    while (waitpid(child, &status, WNOHANG) == 0) {
        if (interrupted()) kill(child, SIGKILL);
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return status == 0;
}

}  // namespace

TraceFile trace_of(const Journal::Copy& script) {
    static std::mutex one_at_a_time;
    const std::lock_guard lock(one_at_a_time);
    const ScratchFolder folder;
    OutputFile script_file(folder.path("script"));
    const bool copied = script.read([&](std::string_view text) {
        script_file.write(text);
        return true;
    });
    if (!copied) throw Malfunction("cannot read the panel's script back from its temporary file");
    script_file.commit();

    const std::string vcd = folder.path("panel.vcd");
    const pid_t child =
        start_program(own_program, {"mitab", "run", folder.path("script"), "--trace", vcd},
                      folder.path("errors"));
    if (child < 0)
        throw Malfunction(fmt::format("cannot start a process: {}", std::strerror(errno)));
    if (!succeeds(child)) {
        throw Malfunction(fmt::format("the trace could not be made: {}",
                                      trim(read_text(folder.path("errors"), 1U << 20U))));
    }
    std::FILE* file = std::fopen(vcd.c_str(), "rbe");
    if (file == nullptr)
        throw Malfunction(fmt::format("cannot open the trace: {}", std::strerror(errno)));
    return {{file, std::fclose}, std::filesystem::file_size(vcd)};
}

bool open_in_browser(const std::string& address) {
    // With no desktop, xdg-open would start a text browser, which cannot show the page.
    const auto has = [](const char* name) { return std::getenv(name) != nullptr; };
    if (!has("DISPLAY") && !has("WAYLAND_DISPLAY") && !has("BROWSER")) return false;
    const pid_t child = start_program("xdg-open", {"xdg-open", address}, "/dev/null");
    if (child > 0) std::thread([child] { waitpid(child, nullptr, 0); }).detach();
    return child > 0;
}

void become_mitab(std::vector<std::string> arguments) {
    std::error_code gone;
    const std::string path = std::filesystem::canonical(own_program, gone);
    arguments.insert(arguments.begin(), "mitab");
    // By its own path if that is still there, so that the process keeps its name.
    execv(gone ? own_program : path.c_str(), argument_list(arguments).data());
    throw Malfunction(fmt::format("cannot start a new machine: {}", std::strerror(errno)));
}

}  // namespace mitab::panel

#include "panel/server/desktop.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <thread>

namespace mitab::panel {

bool open_in_browser(const std::string& address) {
    // With no desktop, xdg-open would start a text browser, which cannot show the page.
    const auto has = [](const char* name) { return std::getenv(name) != nullptr; };
    if (!has("DISPLAY") && !has("WAYLAND_DISPLAY") && !has("BROWSER")) return false;

    // It gets a session of its own, and none of our files.
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_RDWR, 0);
    }
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSID);

    std::string program = "xdg-open";
    std::string argument = address;
    const std::array<char*, 3> arguments{program.data(), argument.data(), nullptr};
    pid_t child = -1;
    const bool started =
        posix_spawnp(&child, program.c_str(), &files, &attributes, arguments.data(), environ) == 0;
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (started) std::thread([child] { waitpid(child, nullptr, 0); }).detach();
    return started;
}

}  // namespace mitab::panel

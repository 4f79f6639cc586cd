#include "testbenches/benchmarks/processes.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>

#include "mitab/errors.hpp"

namespace mitab::bench {

Cost run_once(const Words& command) {
    std::vector<char*> arguments;
    for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
    arguments.push_back(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        const int nowhere = open("/dev/null", O_RDWR);
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
        execvp(arguments[0], arguments.data());
        _exit(127);
    }
    int status = -1;
    rusage usage{};
    wait4(child, &status, 0, &usage);
    if (status != 0) throw Malfunction(fmt::format("this failed: {}", fmt::join(command, " ")));
    const auto in_seconds = [](timeval time) {
        return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
    };
    return {in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime),
            static_cast<double>(usage.ru_maxrss) / 1024};
}

std::vector<Cost> quickest(const std::vector<Words>& commands, std::size_t runs) {
    std::vector<std::vector<Cost>> costs(commands.size());
    for (std::size_t run = 0; run < runs; ++run) {
        for (std::size_t i = 0; i < commands.size(); ++i) costs[i].push_back(run_once(commands[i]));
    }
    std::vector<Cost> result;
    result.reserve(costs.size());
    for (std::vector<Cost>& each : costs) {
        result.push_back(*std::min_element(each.begin(), each.end(),
                                           [](Cost a, Cost b) { return a.seconds < b.seconds; }));
    }
    return result;
}

}  // namespace mitab::bench

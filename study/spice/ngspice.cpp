#include "study/spice/ngspice.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>
#include <map>
#include <thread>
#include <utility>

#include "common/interrupt.hpp"
#include "common/output_file.hpp"
#include "common/scratch_folder.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

/// A raw file is a text header that lists the variables, and then rows of doubles, time first.
std::map<std::string, std::size_t> read_raw_header(std::istream& file) {
    std::map<std::string, std::size_t> columns;
    for (std::string line; std::getline(file, line) && line != "Binary:";) {
        const std::vector<std::string_view> words = split_words(line);
        if (starts_with(line, "\t") && words.size() >= 2) columns.emplace(words[1], columns.size());
    }
    return columns;
}

/// ngspice does not give up on a switch that chatters, so its growing raw file is watched.
struct StallWatch {
    std::string raw;
    std::size_t row = 0;
    double time = 0;

    bool stalled() {
        constexpr std::size_t rows_between_looks = 5000;
        constexpr double least_advance = 250e-6;
        std::ifstream file(raw, std::ios::binary);
        const std::size_t row_bytes = read_raw_header(file).size() * sizeof(double);
        double later = 0;
        file.seekg((row + rows_between_looks) * row_bytes, std::ios::cur);
        if (!file.read(reinterpret_cast<char*>(&later), sizeof later)) return false;
        row += rows_between_looks;
        return later - std::exchange(time, later) < least_advance;
    }
};

void run_batch(const std::string& deck, const std::string& raw, const std::string& log) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    // -n: a user's start-up file could change the results or their format.
    const std::array<const char*, 7> arguments{"ngspice", "-b",        "-n",
                                               "-r",      raw.c_str(), deck.c_str()};
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments[0], &files, nullptr,
                                   const_cast<char* const*>(arguments.data()), environ);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
        throw InputError(fmt::format("ngspice cannot be run ({}); install the package ngspice",
                                     std::strerror(error)));
    }
    StallWatch watch{raw};
    bool stalled = false;
    while (waitpid(child, nullptr, WNOHANG) == 0) {
        stalled = stalled || watch.stalled();
        if (stalled || interrupted()) kill(child, SIGKILL);
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    throw_if_interrupted();
    if (stalled) {
        throw Malfunction(
            fmt::format("ngspice makes no headway at {:.6f} s, and was stopped", watch.time));
    }
}

/// Drops the middle of three samples that stand level, which is most of them.
void append_sample(std::vector<Sample>& samples, Sample sample) {
    constexpr double level = 1e-4;
    const std::size_t n = samples.size();
    if (n >= 2 && std::abs(sample.value - samples[n - 2].value) < level &&
        std::abs(samples[n - 1].value - samples[n - 2].value) < level) {
        samples.pop_back();
    }
    samples.push_back(sample);
}

Waveform read_raw(const std::string& path, const Deck& deck) {
    std::ifstream file(path, std::ios::binary);
    const std::map<std::string, std::size_t> columns = read_raw_header(file);
    Waveform waveform;
    std::vector<std::size_t> sources;
    for (const auto& [probe, node] : deck.saved) {
        const auto column = columns.find("v(" + node + ")");
        if (column == columns.end()) return {};
        sources.push_back(column->second);
        waveform.signals.push_back({{probe, "", ProbeKind::real, "V", "", false}, {}});
    }
    std::vector<double> row(columns.size());
    while (file.read(reinterpret_cast<char*>(row.data()), row.size() * sizeof(double))) {
        for (std::size_t i = 0; i < sources.size(); ++i) {
            append_sample(waveform.signals[i].samples, {row[0], row[sources[i]]});
        }
        waveform.span.to = row[0];
    }
    return waveform;
}

std::string first_complaint(const std::string& log) {
    std::ifstream file(log);
    for (std::string line; std::getline(file, line);) {
        const std::string lowered = lower(line);
        for (const char* sign : {"error", "too small", "singular"}) {
            if (lowered.find(sign) != std::string::npos) return ": " + std::string(trim(line));
        }
    }
    return "";
}

}  // namespace

Waveform run_ngspice(const Deck& deck, double duration) {
    const ScratchFolder folder;
    write_file(folder.path("deck.cir"), deck.text);
    run_batch(folder.path("deck.cir"), folder.path("out.raw"), folder.path("log"));
    Waveform waveform = read_raw(folder.path("out.raw"), deck);
    if (waveform.signals.empty() || waveform.span.to < duration - 1e-5) {
        throw Malfunction(fmt::format("ngspice stopped at {:.6f} s of {:.6f} s{}", waveform.span.to,
                                      duration, first_complaint(folder.path("log"))));
    }
    return waveform;
}

}  // namespace mitab

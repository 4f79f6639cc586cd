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
        constexpr std::size_t rows_between_looks = 20000;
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

/// The caller's, but for the setting that would turn the raw file into text.
std::vector<const char*> ngspice_environment() {
    std::vector<const char*> settings{"SPICE_ASCIIRAWFILE=0"};
    for (char** each = environ; *each != nullptr; ++each) {
        if (!starts_with(*each, "SPICE_ASCIIRAWFILE=")) settings.push_back(*each);
    }
    settings.push_back(nullptr);
    return settings;
}

void run_batch(const std::string& deck, const std::string& raw, const std::string& log) {
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    // -n: a user's start-up file could change the results or their format.
    const std::array<const char*, 7> arguments{"ngspice", "-b",        "-n",
                                               "-r",      raw.c_str(), deck.c_str()};
    const std::vector<const char*> environment = ngspice_environment();
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments[0], &files, nullptr,
                                   const_cast<char* const*>(arguments.data()),
                                   const_cast<char* const*>(environment.data()));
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
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    throw_if_interrupted();
    if (stalled) {
        throw Malfunction(
            fmt::format("ngspice makes no headway at {:.6f} s, and was stopped", watch.time));
    }
}

/// Adds what a node's step from `last` to `next` means for its signal.
void follow_node(const Deck::Saved& saved, Sample last, Sample next, std::vector<Sample>& samples) {
    if (saved.kind == ProbeKind::real) {
        // The middle of three samples that stand level is dropped, which is most of them.
        const std::size_t n = samples.size();
        const auto level = [&](const Sample& sample) {
            return std::abs(sample.value - next.value) <= 1e-6 * std::abs(next.value) + 1e-9;
        };
        if (n >= 2 && level(samples[n - 2]) && level(samples[n - 1])) samples.pop_back();
        samples.push_back(next);
        return;
    }
    const bool bit = saved.kind == ProbeKind::bit;
    const double value = bit ? (next.value > saved.threshold ? 1 : 0) : std::round(next.value);
    if (!samples.empty() && samples.back().value == value) return;
    const double share =
        bit && !samples.empty() ? (saved.threshold - last.value) / (next.value - last.value) : 1;
    samples.push_back({last.time + share * (next.time - last.time), value});
}

Waveform read_raw(const std::string& path, const Deck& deck) {
    std::ifstream file(path, std::ios::binary);
    const std::map<std::string, std::size_t> columns = read_raw_header(file);
    Waveform waveform;
    std::vector<std::size_t> sources;
    for (const Deck::Saved& saved : deck.saved) {
        const auto column = columns.find("v(" + saved.node + ")");
        if (column == columns.end()) return {};
        sources.push_back(column->second);
        waveform.signals.push_back({{saved.probe, "", saved.kind, "", "", false}, {}});
    }
    if (columns.empty()) return {};
    std::vector<double> row(columns.size());
    std::vector<double> last = row;
    while (file.read(reinterpret_cast<char*>(row.data()), row.size() * sizeof(double))) {
        row[0] -= deck.start;
        for (std::size_t i = 0; i < sources.size(); ++i) {
            follow_node(deck.saved[i], {last[0], last[sources[i]]}, {row[0], row[sources[i]]},
                        waveform.signals[i].samples);
        }
        waveform.span = {-deck.start, row[0]};
        last.swap(row);
    }
    return waveform;
}

std::string first_complaint(const std::string& log) {
    std::ifstream file(log);
    for (std::string line; std::getline(file, line);) {
        line.erase(0, line.rfind('\r') + 1);  // its running count of the time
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
    if (waveform.span.to < duration - 1e-5) {
        throw Malfunction(fmt::format("ngspice stopped at {:.6f} s of {:.6f} s{}", waveform.span.to,
                                      duration, first_complaint(folder.path("log"))));
    }
    return waveform;
}

}  // namespace mitab

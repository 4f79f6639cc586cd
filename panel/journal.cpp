#include "panel/journal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/inbox.hpp"

namespace mitab::panel {

std::string fault_text(const Fault& fault) {
    return fmt::format("{}:{}{}", fault.part, fault.kind,
                       fault.at > Time{0} ? "@" + exact_time(fault.at) : "");
}

std::vector<Parameter> changed_parameters(const Parameters& parameters) {
    const Parameters defaults;
    std::vector<Parameter> changed;
    for (const Parameter& parameter : parameters.all()) {
        if (parameter.value != defaults[parameter.name]) changed.push_back(parameter);
    }
    return changed;
}

bool Journal::Copy::read(const std::function<bool(std::string_view)>& write) const {
    std::array<char, 1U << 16U> block{};
    for (std::size_t done = 0; done < size;) {
        const ssize_t got = pread(descriptor, block.data(), std::min(block.size(), size - done),
                                  static_cast<off_t>(done));
        if (got <= 0 || !write({block.data(), static_cast<std::size_t>(got)})) return false;
        done += got;
    }
    return ending.empty() || write(ending);
}

Journal::Journal(const MachineOptions& options) : file_(std::tmpfile(), std::fclose) {
    if (!file_) {
        throw InputError(fmt::format("cannot make a temporary file for the panel's script: {}",
                                     std::strerror(errno)));
    }
    write("# Done at MITAB's front panel. To replay it: mitab run FILE\n");
    for (const Parameter& parameter : changed_parameters(options.parameters)) {
        write(fmt::format("set {} {}\n", parameter.name, parameter.value));
    }
    if (options.cold) write("cold\n");
    for (const Fault& fault : options.faults) write("fault " + fault_text(fault) + "\n");
}

void Journal::enter(Time now, std::string_view line) {
    write(fmt::format("{}{}\n", wait_line(now), line));
    written_until_ = now;
}

void Journal::comment(Time now, std::string text) {
    // A line end in a user's name would start a line of script.
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
    enter(now, "# " + text);
}

Journal::Copy Journal::copy(const Face& face) {
    if (std::fflush(file_.get()) != 0 || std::ferror(file_.get()) != 0) {
        throw Refusal("the script is incomplete: its temporary file could not be written");
    }
    std::string ending = wait_line(face.now());
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            const int shown = face.drum(row, column);
            if (shown != 0) ending += fmt::format("expect drum {} {} {}\n", row, column, shown);
        }
    }
    return {fileno(file_.get()), size_, ending};
}

std::string Journal::wait_line(Time now) const {
    return now == written_until_ ? "" : "wait " + exact_time(now - written_until_) + "\n";
}

void Journal::write(std::string_view text) {
    size_ += std::fwrite(text.data(), 1, text.size(), file_.get());
}

}  // namespace mitab::panel

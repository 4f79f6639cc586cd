#include "panel/session/transcript.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/strings.hpp"
#include "models/machine/scripted.hpp"

namespace mitab::panel {

std::string fault_text(const Fault& fault) {
    return fmt::format("{}:{}{}", fault.part, fault.kind,
                       fault.at > Time{0} ? "@" + exact_time(fault.at) : "");
}

std::string setup_lines(const Setup& setup) {
    std::string lines = wiring_lines(setup.wiring);
    for (const Parameter& parameter : setup.parameters.all()) {
        if (!parameter.given) continue;
        lines += fmt::format("set {} {}\n", parameter.name, parameter.value);
    }
    if (setup.cold) lines += "cold\n";
    for (const Fault& fault : setup.faults) lines += fmt::format("fault {}\n", fault_text(fault));
    return lines;
}

Transcript::Transcript(const Setup& setup)
    : text_("# Done at MITAB's front panel. To replay it: mitab run FILE\n" + setup_lines(setup)) {}

void Transcript::enter(Time now, std::string_view line) {
    text_.append(wait_line(now)).append(line) += '\n';
    written_until_ = now;
}

void Transcript::comment(Time now, std::string text) {
    // A line end in a user's name would start a line of script.
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, ' ');
    enter(now, "# " + text);
}

std::string Transcript::script(const Machine& machine) const {
    const Face& face = machine.face();
    std::string text = text_ + wait_line(face.now());
    if (!machine.wiring().is_mitab()) return text;
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            const int shown = face.drum(row, column);
            if (shown != 0) text += fmt::format("expect drum {} {} {}\n", row, column, shown);
        }
    }
    return text;
}

std::string Transcript::wait_line(Time now) const {
    return now == written_until_ ? "" : "wait " + exact_time(now - written_until_) + "\n";
}

}  // namespace mitab::panel

#pragma once

#include <string>
#include <string_view>

#include "panel/session/session.hpp"

namespace mitab::panel {

/// The script of all that was done. Each action is written with `begin`, so that the script is
/// exact wherever it is cut short.
class Transcript {
public:
    /// Starts with the lines that build the same machine.
    explicit Transcript(const Setup& setup);

    /// Writes a wait for the time since the last line, and then this line.
    void enter(Time now, std::string_view line);
    void comment(Time now, std::string text);
    /// Ends with the drums as `expect` lines.
    std::string script(const Machine& machine) const;

private:
    std::string wait_line(Time now) const;

    std::string text_;
    Time written_until_{0};
};

/// The lines of script that build this machine.
std::string setup_lines(const Setup& setup);
/// PART:KIND, with @TIME unless that is the start.
std::string fault_text(const Fault& fault);

}  // namespace mitab::panel

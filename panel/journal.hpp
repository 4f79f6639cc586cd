#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "mitab/machine.hpp"

namespace mitab::panel {

/// The script of all that was done. It is kept in a nameless file, so memory does not grow with it.
class Journal {
public:
    /// The script up to one moment. Any thread may read it while the journal grows.
    struct Copy {
        int descriptor = -1;
        std::size_t size = 0;
        std::string ending;

        /// Gives the text to `write` piece by piece, until that returns false.
        bool read(const std::function<bool(std::string_view)>& write) const;
    };

    /// Starts with the lines that build the same machine.
    explicit Journal(const MachineOptions& options);

    /// Writes a wait for the time since the last line, and then this line.
    void enter(Time now, std::string_view line);
    void comment(Time now, std::string text);
    /// Ends with the drums as `expect` lines. Throws Refusal if the disk has failed.
    Copy copy(const Face& face);
    /// Grows with each line.
    std::size_t size() const { return size_; }

private:
    std::string wait_line(Time now) const;
    void write(std::string_view text);

    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
    std::size_t size_ = 0;
    Time written_until_{0};
};

/// PART:KIND, with @TIME unless that is the start.
std::string fault_text(const Fault& fault);
/// Those that differ from their defaults.
std::vector<Parameter> changed_parameters(const Parameters& parameters);

}  // namespace mitab::panel

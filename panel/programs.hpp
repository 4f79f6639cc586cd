#pragma once

// The other processes that the panel starts.

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "panel/journal.hpp"

namespace mitab::panel {

struct TraceFile {
    std::shared_ptr<std::FILE> file;  // it has no name
    std::size_t size;
};

/// The VCD of a script, from `mitab run` in a process of its own.
TraceFile trace_of(const Journal::Copy& script);

/// Asks the desktop to show the address. False if it has no way to.
bool open_in_browser(const std::string& address);

/// Replaces this process with `mitab ARGUMENTS`, since SystemC builds one machine in a process.
[[noreturn]] void become_mitab(std::vector<std::string> arguments);

}  // namespace mitab::panel

#pragma once

// A session as JSON. docs/panel.md gives the format.

#include <string>
#include <string_view>

#include "panel/session/session.hpp"

namespace mitab::panel {

struct SavedSession {
    Session session;
    double speed = 1;  // infinite for flat out
    bool paused = false;
};

std::string session_text(const SavedSession& saved);

/// Whether the text is meant as a session, and not as a script.
bool is_session_text(std::string_view text);
/// It reads no file, whatever the text says. Throws InputError with the place and the cause.
SavedSession parse_session(std::string_view text, const std::string& name);

}  // namespace mitab::panel

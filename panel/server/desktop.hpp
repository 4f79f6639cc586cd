#pragma once

#include <string>

namespace mitab::panel {

/// Asks the desktop to show the address. False if it has no way to.
bool open_in_browser(const std::string& address);

}  // namespace mitab::panel

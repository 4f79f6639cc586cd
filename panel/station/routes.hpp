#pragma once

// What each address does. docs/panel.md lists them.

#include <functional>
#include <string_view>
#include <vector>

#include "panel/station/exchange.hpp"
#include "panel/station/station.hpp"

namespace mitab::panel {

/// For a script, a session or a wiring.
inline constexpr std::size_t most_file_bytes = 16U << 20U;

/// A host streams this one itself, from Panel::news.
inline constexpr std::string_view events_path = "/api/events";
/// These two are answered even while a session is played again.
inline constexpr std::string_view state_path = "/api/state";
inline constexpr std::string_view cancel_path = "/api/cancel";

struct Route {
    std::string_view method;
    std::string_view path;
    std::vector<std::string_view> parameters;
    /// Throws InputError or Refusal.
    std::function<Response(Station&, const Request&)> answer;
    std::size_t most_bytes = 256U << 10U;
};

/// Throws for an unknown address, method or parameter. Any thread may call it.
const Route& route_of(const Request& request);

}  // namespace mitab::panel

#pragma once

// Numbers with an optional prefix of p, n, u, m, k or M, such as 4.7k.

#include <optional>
#include <string_view>

namespace mitab {

/// Takes one, with no sign, from the front of `rest`.
std::optional<double> take_si_number(std::string_view& rest);
/// The whole text as one, which may have a sign. The result is finite.
std::optional<double> parse_si_number(std::string_view text);

}  // namespace mitab

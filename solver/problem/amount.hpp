#pragma once

#include <cstdint>
#include <string>

namespace mitab {

/// A cost or a quantity, scaled to a whole number.
using Amount = std::int64_t;
/// Wide enough for a sum of costs times quantities.
__extension__ using WideAmount = __int128;

/// The exact text of `units` / 10^`decimals`, with no trailing zeros. It is also a JSON number.
std::string decimal_text(WideAmount units, int decimals);

}  // namespace mitab

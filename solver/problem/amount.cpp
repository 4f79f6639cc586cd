#include "solver/problem/amount.hpp"

#include <fmt/format.h>

namespace mitab {

std::string decimal_text(WideAmount units, int decimals) {
    std::string text = fmt::format("{:0{}}", units < 0 ? -units : units, decimals + 1);
    text.insert(text.size() - decimals, ".");
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
    return units < 0 ? "-" + text : text;
}

}  // namespace mitab

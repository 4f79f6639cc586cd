#include "common/si_number.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "common/strings.hpp"

namespace mitab {

std::optional<double> take_si_number(std::string_view& rest) {
    // Only M and m differ by their case. Both signs for micro are in use.
    constexpr std::array<std::pair<std::string_view, int>, 12> prefixes{{{"p", -12},
                                                                         {"P", -12},
                                                                         {"n", -9},
                                                                         {"N", -9},
                                                                         {"u", -6},
                                                                         {"U", -6},
                                                                         {"\u00b5", -6},
                                                                         {"\u03bc", -6},
                                                                         {"m", -3},
                                                                         {"k", 3},
                                                                         {"K", 3},
                                                                         {"M", 6}}};
    const auto at = [&](std::size_t i) { return i < rest.size() ? rest[i] : '\0'; };
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    std::size_t length = 0;
    while (is_digit(at(length)) || at(length) == '.') ++length;
    const bool exponent = at(length) == 'e' || at(length) == 'E';
    if (exponent) {
        length += at(length + 1) == '-' || at(length + 1) == '+' ? 2 : 1;
        while (is_digit(at(length))) ++length;
    }
    std::string digits(rest.substr(0, length));
    rest.remove_prefix(length);
    double scale = 1;
    for (const auto& [prefix, power] : prefixes) {
        if (!starts_with(rest, prefix)) continue;
        rest.remove_prefix(prefix.size());
        // Written as an exponent, 4.7u is the very number that 4.7e-6 is.
        if (exponent) {
            scale = std::pow(10.0, power);
        } else {
            digits += fmt::format("e{}", power);
        }
        break;
    }
    const auto value = parse_number(digits);
    if (!value || !std::isfinite(*value * scale)) return {};
    return *value * scale;
}

std::optional<double> parse_si_number(std::string_view text) {
    const bool negative = starts_with(text, "-");
    if (negative || starts_with(text, "+")) text.remove_prefix(1);
    const auto value = take_si_number(text);
    if (!value || !text.empty()) return {};
    return negative ? -*value : *value;
}

}  // namespace mitab

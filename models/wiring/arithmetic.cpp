#include "models/wiring/arithmetic.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/si_number.hpp"
#include "common/strings.hpp"
#include "models/wiring/statement.hpp"

namespace mitab::wiring {
namespace {

class Calculator {
public:
    Calculator(std::string_view text, const Lookup& lookup)
        : text_(text), rest_(text), lookup_(lookup) {}

    double result() {
        const double value = sum();
        if (!trim(rest_).empty()) refuse();
        return value;
    }

private:
    static bool is_digit(char c) { return c >= '0' && c <= '9'; }
    static bool is_letter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
    }
    char at(std::size_t i) const { return i < rest_.size() ? rest_[i] : '\0'; }

    [[noreturn]] void refuse() const {
        throw InputError(fmt::format(
            "cannot read the value {}: write a number with no unit, such as 500, 4.7k or 2.5e-3, "
            "a parameter's name, or arithmetic on those",
            in_quotes(text_)));
    }

    double finite(double value) const {
        if (!std::isfinite(value)) throw InputError(in_quotes(text_) + " has no finite value");
        return value;
    }

    bool accept(char mark) {
        rest_ = trim(rest_);
        if (rest_.empty() || rest_[0] != mark) return false;
        rest_.remove_prefix(1);
        return true;
    }

    double sum() {
        for (double value = product();;) {
            if (accept('+')) {
                value += product();
            } else if (accept('-')) {
                value -= product();
            } else {
                return finite(value);
            }
        }
    }

    double product() {
        for (double value = factor();;) {
            if (accept('*')) {
                value *= factor();
            } else if (accept('/')) {
                value /= factor();
            } else {
                return value;
            }
        }
    }

    double factor() {
        if (++depth_ > max_depth) throw InputError(in_quotes(text_) + " is nested too deeply");
        double value = 0;
        if (accept('-')) {
            value = -factor();
        } else {
            accept('+');
            value = operand();
            if (accept('^')) value = std::pow(value, factor());
        }
        --depth_;
        return finite(value);
    }

    double operand() {
        if (accept('(')) return bracketed();
        if (!is_letter(at(0))) return number();
        std::size_t length = 1;
        while (is_letter(at(length)) || is_digit(at(length)) || at(length) == '.') ++length;
        const std::string name = lower(rest_.substr(0, length));
        rest_.remove_prefix(length);
        if (name == "sqrt" && accept('(')) return std::sqrt(bracketed());
        return name == "pi" ? std::acos(-1.0) : lookup_(name);
    }

    double bracketed() {
        const double value = sum();
        if (!accept(')')) refuse();
        return value;
    }

    double number() {
        const auto value = take_si_number(rest_);
        if (!value) refuse();
        return *value;
    }

    std::string_view text_;
    std::string_view rest_;
    const Lookup& lookup_;
    int depth_ = 0;
};

long range_end(std::string_view text, std::string_view range) {
    const auto value = parse_number(trim(text));
    if (!value || *value != std::trunc(*value) || std::abs(*value) > 1e9) {
        throw InputError(fmt::format(
            "expected a range of whole numbers, such as 1..20, but found {}", in_quotes(range)));
    }
    return std::lround(*value);
}

}  // namespace

double evaluate(std::string_view text, const Lookup& lookup) {
    return Calculator(text, lookup).result();
}

double evaluate(std::string_view text) {
    return evaluate(text, [](const std::string& name) -> double {
        throw InputError("expected a number, but found " + in_quotes(name));
    });
}

std::vector<std::string> list_of(std::string_view text, bool may_be_empty) {
    std::vector<std::string> list;
    for (const std::string_view piece : split(text, ',')) {
        const std::string_view entry = trim(piece);
        const std::size_t dots = entry.find("..");
        if (dots == std::string_view::npos) {
            if (entry.empty() || entry.find(' ') != std::string_view::npos) {
                throw InputError(
                    fmt::format("expected a list such as '1, 3..5' or 'off, on', but found {}",
                                in_quotes(text)));
            }
            list.push_back(lower(entry));
            continue;
        }
        const long first = range_end(entry.substr(0, dots), entry);
        const long last = range_end(entry.substr(dots + 2), entry);
        if (last < first && !may_be_empty)
            throw InputError("the range " + in_quotes(entry) + " runs backwards");
        if (last - first + static_cast<long>(list.size()) >= static_cast<long>(max_lines)) {
            throw InputError(
                fmt::format("{} is longer than a list's limit of {}", in_quotes(text), max_lines));
        }
        for (long number = first; number <= last; ++number) list.push_back(std::to_string(number));
    }
    return list;
}

}  // namespace mitab::wiring

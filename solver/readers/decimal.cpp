#include "solver/readers/decimal.hpp"

#include <algorithm>
#include <array>

#include "common/strings.hpp"
#include "solver/problem/problem.hpp"

namespace mitab::readers {
namespace {

// In lower case, and each before any that it starts with.
const std::vector<std::string_view>& currencies() {
    // clang-format off
    static const auto signs = split_words("$ € £ ¥ ￥ ₹ ₩ ₽ ₺ ₪ ₱ ₫ ₴ ₦ ฿ ¢ 元 円 r$ us$ a$ au$ c$ "
        "ca$ nz$ hk$ mx$ usd eur gbp chf cad aud jpy inr sek pln rs. rs kr. kr kč zł");
    // clang-format on
    return signs;
}

constexpr std::array<std::string_view, 3> minus_signs{"-", "\u2212", "\u2013"};
constexpr std::array<std::string_view, 6> group_marks{" ", "\u00a0", "'", "\u2019", ",", "."};

/// Removes and returns the first of `choices` that starts the text.
template <class Choices>
std::string_view take_prefix(std::string_view& text, const Choices& choices) {
    for (const std::string_view choice : choices) {
        if (!starts_with(text, choice)) continue;
        text.remove_prefix(choice.size());
        return choice;
    }
    return {};
}

bool take_char(std::string_view& text, char wanted) {
    if (text.empty() || text.front() != wanted) return false;
    text.remove_prefix(1);
    return true;
}

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

void take_currency(std::string_view& text, Decimal& number) {
    text = trim(text);
    if (!number.currency.empty() || text.empty() || is_digit(text[0])) return;
    const std::string start = lower(text.substr(0, 3));
    std::string_view rest = start;
    number.currency = take_prefix(rest, currencies());
    text = trim(text.substr(number.currency.size()));
}

/// Takes the groups after the first: threes, or India's twos that end in a three.
bool take_groups(std::string_view& text, char mark, std::string& digits) {
    const bool may_group = !digits.empty() && digits.size() <= 3 && digits.front() != '0';
    std::string_view used;
    std::size_t last_size = 3;
    for (;;) {
        std::string_view rest = text;
        const std::string_view separator = take_prefix(rest, group_marks);
        const std::string_view group = take_digits(rest);
        if (separator.empty() || separator.front() == mark || group.empty()) return last_size == 3;
        const bool indian =
            group.size() == 2 && separator == "," && (used.empty() || last_size == 2);
        if (!may_group || (!used.empty() && separator != used)) return false;
        if (group.size() != 3 && !indian) return false;
        used = separator;
        last_size = group.size();
        digits += group;
        text = rest;
    }
}

bool take_exponent(std::string_view& text, Decimal& number) {
    std::string_view rest = text;
    if (!take_char(rest, 'e') && !take_char(rest, 'E')) return true;
    const bool negative = !take_char(rest, '+') && !take_prefix(rest, minus_signs).empty();
    const std::string_view digits = take_digits(rest);
    if (digits.empty()) return true;  // EUR, perhaps
    const auto power = parse_count(digits);
    if (!power) return false;
    number.exponent += negative ? -*power : *power;
    text = rest;
    return true;
}

void strip_zeros(Decimal& number) {
    std::string& digits = number.digits;
    for (; !digits.empty() && digits.back() == '0'; digits.pop_back()) ++number.exponent;
    digits.erase(0, digits.find_first_not_of('0'));
    if (digits.empty()) {
        number.exponent = 0;
        number.negative = false;
    }
}

}  // namespace

void Decimal::round_to(int kept_places) {
    if (places() <= kept_places) return;
    const std::size_t dropped = places() - kept_places;
    const bool up = dropped <= digits.size() && digits[digits.size() - dropped] >= '5';
    digits.resize(digits.size() - std::min(dropped, digits.size()));
    exponent = -kept_places;
    if (up) {
        digits.insert(0, "0");
        auto digit = digits.rbegin();
        for (; *digit == '9'; ++digit) *digit = '0';
        ++*digit;
    }
    strip_zeros(*this);
}

std::optional<std::int64_t> Decimal::scaled(int shift) const {
    if (digits.empty()) return 0;
    if (static_cast<std::int64_t>(digits.size()) + exponent + shift > max_digits) return {};
    const std::int64_t value = std::stoll(digits + std::string(exponent + shift, '0'));
    return negative ? -value : value;
}

std::optional<Decimal> parse_decimal(std::string_view text, char mark) {
    Decimal number;
    take_currency(text, number);
    const bool bracketed = take_char(text, '(');  // an accountant's minus
    number.negative =
        bracketed || (!take_char(text, '+') && !take_prefix(text, minus_signs).empty());
    if (!text.empty() && text.front() != ' ') take_currency(text, number);

    number.digits = take_digits(text);
    if (!take_groups(text, mark, number.digits)) return {};
    // "1." and ".5" are numbers, but a comma at either end is a stray separator.
    const bool inner_mark = !number.digits.empty() && text.size() > 1 && is_digit(text[1]);
    if ((mark == '.' || inner_mark) && take_char(text, mark)) {
        const std::string_view fraction = take_digits(text);
        number.digits += fraction;
        number.exponent = -static_cast<int>(fraction.size());
    }
    if (number.digits.empty() || !take_exponent(text, number)) return {};

    take_currency(text, number);
    if (bracketed && !take_char(text, ')')) return {};
    take_currency(text, number);
    if (!text.empty()) return {};
    strip_zeros(number);
    return number;
}

bool is_currency(std::string_view text) {
    return std::find(currencies().begin(), currencies().end(), lower(text.substr(0, 4))) !=
           currencies().end();
}

std::optional<int> parse_count(std::string_view text) {
    if (text.empty() || text.size() > 9) return {};
    int value = 0;
    for (const char c : text) {
        if (!is_digit(c)) return {};
        value = value * 10 + (c - '0');
    }
    return value;
}

}  // namespace mitab::readers

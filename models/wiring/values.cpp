#include "models/wiring/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "models/wiring/arithmetic.hpp"

namespace mitab::wiring {

ParameterIndex::ParameterIndex(const Parameters& parameters)
    : parameters_(parameters), used_(parameters.all().size()) {
    places_.reserve(used_.size());
    for (std::size_t i = 0; i < used_.size(); ++i) places_.emplace(parameters.all()[i].name, i);
}

std::optional<double> ParameterIndex::find(std::string_view name) {
    const auto entry = places_.find(name);
    if (entry == places_.end()) return {};
    used_[entry->second] = true;
    return parameters_.all()[entry->second].value;
}

double ParameterIndex::operator[](std::string_view name) {
    const std::optional<double> value = find(name);
    return value ? *value : parameters_[name];
}

double Values::within(std::string_view key, Range range, double value) {
    if (range.holds(value)) return value;
    throw InputError(
        fmt::format("{} must be from {:g} to {:g}, but is {:g}", key, range.min, range.max, value));
}

std::optional<double> Values::given(std::string_view key, Range range) const {
    const std::string* text = statement_.value(key);
    if (text == nullptr) return {};
    return within(key, range,
                  evaluate(*text, [&](const std::string& name) { return parameters_[name]; }));
}

double Values::required(std::string_view key, Range range) const {
    if (const auto value = given(key, range)) return *value;
    throw InputError(fmt::format("this {} needs a value for {}, written {}=VALUE",
                                 form_of(statement_.verb).name, key, key));
}

double Values::of_family(std::string_view family, std::string_view key, Range range) const {
    const auto value = given(key, range);
    return value ? *value : parameters_[fmt::format("{}.{}", family, key)];
}

int Values::whole(std::string_view key, Range range, int usual) const {
    const double value = number(key, range, usual);
    if (value != std::trunc(value))
        throw InputError(fmt::format("{} must be a whole number, but is {}", key, value));
    return static_cast<int>(value);
}

std::size_t Values::choice(std::string_view key, const std::vector<std::string_view>& words) const {
    const std::string* text = statement_.value(key);
    if (text == nullptr) return 0;
    const auto found = std::find(words.begin(), words.end(), lower(*text));
    if (found != words.end()) return found - words.begin();
    throw InputError(fmt::format("{} must be one of {}, but is {}", key, fmt::join(words, ", "),
                                 in_quotes(*text)));
}

std::optional<bool> yes_or_no(const Statement& statement, std::string_view key) {
    const std::string* text = statement.value(key);
    if (text == nullptr) return {};
    const std::string word = lower(*text);
    if (word == "yes" || word == "no") return word == "yes";
    throw InputError(fmt::format("{} must be yes or no, but is {}", key, in_quotes(*text)));
}

}  // namespace mitab::wiring

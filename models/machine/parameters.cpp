#include "mitab/parameters.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {

std::string_view name_of(Basis basis) {
    constexpr std::array<std::string_view, 4> names{"stated", "derived", "sourced", "assumed"};
    return names.at(static_cast<std::size_t>(basis));
}

const Parameter& Parameters::find(std::string_view name) const {
    for (const Parameter& parameter : parameters_) {
        if (parameter.name == name) return parameter;
    }
    std::vector<std::string_view> names;
    names.reserve(parameters_.size());
    for (const Parameter& parameter : parameters_) names.push_back(parameter.name);
    throw InputError(fmt::format("no parameter is named {}{} ('mitab params' lists them)",
                                 in_quotes(name), suggestion(name, names)));
}

void Parameters::set(std::string_view name, double value) {
    Parameter& parameter = parameters_[&find(name) - parameters_.data()];
    if (!parameter.possible.holds(value) || (parameter.whole && value != std::trunc(value))) {
        throw InputError(
            fmt::format("{} = {} makes no physical sense: it must be {}from {} to {} ({})", name,
                        value, parameter.whole ? "a whole number " : "", parameter.possible.min,
                        parameter.possible.max, parameter.unit));
    }
    parameter.value = value;
    parameter.given = true;
}

void Parameters::declare(const Parameter& parameter, std::shared_ptr<const void> texts) {
    if (texts && (texts_.empty() || texts_.back() != texts)) texts_.push_back(std::move(texts));
    for (Parameter& each : parameters_) {
        if (each.name != parameter.name) continue;
        each = parameter;
        return;
    }
    parameters_.push_back(parameter);
}

}  // namespace mitab

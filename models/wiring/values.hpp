#pragma once

// The numbers of one line: those that it gives, and the parameters behind those that it does not.

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "mitab/parameters.hpp"
#include "models/wiring/statement.hpp"

namespace mitab::wiring {

/// Finds parameters quickly, and remembers which were asked for.
class ParameterIndex {
public:
    explicit ParameterIndex(const Parameters& parameters);

    std::optional<double> find(std::string_view name);
    /// Throws InputError for an unknown name, and suggests the nearest.
    double operator[](std::string_view name);
    /// In the order of Parameters::all.
    const std::vector<bool>& used() const { return used_; }

private:
    const Parameters& parameters_;
    std::unordered_map<std::string_view, std::size_t> places_;
    std::vector<bool> used_;
};

/// What the simulation can take, far beyond any real part.
namespace limits {
inline constexpr Range ohms{1e-9, 1e15};
inline constexpr Range series_ohms{0, 1e15};
inline constexpr Range volts{-1e6, 1e6};
inline constexpr Range drop{0, 1e6};
inline constexpr Range rated_volts{1e-6, 1e6};
inline constexpr Range amps{1e-12, 1e9};
inline constexpr Range henries{1e-12, 1e9};
inline constexpr Range farads{1e-15, 1e6};
inline constexpr Range seconds{1e-6, 1e4};
inline constexpr Range ratio{1e-6, 1e6};
inline constexpr Range share{0.01, 0.99};
}  // namespace limits

/// Each of these throws InputError for a value that is missing, unreadable or out of its range.
class Values {
public:
    Values(const Statement& statement, ParameterIndex& parameters)
        : statement_(statement), parameters_(parameters) {}

    std::optional<double> given(std::string_view key, Range range) const;
    double required(std::string_view key, Range range) const;
    double number(std::string_view key, Range range, double usual) const {
        return given(key, range).value_or(usual);
    }
    /// By default the parameter FAMILY.KEY.
    double of_family(std::string_view family, std::string_view key, Range range) const;
    int whole(std::string_view key, Range range, int usual) const;
    /// Which of the words it is; by default the first.
    std::size_t choice(std::string_view key, const std::vector<std::string_view>& words) const;
    /// For a value that has been worked out from others.
    static double within(std::string_view key, Range range, double value);

private:
    const Statement& statement_;
    ParameterIndex& parameters_;
};

/// `yes` or `no`; nothing if the line does not say.
std::optional<bool> yes_or_no(const Statement& statement, std::string_view key);

}  // namespace mitab::wiring

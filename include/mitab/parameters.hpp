#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace mitab {

/// Where a value comes from: the 1958 report says it, it follows from what the report says, a
/// published source gives it for such a part, or it is our guess.
enum class Basis { stated, derived, sourced, assumed };

std::string_view name_of(Basis basis);

struct Range {
    double min;
    double max;

    bool holds(double value) const { return value >= min && value <= max; }
};

struct Parameter {
    std::string_view name;
    double value;
    std::string_view unit;
    Range plausible;  // what the 1958 part could have been
    Range possible;   // what makes physical sense; other values are refused
    Basis basis;
    std::string_view source;
    bool whole = false;  // only whole numbers make sense
    bool given = false;  // it has been set, and so overrides any wiring's default
};

/// Every number in the model, by name. A new set holds the defaults.
class Parameters {
public:
    Parameters();

    const std::vector<Parameter>& all() const { return parameters_; }
    /// Throws InputError for an unknown name, and suggests the nearest.
    const Parameter& find(std::string_view name) const;
    double operator[](std::string_view name) const { return find(name).value; }
    /// Throws InputError for an unknown name or an impossible value.
    void set(std::string_view name, double value);
    /// Adds a parameter, or replaces the one of that name. `texts` keeps its texts alive.
    void declare(const Parameter& parameter, std::shared_ptr<const void> texts = {});

private:
    std::vector<Parameter> parameters_;
    std::vector<std::shared_ptr<const void>> texts_;
};

}  // namespace mitab

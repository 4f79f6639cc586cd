#pragma once

// Which of the drawn values an outcome depends on.

#include <map>
#include <string>
#include <vector>

#include "study/sweep/trial.hpp"

namespace mitab {

class Deciders {
public:
    Deciders(const SweepPlan& plan, const SweepResults& results);

    /// The drawn values that best explain a measure, which is given for some machines' first
    /// points. Each is named with the side of its range on which the measure is larger, as in "high
    /// relay.ohms". If chance could account for the best of them, it is marked "perhaps".
    std::vector<std::string> of(const std::map<std::size_t, double>& measures) const;

private:
    std::map<std::size_t, std::vector<Setting>> drawn_;
};

}  // namespace mitab

#pragma once

#include <string>
#include <vector>

#include "study/spice/comparison.hpp"

namespace mitab {

/// Every failure, and the counts and the worst quantity of each of the main signals.
std::string comparison_text(const Runs& runs, const std::vector<Quantity>& quantities);

/// The main signals of both runs on the same axes, after any that disagree.
std::string overlay_svg(const Runs& runs, const std::vector<Quantity>& quantities,
                        const std::string& title);

}  // namespace mitab

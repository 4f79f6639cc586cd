#pragma once

// Findings as text, CSV and SVG.

#include <string>
#include <vector>

#include "study/claims/survey.hpp"

namespace mitab {

/// Each claim with its verdict, and where it fails. `measured` adds what was seen where it holds.
std::string claims_text(const Reading& reading, bool measured);

/// A row for each reading, with what it fails.
std::string rivals_text(const std::vector<Reading>& readings);

/// A row for each claim or rule, and a column for each reading.
std::string readings_csv(const std::vector<Reading>& readings);

/// A row for each reading, and a column for each claim or rule that any of them fails.
std::string readings_svg(const std::vector<Reading>& readings);

}  // namespace mitab

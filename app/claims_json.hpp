#pragma once

#include <string>
#include <vector>

#include "study/claims/survey.hpp"

namespace mitab {

std::string claims_json(const Reading& reading);
std::string rivals_json(const std::vector<Reading>& readings);

}  // namespace mitab

#pragma once

#include <string>
#include <vector>

#include "traces/rules/verdict.hpp"

namespace mitab {

/// Whether some rule was checked, and none failed.
bool all_passed(const std::vector<Verdict>& verdicts);

std::string verdicts_text(const std::vector<Verdict>& verdicts);
/// `stopped` says why the script did not reach its end, if it did not.
std::string verdicts_json(const std::vector<Verdict>& verdicts, const std::string& stopped = {});

}  // namespace mitab

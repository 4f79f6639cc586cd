#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "traces/csv/columns.hpp"
#include "traces/csv/settings.hpp"

namespace mitab::csv {

struct Heading {
    std::string text = {};  // as written
    std::string name = {};  // without the unit; empty if only a unit is given
    Unit unit = {};
    bool headed = false;  // the table has headings, though this one may be blank
};

/// One for each column, from a line of names, a line of units, or both. Settings that stand among
/// them are added to `settings`.
std::vector<Heading> headings_of(const Top& top, Settings& settings);

/// Whether a name in lower case is one that instruments write over times or sample numbers.
bool is_axis_name(std::string_view name);

}  // namespace mitab::csv

#pragma once

// The values and lists of a wiring file. Mistakes throw InputError.

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace mitab::wiring {

/// Gives the value of a name, which is in lower case, or throws.
using Lookup = std::function<double(const std::string& name)>;

/// Numbers such as 4.7k, names, + - * / ^, parentheses, sqrt() and pi. The result is finite.
double evaluate(std::string_view text, const Lookup& lookup);
/// The same with no names.
double evaluate(std::string_view text);

/// A list such as `1, 3..5, home`, written out in lower case. A range that runs backwards is empty
/// if it `may_be_empty`, and otherwise a mistake.
std::vector<std::string> list_of(std::string_view text, bool may_be_empty = false);

}  // namespace mitab::wiring

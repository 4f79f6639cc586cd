#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace mitab::csv {

/// What an instrument says above its table, such as "Sample Interval,1e-3" or "; Samplerate: 2
/// kHz".
class Settings {
public:
    void read_line(std::string_view line, char separator);
    /// The name may have a unit in brackets.
    void add(std::string_view name, std::string_view value);

    /// `key` is the setting's name in lower-case letters and digits alone. Empty if it is absent.
    std::string operator[](const std::string& key) const;
    /// The seconds between samples.
    std::optional<double> period() const;
    /// The time of sample 0.
    double start() const;

    /// Whether a setting's name may stand among the headings, with its value below it.
    static bool is_heading(std::string_view name);

private:
    std::map<std::string, std::string> values_;
};

}  // namespace mitab::csv

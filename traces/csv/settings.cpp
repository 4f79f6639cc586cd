#include "traces/csv/settings.hpp"

#include <algorithm>
#include <cctype>

#include "common/strings.hpp"
#include "traces/csv/cells.hpp"

namespace mitab::csv {
namespace {

/// Siglent writes the channel before a value: CH1:0.002.
std::string_view without_channel(std::string_view value) {
    return value.substr(value.rfind(':') + 1);
}

}  // namespace

void Settings::read_line(std::string_view line, char separator) {
    line.remove_prefix(std::min(line.find_first_not_of("#%/; \t"), line.size()));
    line = line.substr(0, line.find_last_not_of(",;\t ") + 1);
    Cells cells;
    split_cells(line, separator == ' ' ? ',' : separator, cells);
    if (cells.size() == 1) line = cells[0];
    if (const std::size_t colon = cells[0].find(':'); colon != std::string_view::npos) {
        add(cells[0].substr(0, colon), line.substr(line.find(':') + 1));
    } else if (line.find('=') != std::string_view::npos) {
        for (const std::string_view cell : cells) {
            const std::size_t equals = cell.find('=');
            if (equals < cell.size()) add(cell.substr(0, equals), cell.substr(equals + 1));
        }
    } else {
        std::string value;
        for (std::size_t i = 1; i < cells.size(); ++i) value.append(cells[i]).append(" ");
        add(cells[0], value);
    }
}

void Settings::add(std::string_view name, std::string_view value) {
    const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
    std::string key;
    for (const char letter : lower(name.substr(0, bracket))) {
        if (std::isalnum(static_cast<unsigned char>(letter)) != 0) key += letter;
    }
    std::string text(trim(value));
    const std::string_view unit = trim(name.substr(bracket));
    if (unit.size() > 2 && number_in(text))
        text.append(" ").append(unit.substr(1, unit.size() - 2));
    values_.emplace(key, text);
}

std::string Settings::operator[](const std::string& key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? "" : found->second;
}

// An export may hold fewer samples than were taken, so the interval is trusted before the rate.
std::optional<double> Settings::period() const {
    for (const char* key : {"increment", "tinc", "xinc", "xincrement", "sampleinterval",
                            "samplinginterval", "sampleperiod", "samplingperiod", "deltat", "dt"}) {
        const std::string text = (*this)[key];
        if (text.empty()) continue;
        const auto period = quantity_in(without_channel(text), Unit::Kind::time);
        return period && *period >= 1e-15 && *period <= 1e6 ? period : std::nullopt;
    }
    for (const char* key : {"samplerate", "samplingrate", "metasamplerate", "acquisitionrate",
                            "samplingfrequency", "rate"}) {
        if (const auto rate = rate_in(without_channel((*this)[key]))) return 1 / *rate;
    }
    return {};
}

double Settings::start() const {
    for (const char* key : {"start", "t0", "xorg", "xzero"}) {
        if (const auto start = quantity_in((*this)[key], Unit::Kind::time)) return *start;
    }
    return 0;
}

bool Settings::is_heading(std::string_view name) {
    const std::string word = lower(name);
    return word == "start" || word == "increment";
}

}  // namespace mitab::csv

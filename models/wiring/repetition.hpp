#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mitab::wiring {

/// The counters of the `for` lines that stand round a line.
class Counters {
public:
    bool empty() const { return counters_.empty(); }
    /// Throws InputError if the name is taken.
    void open(const std::string& name);
    void turn(std::string value) { counters_.back().value = std::move(value); }
    void close() { counters_.pop_back(); }

    /// The text with each {NAME} or {ARITHMETIC} worked out. Throws InputError.
    std::string fill(std::string_view text) const;

private:
    struct Counter {
        std::string_view name;
        std::string value;
    };

    const std::string* find(std::string_view name) const;
    double number(const std::string& name) const;

    std::vector<Counter> counters_;
};

}  // namespace mitab::wiring

#pragma once

#include <string>
#include <vector>

#include "panel/session/session.hpp"
#include "study/claims/check.hpp"

namespace mitab::panel {

/// Tries the report's figures and claims on machines of its own, a little at a time.
class Check {
public:
    explicit Check(Setup setup) : setup_(std::move(setup)), json_(describe()) {}

    bool running() const { return done_ < total() && error_.empty(); }
    /// Tries one figure or one claim.
    void go_on();
    const std::string& json() const { return json_; }

private:
    static std::size_t total();
    std::string describe() const;

    Setup setup_;
    std::size_t done_ = 0;
    std::vector<Finding> findings_;
    std::string error_;
    std::string json_;
};

}  // namespace mitab::panel

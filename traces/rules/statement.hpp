#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "traces/rules/rules.hpp"

namespace mitab {

/// Takes the words of one line of a rule file in turn. Its errors give the cause; the caller adds
/// the place.
class Statement {
public:
    explicit Statement(std::string_view line);

    bool done() const { return next_ == words_.size(); }
    bool accept(std::string_view keyword);
    void expect(std::string_view keyword);
    void expect_end() const;
    std::string word(std::string_view what);

    std::string signal();
    double number();
    double time();
    /// Such as 2%.
    double share();
    /// An edge with no index, such as ry47.rise.
    Moment edge();
    Check check();

    /// The signals that have been named so far.
    const std::set<std::string>& signals() const { return signals_; }

private:
    std::string named(std::string_view name);
    Moment moment_of(std::string_view text, std::string_view* indexes);
    Moment moment();
    EdgeRun edge_run();
    Stretch stretch();
    PulseChoice pulse();
    decltype(Check::test) test();
    HoldsCheck holds();
    EqualCheck equal();

    std::vector<std::string> words_;
    std::size_t next_ = 0;
    std::set<std::string> signals_;
};

}  // namespace mitab

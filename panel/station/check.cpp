#include "panel/station/check.hpp"

#include "panel/station/json.hpp"
#include "study/sweep/figures.hpp"

namespace mitab::panel {

std::size_t Check::total() {
    return built_in_rules().size() + built_in_claims().size();
}

void Check::go_on() {
    const std::vector<RuleSet>& figures = built_in_rules();
    try {
        if (done_ < figures.size()) {
            const std::vector<Finding> found = check_figure(figures[done_], setup_);
            findings_.insert(findings_.end(), found.begin(), found.end());
        } else {
            findings_.push_back(check_claim(built_in_claims()[done_ - figures.size()], setup_));
        }
        ++done_;
    } catch (const std::runtime_error& error) {
        error_ = error.what();
    }
    json_ = describe();
}

std::string Check::describe() const {
    struct Score {
        int tried = 0;
        int held = 0;
    } rules, claims;
    Json failures = Json::array();
    for (const Finding& finding : findings_) {
        Score& score = finding.is_rule() ? rules : claims;
        ++score.tried;
        score.held += finding.holds ? 1 : 0;
        if (finding.holds) continue;
        failures.push_back({{"id", finding.id},
                            {"section", finding.section},
                            {"says", finding.says},
                            {"excused_by", finding.excused_by},
                            {"account", finding.account}});
    }
    return json_text({{"running", running()},
                      {"done", done_},
                      {"total", total()},
                      {"error", error_},
                      {"rules", {{"tried", rules.tried}, {"held", rules.held}}},
                      {"claims", {{"tried", claims.tried}, {"held", claims.held}}},
                      {"failures", failures}});
}

}  // namespace mitab::panel

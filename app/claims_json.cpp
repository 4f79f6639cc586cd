#include "app/claims_json.hpp"

#include <nlohmann/json.hpp>

namespace mitab {
namespace {

using ClaimsJson = nlohmann::ordered_json;

ClaimsJson statement_json(const Finding& finding) {
    return {{"id", finding.id}, {"section", finding.section}, {"says", finding.says}};
}

ClaimsJson finding_json(const Finding& finding) {
    ClaimsJson json = statement_json(finding);
    json["holds"] = finding.holds;
    json["trials"] = finding.trials;
    json["measured"] = finding.account;
    if (!finding.excused_by.empty()) {
        json["conflicts_with"] = {{"id", finding.excused_by},
                                  {"section", find_claim(finding.excused_by).section}};
    }
    return json;
}

ClaimsJson knobs_json(const Reading& reading) {
    ClaimsJson knobs = ClaimsJson::object();
    for (const Setting& knob : reading.knobs) knobs[knob.name] = knob.value;
    return knobs;
}

std::string claims_document(const ClaimsJson& json) {
    return json.dump(2, ' ', false, ClaimsJson::error_handler_t::replace) + "\n";
}

}  // namespace

std::string claims_json(const Reading& reading) {
    ClaimsJson claims = ClaimsJson::array();
    for (const Finding& finding : reading.findings) claims.push_back(finding_json(finding));
    return claims_document({{"wiring", reading.name},
                            {"passed", reading.failures().empty()},
                            {"knobs", knobs_json(reading)},
                            {"claims", claims}});
}

std::string rivals_json(const std::vector<Reading>& readings) {
    ClaimsJson json{{"readings", ClaimsJson::array()},
                    {"claims", ClaimsJson::array()},
                    {"rules", ClaimsJson::array()}};
    for (const Reading& reading : readings) {
        ClaimsJson row{{"name", reading.name},
                       {"description", reading.description},
                       {"survives", reading.failures().empty()},
                       {"knobs", knobs_json(reading)},
                       {"failed_claims", ClaimsJson::array()},
                       {"failed_rules", ClaimsJson::array()},
                       {"conflicts", ClaimsJson::array()}};
        for (const Finding& finding : reading.findings) {
            if (finding.holds) continue;
            const char* list = finding.is_rule() ? "failed_rules" : "failed_claims";
            row[finding.counts_against() ? list : "conflicts"].push_back(finding_json(finding));
        }
        json["readings"].push_back(row);
    }
    for (const Finding& finding : readings.front().findings) {
        json[finding.is_rule() ? "rules" : "claims"].push_back(statement_json(finding));
    }
    return claims_document(json);
}

}  // namespace mitab

#include "app/verify_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace mitab {
namespace {

std::ptrdiff_t count_of_status(const std::vector<Verdict>& verdicts, Verdict::Status status) {
    return std::count_if(verdicts.begin(), verdicts.end(),
                         [status](const Verdict& verdict) { return verdict.status == status; });
}

/// The account in lines of about 100 columns, broken between measurements.
std::string indented_account(const Verdict& verdict) {
    const std::string account = verdict.account();
    const std::string indent(8, ' ');
    std::string text;
    std::size_t column = 0;
    for (std::size_t start = 0; start < account.size();) {
        const std::size_t end = std::min(account.find("; ", start), account.size() - 1) + 1;
        const bool fits = column > 0 && column + end - start < 92;
        text += (fits ? " " : "\n" + indent) + account.substr(start, end - start);
        column = (fits ? column + 1 : 0) + end - start;
        start = end + 1;
    }
    return text;
}

/// Without the last bits, which differences of times leave ragged.
double to_nine_places(double value) {
    return std::round(value * 1e9) / 1e9;
}

}  // namespace

bool all_passed(const std::vector<Verdict>& verdicts) {
    return count_of_status(verdicts, Verdict::Status::failed) == 0 &&
           count_of_status(verdicts, Verdict::Status::passed) > 0;
}

std::string verdicts_text(const std::vector<Verdict>& verdicts) {
    constexpr const char* marks[] = {"pass", "FAIL", "skip"};
    std::string text;
    std::string figure;
    for (const Verdict& verdict : verdicts) {
        if (verdict.figure != figure) {
            figure = verdict.figure;
            text += fmt::format("{}Figure {}\n", text.empty() ? "" : "\n", figure);
        }
        const Rule& rule = verdict.rule;
        text += fmt::format("  {}  {}{}{}{}{}\n", marks[static_cast<int>(verdict.status)], rule.id,
                            rule.source.empty() ? "" : " (" + rule.source + ")",
                            rule.says.empty() ? "" : " ", rule.says, indented_account(verdict));
    }
    const auto passed = count_of_status(verdicts, Verdict::Status::passed);
    const auto skipped = count_of_status(verdicts, Verdict::Status::not_checked);
    text += fmt::format("\n{} of {} rules hold", passed, verdicts.size() - skipped);
    if (skipped > 0) text += fmt::format("; {} more could not be checked on this trace", skipped);
    return text + ".\n";
}

std::string verdicts_json(const std::vector<Verdict>& verdicts, const std::string& stopped) {
    using Json = nlohmann::ordered_json;
    Json result{{"passed", all_passed(verdicts) && stopped.empty()},
                {"rules", Json::array()},
                {"not_checked", Json::array()}};
    if (!stopped.empty()) result["message"] = stopped;
    for (const Verdict& verdict : verdicts) {
        const bool numbered =
            verdict.figure == "13" || verdict.figure == "16" || verdict.figure == "17";
        Json rule{{"figure", numbered ? Json(std::stoi(verdict.figure)) : Json(verdict.figure)},
                  {"id", verdict.rule.id},
                  {"source", verdict.rule.source},
                  {"says", verdict.rule.says}};
        if (verdict.status == Verdict::Status::not_checked) {
            rule["reason"] = verdict.excuse;
            result["not_checked"].push_back(rule);
            continue;
        }
        rule["passed"] = !verdict.breach;
        rule["measured"] = verdict.account();
        rule["measurements"] = Json::array();
        for (const Measurement& measurement : verdict.measurements) {
            rule["measurements"].push_back({{"what", measurement.what},
                                            {"min", to_nine_places(measurement.min)},
                                            {"max", to_nine_places(measurement.max)},
                                            {"unit", measurement.unit}});
        }
        if (const auto& breach = verdict.breach) {
            rule["failure"] = {{"signal", breach->signal},
                               {"time_s", to_nine_places(breach->time)},
                               {"trace", breach->trace},
                               {"message", breach->message}};
        }
        result["rules"].push_back(rule);
    }
    return result.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace mitab

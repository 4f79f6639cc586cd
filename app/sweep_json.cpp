#include "app/sweep_json.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "study/sweep/summary.hpp"

namespace mitab {
namespace {

struct CellAsJson {
    using Json = nlohmann::ordered_json;

    Json operator()(std::monostate /*empty*/) const { return nullptr; }
    Json operator()(double number) const {
        if (number != std::trunc(number) || std::abs(number) > 1e15) return number;
        return static_cast<std::int64_t>(number);
    }
    template <class Other>
    Json operator()(const Other& value) const {
        return value;
    }
};

/// An array of objects, one to a line.
std::string json_rows(const SweepTable& table) {
    using Json = nlohmann::ordered_json;
    std::string text = "[";
    for (const auto& row : table.rows) {
        Json object;
        for (std::size_t i = 0; i < row.size(); ++i) {
            object[table.columns[i]] = std::visit(CellAsJson{}, row[i]);
        }
        text += (text.size() > 1 ? ",\n    " : "\n    ") +
                object.dump(-1, ' ', false, Json::error_handler_t::replace);
    }
    return text + "\n  ]";
}

}  // namespace

std::string sweep_json(const SweepPlan& plan, const SweepResults& results) {
    std::string text = fmt::format("{{\n  \"complete\": {},\n  \"planned\": {},\n",
                                   results.size() == plan.size(), plan.size());
    if (plan.random_machines > 0) {
        text += plan.by_rule() ? "  \"rules\": " + json_rows(rule_table(plan, results)) + ",\n"
                               : "  \"shares\": " + json_rows(share_table(plan, results)) + ",\n";
    }
    return text + "  \"points\": " + json_rows(point_table(plan, results, false)) + "\n}\n";
}

}  // namespace mitab

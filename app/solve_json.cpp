// The object is put together as text because a JSON library's numbers are doubles or 64-bit
// integers, and a total may have more than 30 exact digits.

#include "app/solve_json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "controls/words.hpp"

namespace mitab {
namespace {

template <class Value>
std::string as_json(const Value& value) {
    return nlohmann::json(value).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// The items, each written by `write`, as an array.
template <class Items, class Write>
std::string json_array(const Items& items, Write write, const char* separator = ",") {
    std::vector<std::string> texts;
    texts.reserve(items.size());
    for (const auto& item : items) texts.push_back(write(item));
    return fmt::format("[{}]", fmt::join(texts, separator));
}

std::vector<std::vector<int>> drums_shown(const Face& face) {
    std::vector<std::vector<int>> drums(board_size);
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            drums[row - 1].push_back(face.drum(row, column));
        }
    }
    return drums;
}

std::string reading_json(const Problem& problem) {
    using Json = nlohmann::ordered_json;
    const auto parts = [](const std::vector<FileReading::Part>& list) {
        Json array = Json::array();
        for (const auto& [role, first, last, column] : list) {
            array.push_back({{"role", role}, {"first_line", first}, {"last_line", last}});
            if (column > 0) array.back()["column"] = column;
        }
        return array;
    };
    const FileReading& reading = problem.reading;
    const Json object{{"layout", reading.layout},
                      {"rows", problem.rows()},
                      {"columns", problem.columns()},
                      {"parts", parts(reading.parts)},
                      {"skipped", parts(reading.skipped)},
                      {"decimal_mark", std::string(1, reading.decimal_mark)}};
    return object.dump();
}

}  // namespace

std::string solve_json(const Problem& problem, const SolveOptions& options,
                       const SolveResult& result, const Face& face) {
    const bool assignment = problem.kind == ProblemKind::assignment;
    const bool optimal = result.status == SolveStatus::optimal;
    const auto quantity = [&](Amount units) {
        return decimal_text(units, result.quantity_decimals);
    };
    const auto cost = [&](Amount units) { return decimal_text(units, result.cost_decimals); };
    const auto shipment = [&](const Shipment& s) {
        return fmt::format("[{},{}{}]", s.row, s.column,
                           assignment ? "" : "," + quantity(s.quantity));
    };
    const auto plan = [&](const Plan& shipments) { return json_array(shipments, shipment); };
    const std::string total =
        decimal_text(result.total, result.cost_decimals + result.quantity_decimals);

    std::vector<std::string> members;
    const auto add = [&](std::string_view key, const std::string& value) {
        members.push_back(fmt::format("\"{}\": {}", key, value));
    };
    add("status", as_json(name_of(result.status)));
    add("total", optimal ? total : "null");
    add(assignment ? "assignment" : "shipments", plan(result.plan));
    add("row_potentials", json_array(result.row_potentials, cost));
    add("column_potentials", json_array(result.column_potentials, cost));
    add("unique", optimal ? as_json(result.unique) : "null");
    if (options.all) {
        add("solutions", json_array(result.solutions, plan, ",\n    "));
        add("solutions_truncated", as_json(result.more_solutions));
        add("solutions_limit", as_json(max_solutions));
    }
    if (!options.minimums.empty()) add("shut_down", as_json(result.shut_down));
    if (const auto& obstacle = result.obstacle) {
        add("partial_total", total);
        add("obstacle",
            fmt::format(
                R"({{"short_side":"{}s","rows":{},"columns":{},"needed":{},"available":{}}})",
                words::of(words::lines, obstacle->short_side), as_json(obstacle->rows),
                as_json(obstacle->columns), quantity(obstacle->needed),
                quantity(obstacle->available)));
    }
    if (const auto& breakdown = result.breakdown) {
        add("malfunction", fmt::format(R"({{"row":{},"column":{},"time_s":{},"message":{}}})",
                                       breakdown->cell.row, breakdown->cell.column,
                                       seconds(breakdown->time), as_json(breakdown->message)));
    }
    if (!problem.row_names.empty()) add("row_names", as_json(problem.row_names));
    if (!problem.column_names.empty()) add("column_names", as_json(problem.column_names));
    if (!problem.reading.layout.empty()) add("reading", reading_json(problem));
    add("warnings", as_json(problem.reading.warnings));
    add("method", as_json(name_of(options.method)));
    add("maximize", as_json(options.maximize));
    add("beyond_manual", as_json(result.beyond_manual));
    add("solves", as_json(result.solves));
    add("setup_time_s", as_json(seconds(result.setup_time)));
    add("solve_time_s", as_json(seconds(result.solve_time)));
    add("peak_lamps", as_json(result.peak_lamps));
    add("replaced_fuses", json_array(result.replaced_fuses, [](const ReplacedFuse& replaced) {
            return fmt::format(R"({{"fuse":"{}","time_s":{},"lamps":{}}})",
                               words::of(words::fuses, replaced.fuse), seconds(replaced.time),
                               replaced.lamps);
        }));
    add("drums", json_array(drums_shown(face), as_json<std::vector<int>>, ",\n    "));
    return fmt::format("{{\n  {}\n}}\n", fmt::join(members, ",\n  "));
}

}  // namespace mitab

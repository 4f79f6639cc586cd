#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "common/output_file.hpp"
#include "common/text_table.hpp"
#include "solver/examples/examples.hpp"
#include "solver/readers/problem_reader.hpp"

namespace mitab {
namespace {

class ExamplesCommand final : public Command {
public:
    Usage usage() override {
        return {"examples",
                "List the report's problems, or print one as a file",
                {{"name", &name_, "NAME", "Print this problem, as a pattern for your own"},
                 {"--json", &json_, "", "Print the list as JSON"}},
                {"mitab examples", "mitab examples ships"}};
    }

    Exit run() override {
        if (!name_.empty() && !json_) {
            write_result(find_example(name_).text);
            return Exit::done;
        }
        nlohmann::ordered_json list;
        std::vector<std::vector<std::string>> table{{"name", "kind", "size", "in the report"}};
        for (const Example& example :
             name_.empty() ? examples() : std::vector{find_example(name_)}) {
            const std::string name(example.name);
            const Problem problem = parse_problem(example.text, name);
            const char* kind =
                problem.kind == ProblemKind::assignment ? "assignment" : "transportation";
            table.push_back({name, kind, fmt::format("{} x {}", problem.rows(), problem.columns()),
                             std::string(example.description)});
            list["examples"].push_back({{"name", name},
                                        {"kind", kind},
                                        {"rows", problem.rows()},
                                        {"columns", problem.columns()},
                                        {"maximize", example.maximize},
                                        {"description", example.description},
                                        {"text", example.text}});
        }
        write_result(json_ ? list.dump(2) + "\n" : table_text(table));
        return Exit::done;
    }

private:
    std::string name_;
    bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> examples_command() {
    return std::make_unique<ExamplesCommand>();
}

}  // namespace mitab

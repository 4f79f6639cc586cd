#include <nlohmann/json.hpp>

#include "app/commands.hpp"
#include "common/output_file.hpp"
#include "common/text_table.hpp"
#include "mitab/wiring.hpp"

namespace mitab {
namespace {

class WiringsCommand final : public Command {
public:
    Usage usage() override {
        return {
            "wirings",
            "List the built-in wirings, or print one as a file",
            {{"name", &name_, "FILE|NAME", "Print this wiring, or this file with all that it uses"},
             {"--json", &json_, "", "Print the list as JSON"}},
            {"mitab wirings", "mitab wirings ten_pulser", "mitab wirings mitab > mine.wiring"}};
    }

    Exit run() override {
        write_result(name_.empty() ? list() : one(Wiring::load(name_)));
        return Exit::done;
    }

private:
    using Json = nlohmann::ordered_json;

    static std::string dump(const Json& wirings) {
        return Json{{"wirings", wirings}}.dump(2, ' ', false, Json::error_handler_t::replace) +
               "\n";
    }

    std::string list() const {
        Json wirings;
        std::vector<std::vector<std::string>> table{{"name", "category", "description"}};
        for (const auto& [name, category, description] : built_in_wirings()) {
            table.push_back({std::string(name), std::string(category), std::string(description)});
            wirings.push_back(
                {{"name", name}, {"category", category}, {"description", description}});
        }
        return json_ ? dump(wirings) : table_text(table);
    }

    std::string one(const Wiring& wiring) const {
        if (!json_) return wiring.whole_text();
        const Json entry{{"name", wiring.name()},
                         {"description", wiring.description()},
                         {"text", wiring.whole_text()}};
        return dump(Json::array({entry}));
    }

    std::string name_;
    bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> wirings_command() {
    return std::make_unique<WiringsCommand>();
}

}  // namespace mitab

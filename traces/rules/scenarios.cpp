#include "traces/rules/scenarios.hpp"

#include <string>

#include "common/embedded.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {

const EmbeddedFiles& figure_files();

namespace {

std::string_view figure_file(const std::string& name) {
    for (const EmbeddedFile& file : figure_files()) {
        if (file.name == name) return file.bytes;
    }
    return {};
}

Scenario scenario_of(std::string_view name, std::string_view figure) {
    return {name, figure, figure_file(std::string(name) + ".script")};
}

}  // namespace

const std::vector<Scenario>& scenarios() {
    static const std::vector<Scenario> all{
        scenario_of("figure-13", "13"), scenario_of("figure-13-tapped", "13"),
        scenario_of("figure-16", "16"), scenario_of("figure-17", "17")};
    return all;
}

const Scenario& find_scenario(std::string_view name) {
    for (const Scenario& scenario : scenarios()) {
        if (scenario.name == name) return scenario;
    }
    throw InputError("there is no scenario " + in_quotes(name));
}

std::string_view figure_rules(std::string_view figure) {
    const std::string_view rules = figure_file("figure-" + std::string(figure) + ".rules");
    if (!rules.empty()) return rules;
    throw InputError("the report's timing diagrams are Figures 13, 16 and 17, not " +
                     in_quotes(figure));
}

}  // namespace mitab

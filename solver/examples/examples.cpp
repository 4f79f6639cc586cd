#include "solver/examples/examples.hpp"

#include <stdexcept>
#include <string>

#include "common/embedded.hpp"
#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {

const EmbeddedFiles& example_files();

namespace {

Example built_in(std::string_view name, std::string_view description, bool maximize = false) {
    for (const EmbeddedFile& file : example_files()) {
        if (file.name == std::string(name) + ".csv") {
            return {name, description, maximize, file.bytes};
        }
    }
    throw std::logic_error("no file for the example " + std::string(name));
}

}  // namespace

const std::vector<Example>& examples() {
    static const std::vector<Example> all{
        built_in("assignment-1", "IV-D; solved in 5 minutes in 1958"),
        built_in("assignment-2", "IV-D; has forbidden cells; 5 minutes in 1958"),
        built_in("assignment-3", "IV-D"),
        built_in("assignment-4", "IV-D"),
        built_in("assignment-5", "IV-D; printed as unique, but it is not"),
        built_in("assignment-6", "IV-D; printed as unique, but it is not"),
        built_in("assignment-7", "IV-D; fills the board; 15 minutes in 1958"),
        built_in("transportation-1", "IV-E; its printed total disagrees with its matrix"),
        built_in("transportation-2", "IV-E"),
        built_in("transportation-5", "IV-E; fills the board; its printed plan is not optimal"),
        built_in("ratings", "Section I; men rated on jobs, to be maximized", true),
        built_in("ships", "Section I; a fleet to be moved, with costs in dollars"),
    };
    return all;
}

const Example& find_example(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Example& example : examples()) {
        if (example.name == lower(name)) return example;
        names.push_back(example.name);
    }
    throw InputError("unknown example " + in_quotes(name) + suggestion(name, names) +
                     " (`mitab examples` lists them)");
}

}  // namespace mitab

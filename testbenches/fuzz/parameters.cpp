#include "common/text_file.hpp"
#include "models/machine/parameter_file.hpp"
#include "testbenches/fuzz/target.hpp"

void mitab::fuzz::try_input(std::string_view bytes) {
    Parameters parameters;
    parse_parameters(decode_text(bytes, "input"), "input", parameters);
    for (const Parameter& parameter : parameters.all()) {
        require(parameter.possible.holds(parameter.value), "every value is possible");
    }
}

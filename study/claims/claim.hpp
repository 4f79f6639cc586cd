#pragma once

// The report's statements about the machine, as data. docs/claims.md describes their files.

#include <string>
#include <string_view>
#include <vector>

namespace mitab {

struct Claim {
    struct Variable {
        std::string name;
        std::vector<std::string> values;
    };

    std::string id;
    std::string section;
    std::string says;
    std::string conflicts;            // the id of a claim that cannot hold together with this one
    std::vector<Variable> variables;  // it is tried on a fresh machine for each choice of values
    // Lines as they were written, with their braces and variables.
    std::vector<std::string> given;
    std::vector<std::string> script;
    std::vector<std::string> rules;
};

/// One try of a claim, in the plain languages of scripts and rules.
struct Trial {
    std::string values;  // such as "speed 0, length 1"
    std::string script;
    int given_lines = 0;  // if the script fails within these, the trial says nothing of the claim
    std::string rules;    // empty if the script's `expect` lines are all that is checked
};

/// Throws InputError with the name, line and cause.
std::vector<Claim> parse_claims(std::string_view text, const std::string& name);
std::vector<Trial> trials_of(const Claim& claim);

/// In the report's order.
const std::vector<Claim>& built_in_claims();
/// Throws InputError for an unknown id.
const Claim& find_claim(std::string_view id);
/// The claims whose id matches one of the globs, or whose section is one of them or lies within it.
/// No patterns means all. Throws InputError for a pattern that matches nothing.
std::vector<const Claim*> choose_claims(const std::vector<std::string>& patterns);

}  // namespace mitab

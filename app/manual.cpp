#include "app/manual.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/strings.hpp"

namespace mitab {
namespace {

constexpr std::string_view manual_head = R"(.TH MITAB 1 "" "mitab {}" "User Commands"
.ad l
.nh
.SH NAME
mitab \- {}
.SH SYNOPSIS
.B mitab
.I COMMAND
.RI [ OPTION ]...
.br
.B mitab
.BR \-\-help " | " \-\-version " | " \-\-man\-page " | " \-\-bash\-completion
.SH DESCRIPTION
MITAB was a board of 20 by 20 counting drums, worked by relays, on which an operator solved
assignment and transportation problems.
.B mitab
simulates its circuits part by part.
Rows and columns count from 1.
Results go to standard output, and everything else to standard error.
.SH COMMANDS
)";

constexpr std::string_view manual_tail = R"(.SH EXIT STATUS
.TP
0
Done.
.TP
1
The answer is no: there is no complete solution, or a rule or an expectation failed.
.TP
2
Bad input or usage.
.TP
3
The machine malfunctioned, and the job could not be finished.
.SH SEE ALSO
.BR gtkwave (1),
.BR ngspice (1),
and the pages installed in
.IR share/doc/mitab .
)";

constexpr std::string_view completion_script = R"bash(# shellcheck shell=bash

_mitab_words() {{
    mapfile -t COMPREPLY < <(compgen -W "$1" -S "${{2-}}" -- "$word")
    if [[ -n ${{2-}} ]]; then compopt -o nospace 2>/dev/null; fi
}}

_mitab_listing() {{
    _mitab_words "$("$program" "$1" 2>/dev/null | awk 'NR > 1 {{ print $1 }}')" "${{2-}}"
}}

_mitab_paths() {{
    mapfile -t COMPREPLY < <(compgen "$1" -- "$word")
    compopt -o filenames 2>/dev/null
}}

_mitab_wirings() {{
    _mitab_listing wirings
    local names=("${{COMPREPLY[@]}}")
    _mitab_paths -f
    COMPREPLY+=("${{names[@]}}")
}}

_mitab() {{
    local program=$1 word=$2 previous=$3
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _mitab_words '{} --help --version'
        return
    fi
    case "${{COMP_WORDS[1]}} $previous" in
{}    esac
}}

complete -F _mitab mitab
)bash";

std::string roff(std::string_view text) {
    std::string result = "\\&";  // so that no line starts a request
    for (const char c : text) {
        switch (c) {
            case '\\': result += "\\e"; break;
            case '-': result += "\\-"; break;
            case '\'': result += "\\(aq"; break;
            case '\n': result += ' '; break;
            default: result += c;
        }
    }
    return result;
}

bool is_positional(const Option& option) {
    return !starts_with(option.names, "-");
}

std::string manual_section(const Command::Usage& usage) {
    std::string heading = "mitab " + usage.name;
    std::string options;
    for (const Option& option : usage.options) {
        std::string term;
        if (is_positional(option)) {
            heading += option.required ? " " + option.value_name : " [" + option.value_name + "]";
        } else {
            term = fmt::format("\\fB{}\\fR ",
                               roff(fmt::format("{}", fmt::join(split(option.names, ','), ", "))));
        }
        const bool repeats = std::holds_alternative<std::vector<std::string>*>(option.target);
        options += fmt::format(".TP\n{}\\fI{}\\fR{}\n{}\n", term, roff(option.value_name),
                               repeats ? " ..." : "", roff(option.help));
    }
    std::string examples;
    for (const std::string& example : usage.examples) examples += roff(example) + "\n";
    return fmt::format(".SS \"{}\"\n{}.\n{}.PP\nExamples:\n.RS\n.EX\n{}.EE\n.RE\n", roff(heading),
                       roff(usage.summary), options, examples);
}

/// The shell command that completes an option's value.
std::string value_completion(const Option& option) {
    std::string value = option.value_name;
    if (value == "FILE|NAME") return "_mitab_wirings";
    for (const char* file : {"FILE", "OUT", "SCRIPT", "VCD"}) {
        if (starts_with(value, file)) return "_mitab_paths -f";
    }
    if (value == "DIR") return "_mitab_paths -d";
    if (value.find('|') != std::string::npos) {
        std::replace(value.begin(), value.end(), '|', ' ');
        return fmt::format("_mitab_words '{}'", value);
    }
    constexpr std::string_view pointer = "see mitab ";
    const std::size_t found = option.help.find(pointer);
    if (found == std::string::npos) return ":";
    const std::string rest = option.help.substr(found + pointer.size());
    const std::size_t joint = value.find_first_of("=:");  // as in NAME=VALUE
    return fmt::format("_mitab_listing {} '{}'", rest.substr(0, rest.find_first_of(" );,.")),
                       joint == std::string::npos ? "" : value.substr(joint, 1));
}

std::string completion_cases(const Command::Usage& usage) {
    std::string cases;
    std::string flags = "--help";
    std::string positional;
    for (const Option& option : usage.options) {
        if (is_positional(option)) {
            positional = value_completion(option);
            continue;
        }
        for (const std::string_view name : split(option.names, ',')) {
            flags += fmt::format(" {}", name);
            if (option.value_name.empty()) continue;
            cases +=
                fmt::format("    '{} {}') {} ;;\n", usage.name, name, value_completion(option));
        }
    }
    const std::string offer = fmt::format("_mitab_words '{}'", flags);
    if (positional.empty()) return cases + fmt::format("    '{} '*) {} ;;\n", usage.name, offer);
    return cases + fmt::format("    '{} '*) if [[ $word == -* ]]; then {}; else {}; fi ;;\n",
                               usage.name, offer, positional);
}

}  // namespace

std::string manual_page(const Commands& commands) {
    std::string page = fmt::format(manual_head, MITAB_VERSION, program_summary);
    for (const auto& command : commands) page += manual_section(command->usage());
    return page.append(manual_tail);
}

std::string bash_completion(const Commands& commands) {
    std::vector<std::string> names;
    std::string cases;
    for (const auto& command : commands) {
        const Command::Usage usage = command->usage();
        names.push_back(usage.name);
        cases += completion_cases(usage);
    }
    return fmt::format(completion_script, fmt::join(names, " "), cases);
}

}  // namespace mitab

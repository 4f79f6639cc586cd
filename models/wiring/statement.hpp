#pragma once

// The lines of a wiring file, as they were written.

#include <string>
#include <string_view>
#include <vector>

#include "mitab/netlist.hpp"
#include "mitab/wiring.hpp"

namespace mitab::wiring {

inline constexpr std::size_t max_text_bytes = 16U << 20U;  // of all the files of one wiring
inline constexpr std::size_t max_line_bytes = 2000;        // without its comment
inline constexpr std::size_t max_name_bytes = 100;
inline constexpr std::size_t max_lines = 500'000;  // with each repetition counted
inline constexpr std::size_t max_files = 1000;
inline constexpr std::size_t max_parameters = 1000;
inline constexpr int max_depth = 32;  // of `for`, `sheet` and `use` within one another

/// The first word of a line.
enum class Verb {
    // Parts
    battery,
    alternator,
    resistor,
    rheostat,
    lamp,
    capacitor,
    inductor,
    diode,
    rectifier,
    transformer,
    fuse,
    relay,
    stepper,
    teleregister,
    thyratron,
    button,
    toggle,
    dial,
    // What may belong to a part
    strap,
    winding,
    make,
    break_,
    contact,
    // Notes on the circuit
    net,
    probe,
    parameter,
    set,
    face,
    // The arrangement of the text
    circuit,
    use,
    remove,
    for_,
    sheet,
    end,
};

struct Statement {
    struct Value {
        std::string key;
        std::string text;
    };

    Verb verb = Verb::end;
    std::string_view file;
    int line = 0;
    std::vector<std::string> words;  // a name and its nets, in lower case; see `Form::rest`
    std::vector<Value> values;
    Evidence evidence = Evidence::unmarked;
    bool sourced = false;  // the basis that only a parameter can have
    std::string section;
    std::string description;
    std::vector<Statement> body;  // of a `for` or a `sheet`

    /// Null if the line does not give it.
    const std::string* value(std::string_view key) const;
    WiringRemark remark(std::string cause) const {
        return {std::string(file), line, std::move(cause)};
    }
    [[noreturn]] void fail(std::string cause) const { throw WiringError(remark(std::move(cause))); }

    /// Does the work, and lays a bare InputError from it at this line's door.
    template <class Work>
    auto blamed_for(const Work& work) const {
        try {
            return work();
        } catch (const WiringError&) {
            throw;
        } catch (const InputError& error) {
            fail(error.what());
        }
    }
};

/// What may follow a verb.
struct Form {
    std::string_view name;
    std::string_view words;  // as the manual shows them; one in brackets may be left out
    std::string_view keys;
    bool rest = false;  // its last word is the rest of the line, in its own letter case
};

const Form& form_of(Verb verb);
/// Throws InputError for an unknown word, and suggests the nearest.
Verb verb_named(std::string_view word);
/// Throws InputError unless the statement has the words and keys of its form.
void check_form(const Statement& statement);
/// Throws InputError unless the text can name a part, a net or a parameter.
void check_name(std::string_view name);

/// `text` is UTF-8 with \n line ends. `file` must outlive the result. Throws WiringError.
std::vector<Statement> read_statements(std::string_view text, std::string_view file);

}  // namespace mitab::wiring

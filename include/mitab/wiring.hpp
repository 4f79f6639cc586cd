#pragma once

// A circuit written as text. docs/wiring.md gives the format.

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "mitab/errors.hpp"
#include "mitab/parameters.hpp"

namespace mitab {

class Netlist;

/// Something to be said of one line of a wiring.
struct WiringRemark {
    std::string file;
    int line = 0;  // from 1; 0 for the file as a whole
    std::string cause;

    /// FILE: line N: CAUSE
    std::string message() const;
};

struct WiringError : InputError {
    explicit WiringError(WiringRemark what);

    WiringRemark remark;
};

struct BuiltInWiring {
    std::string_view name;
    std::string_view category;  // machine, circuit (one of its six), rival or example
    std::string_view description;
};

/// In the order of their categories, and then by name.
const std::vector<BuiltInWiring>& built_in_wirings();

/// A wiring that has been read and checked. It never changes, and is cheap to copy.
class Wiring {
public:
    /// The built-in `mitab`.
    Wiring();

    // A mistake in the text throws WiringError, and a name or file that is not there InputError.

    /// The built-in wiring of that name, or else that file.
    static Wiring load(const std::string& name_or_file);
    /// Opens no file, whatever the name.
    static Wiring built_in(std::string_view name);
    /// Opens no file: the text may `use` built-in wirings only. `name` is for messages.
    static Wiring parse(std::string_view text, const std::string& name);

    const std::string& name() const;
    /// Its opening comment's first line.
    const std::string& description() const;
    bool is_built_in() const;
    /// Whether it has MITAB's face.
    bool is_mitab() const;
    /// Its text, as it was written.
    const std::string& source() const;
    /// A text for `parse` that gives the same circuit: each file that it uses is written out in it,
    /// as are the six circuits in `mitab`.
    std::string whole_text() const;
    /// The paths of the files that were read.
    const std::vector<std::string>& files() const;
    /// Loose ends and the like.
    const std::vector<WiringRemark>& warnings() const;

    /// The model's parameters and the wiring's own, at the wiring's defaults but for those that
    /// have been set in `settings`. Throws InputError if it lacks one of those.
    Parameters parameters(const Parameters& settings = {}) const;
    /// Whether any of its values depends on this parameter.
    bool uses(std::string_view parameter) const;
    /// Its parts, with the values of `parameters(settings)`. A cold one starts with its power
    /// switch off. Throws WiringError if the settings give a part an impossible value.
    Netlist netlist(const Parameters& settings = {}, bool cold = false) const;

private:
    struct Contents;
    explicit Wiring(std::shared_ptr<const Contents> contents);
    const Contents& contents() const;

    std::shared_ptr<const Contents> contents_;  // null for `mitab`, which is read on first use
};

}  // namespace mitab

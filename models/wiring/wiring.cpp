#include "mitab/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/strings.hpp"
#include "models/wiring/assembly.hpp"
#include "models/wiring/inspection.hpp"

namespace mitab {
namespace {

/// A file's text, with a sheet in place of each `use` that must be written out.
void write_out(const wiring::File& file, bool built_ins_too, std::string& text) {
    int number = 0;
    for (std::string_view rest = file.source.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        ++number;
        const auto use = std::find_if(file.uses.begin(), file.uses.end(),
                                      [&](const auto& each) { return each.line == number; });
        if (use == file.uses.end() ||
            (!built_ins_too && use->file->source.home == wiring::Source::Home::program)) {
            text.append(line).push_back('\n');
        } else if (use->first) {
            text += fmt::format("\nsheet {}\n", use->file->source.circuit());
            write_out(*use->file, built_ins_too, text);
            text += "end\n";
        }
    }
}

}  // namespace

std::string WiringRemark::message() const {
    return line == 0 ? fmt::format("{}: {}", file, cause)
                     : fmt::format("{}: line {}: {}", file, line, cause);
}

WiringError::WiringError(WiringRemark what) : InputError(what.message()), remark(std::move(what)) {}

struct Wiring::Contents {
    /// Every run reads `mitab`, so its inspection is left to the tests.
    explicit Contents(wiring::Source source, bool inspected = true) {
        draw_up(plan, std::move(source));
        defaults = declare_parameters(plan);
        description = wiring::opening_comment(top().source.text);
        for (const wiring::File& file : plan.files) {
            if (file.source.home == wiring::Source::Home::file) files.push_back(file.source.name);
        }
        if (inspected) warnings = inspect(plan, trial());
    }

    const wiring::File& top() const { return plan.files[0]; }

    Netlist trial() const {
        wiring::ParameterIndex index(defaults);
        Netlist netlist = assemble(plan, index, false);
        used = index.used();
        return netlist;
    }

    wiring::Plan plan;
    Parameters defaults;
    std::string description;
    std::vector<std::string> files;
    std::vector<WiringRemark> warnings;
    mutable std::vector<bool> used;  // for each of the defaults; empty until the first trial
};

Wiring::Wiring() = default;

Wiring::Wiring(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

const Wiring::Contents& Wiring::contents() const {
    if (contents_) return *contents_;
    // Never destroyed, since netlists that outlive `main` point into it.
    static const auto* const standard = new Contents(wiring::find_built_in("mitab"), false);
    return *standard;
}

Wiring Wiring::load(const std::string& name_or_file) {
    wiring::Source source = wiring::find_named(name_or_file);
    if (source.home == wiring::Source::Home::program) return built_in(source.name);
    return Wiring(std::make_shared<const Contents>(std::move(source)));
}

Wiring Wiring::built_in(std::string_view name) {
    if (lower(name) == "mitab") return {};
    return Wiring(std::make_shared<const Contents>(wiring::find_built_in(name)));
}

Wiring Wiring::parse(std::string_view text, const std::string& name) {
    return Wiring(std::make_shared<const Contents>(
        wiring::Source{wiring::Source::Home::caller, name, std::string(text), {}}));
}

const std::string& Wiring::name() const {
    return contents().top().shown_name;
}

const std::string& Wiring::description() const {
    return contents().description;
}

bool Wiring::is_built_in() const {
    return contents().top().source.home == wiring::Source::Home::program;
}

bool Wiring::is_mitab() const {
    return contents().plan.face != nullptr;
}

const std::string& Wiring::source() const {
    return contents().top().source.text;
}

std::string Wiring::whole_text() const {
    std::string text;
    write_out(contents().top(), !contents_, text);
    return text;
}

const std::vector<std::string>& Wiring::files() const {
    return contents().files;
}

const std::vector<WiringRemark>& Wiring::warnings() const {
    return contents().warnings;
}

Parameters Wiring::parameters(const Parameters& settings) const {
    Parameters result = contents().defaults;
    result.declare(result.all().front(), contents_);  // the plan holds the texts of its own
    for (const Parameter& parameter : settings.all()) {
        if (parameter.given) result.set(parameter.name, parameter.value);
    }
    return result;
}

bool Wiring::uses(std::string_view parameter) const {
    const Contents& read = contents();
    if (read.used.empty()) read.trial();
    return read.used[&read.defaults.find(parameter) - read.defaults.all().data()];
}

Netlist Wiring::netlist(const Parameters& settings, bool cold) const {
    const Parameters values = parameters(settings);
    wiring::ParameterIndex index(values);
    Netlist result = assemble(contents().plan, index, cold);
    if (contents_) result.keep_alive(contents_);
    return result;
}

}  // namespace mitab

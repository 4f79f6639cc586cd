#include "models/wiring/sources.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/embedded.hpp"
#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "models/wiring/statement.hpp"

namespace mitab {

const EmbeddedFiles& machine_wirings();
const EmbeddedFiles& rival_wirings();
const EmbeddedFiles& example_wirings();

namespace wiring {
namespace {

struct Shelf {
    std::vector<BuiltInWiring> entries;
    std::vector<std::string_view> texts;

    Shelf() {
        add(machine_wirings(), "machine");
        add(machine_wirings(), "circuit");
        add(rival_wirings(), "rival");
        add(example_wirings(), "example");
    }

    void add(EmbeddedFiles files, std::string_view category) {
        for (EmbeddedFile& file : files) file.name = file.name.substr(0, file.name.rfind('.'));
        std::sort(files.begin(), files.end(),
                  [](const auto& a, const auto& b) { return a.name < b.name; });
        for (const auto& [name, text] : files) {
            if ((name == "mitab") != (category == "machine")) continue;
            entries.push_back({name, category, opening_comment(text)});
            texts.push_back(text);
        }
    }

    const std::string_view* text_of(std::string_view name) const {
        for (std::size_t i = 0; i < entries.size(); ++i) {
            if (entries[i].name == name) return &texts[i];
        }
        return nullptr;
    }

    std::string hint(std::string_view name) const {
        std::vector<std::string_view> names;
        names.reserve(entries.size());
        for (const BuiltInWiring& entry : entries) names.push_back(entry.name);
        return suggestion(name, names) + " ('mitab wirings' lists them)";
    }
};

const Shelf& shelf() {
    static const Shelf only;
    return only;
}

Source file_source(const std::string& path) {
    std::error_code unknown;
    const auto real = std::filesystem::canonical(path, unknown);
    return {Source::Home::file, path, {}, unknown ? "./" + path : real.string()};
}

}  // namespace

std::string Source::circuit() const {
    if (home == Home::caller || name == "-") return "circuit";
    std::string stem = lower(std::filesystem::path(name).stem().string()).substr(0, max_name_bytes);
    const auto foreign = [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); };
    std::replace_if(stem.begin(), stem.end(), foreign, '_');
    return stem.empty() ? "circuit" : stem;
}

Source find_built_in(std::string_view name) {
    const std::string lowered = lower(name);
    if (shelf().text_of(lowered) == nullptr) {
        throw InputError(
            fmt::format("no built-in wiring is named {}{}", in_quotes(name), shelf().hint(name)));
    }
    return {Source::Home::program, lowered, {}, lowered};
}

Source find_named(const std::string& name_or_file) {
    if (shelf().text_of(lower(name_or_file)) != nullptr) return find_built_in(name_or_file);
    std::error_code unknown;
    if (name_or_file == "-" || std::filesystem::exists(name_or_file, unknown))
        return file_source(name_or_file);
    if (std::filesystem::is_regular_file(name_or_file + ".wiring", unknown))
        return file_source(name_or_file + ".wiring");
    if (name_or_file.find_first_of("./") != std::string::npos) return file_source(name_or_file);
    throw InputError(fmt::format("no file or built-in wiring is named {}{}",
                                 in_quotes(name_or_file), shelf().hint(name_or_file)));
}

Source find_used(const std::string& name, const Source& user) {
    if (user.home != Source::Home::file || lower(name) == "mitab") return find_built_in(name);
    // A file comes first, so that a later release's built-in wirings cannot change a user's
    // circuit.
    const bool built_in = shelf().text_of(lower(name)) != nullptr;
    const std::filesystem::path folder = std::filesystem::path(user.name).parent_path();
    const std::string own_ending = std::filesystem::path(user.name).extension().string();
    for (const std::string& stem : {name, lower(name)}) {
        for (const std::string& ending : {std::string(".wiring"), own_ending, std::string()}) {
            const std::string path = (folder / (stem + ending)).string();
            std::error_code unknown;
            if (path == "-" || !std::filesystem::is_regular_file(path, unknown)) continue;
            Source found = file_source(path);
            if (!built_in || (ending == ".wiring" && found.identity != user.identity)) return found;
        }
    }
    if (built_in) return find_built_in(name);
    throw InputError(fmt::format("no file beside this one, and no built-in wiring, is named {}{}",
                                 in_quotes(name), shelf().hint(name)));
}

void read_source(Source& source) {
    if (source.home == Source::Home::program) {
        source.text = *shelf().text_of(source.name);
    } else if (source.home == Source::Home::file) {
        source.text = read_text(source.name, max_text_bytes);
    } else if (source.text.size() <= max_text_bytes) {
        source.text = decode_text(source.text, source.name);
    }
}

std::string_view opening_comment(std::string_view text) {
    text = trim(text);
    if (!starts_with(text, "#")) return {};
    return trim(text.substr(1, text.find('\n') - 1));
}

}  // namespace wiring

const std::vector<BuiltInWiring>& built_in_wirings() {
    return wiring::shelf().entries;
}

}  // namespace mitab

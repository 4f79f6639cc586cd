#pragma once

// Where the text of a wiring comes from: the program itself, a file, or the caller.

#include <string>
#include <string_view>

namespace mitab::wiring {

struct Source {
    enum class Home { program, file, caller };
    Home home;
    std::string name;      // for messages; a file's path
    std::string text;      // UTF-8 with \n line ends
    std::string identity;  // the same however a file's path is spelt

    /// What its parts' circuit is called unless it says otherwise.
    std::string circuit() const;
};

/// A source that has been found, but not read.
Source find_built_in(std::string_view name);
/// The built-in wiring of that name, or else that file.
Source find_named(const std::string& name_or_file);
/// What `use NAME` means in `user`. Only a file can reach a file.
Source find_used(const std::string& name, const Source& user);
/// Fills in the text. These all throw InputError.
void read_source(Source& source);

/// The first line of the comment that opens a text.
std::string_view opening_comment(std::string_view text);

}  // namespace mitab::wiring

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "traces/reading/trace_text.hpp"

namespace mitab {

/// The words of a VCD file, one at a time, with the line that each is on.
class VcdTokens {
public:
    explicit VcdTokens(TraceText text) : text_(std::move(text)) {}

    /// Empty at the end of the file. Valid until the next call.
    std::string_view next();
    /// The next word; the end of the file is an error, which says that it came inside `what`.
    std::string_view needed(std::string_view what);
    /// The words up to $end, joined by spaces.
    std::string until_end(const std::string& keyword);
    /// Passes over the rest of the line if `word` begins one of sigrok-cli's stray ones.
    bool skips_sigrok_line(std::string_view word);
    /// Whether the file stopped at the last word, with no line end after it.
    bool at_bare_end() const { return bare_end_; }

    /// Throws InputError with the file's name and the line of the last word.
    [[noreturn]] void fail(const std::string& cause) const;
    const std::string& name() const { return text_.name(); }

private:
    TraceText text_;
    std::string word_;
    std::size_t word_line_ = 1;
    bool bare_end_ = false;
};

}  // namespace mitab

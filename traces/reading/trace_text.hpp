#pragma once

#include <cstddef>
#include <istream>
#include <memory>
#include <string>
#include <string_view>

namespace mitab {

/// The text of a trace, which may be too long for memory, by bytes or by lines. Every failure
/// throws InputError.
class TraceText {
public:
    static constexpr int end_of_file = -1;

    /// A file, or standard input for "-". Messages call it `name`, if that is given.
    static TraceText open(const std::string& path, const std::string& name = {});
    static TraceText of(std::string_view text, const std::string& name);

    const std::string& name() const { return name_; }
    /// The first 64 KiB. Valid until something is taken.
    std::string_view head() const { return block_; }
    /// Whether a byte-order mark was dropped, or UTF-16 turned into UTF-8.
    bool recoded() const { return recoded_; }

    int take() {
        if (place_ == block_.size() && !refill()) return end_of_file;
        const int byte = static_cast<unsigned char>(block_[place_++]);
        if (byte == '\r' || (byte == '\n' && previous_ != '\r')) ++line_;
        return previous_ = byte;
    }
    /// The rest of the line, without its end. False at the end of the file.
    bool take_line(std::string& line);
    /// The line that the next byte is on.
    std::size_t line() const { return line_; }

    [[noreturn]] void fail(std::size_t line, const std::string& cause) const;

private:
    TraceText(std::unique_ptr<std::istream> input, std::string name);
    bool refill();
    void read_block();

    std::unique_ptr<std::istream> input_;
    std::string name_;
    std::string block_;
    std::size_t place_ = 0;
    std::size_t line_ = 1;
    int previous_ = 0;
    bool recoded_ = false;
};

/// The limit on a word of a VCD and on a line of a table.
inline constexpr std::size_t longest_trace_word = 1U << 20U;

/// Whether `word` begins one of the lines that sigrok-cli mixes into its output, such as
/// "META samplerate: 1000", or an analog value with no time, "A0: 1.5 V DC".
bool begins_sigrok_line(std::string_view word);

}  // namespace mitab

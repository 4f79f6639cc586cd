#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace mitab {

/// A file that appears whole or not at all: it is written beside its place and renamed by
/// `commit`. "-" is standard output; a device or a pipe is written directly. Open it before the
/// work starts, so that a bad path fails early. Every failure throws InputError.
class OutputFile {
public:
    explicit OutputFile(std::string path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    /// Without `commit`, leaves whatever stood at the path untouched.
    ~OutputFile();

    void write(std::string_view text);
    void commit();

private:
    [[noreturn]] void fail() const;

    std::string path_;
    std::string target_;  // the path with links followed
    std::string draft_;   // empty when writing directly
    std::FILE* file_ = nullptr;
};

/// Whether a file of this name would be standard output.
bool is_standard_output(const std::string& path);

void write_file(const std::string& path, std::string_view text);

/// Writes a result to standard output and flushes it. Throws InputError if that fails.
void write_result(std::string_view text);

}  // namespace mitab

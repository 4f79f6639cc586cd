#include "traces/reading/trace_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>
#include <utility>

#include "common/interrupt.hpp"
#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

constexpr std::size_t trace_block = 1U << 16U;
constexpr std::size_t most_utf16_bytes = 256U << 20U;

// Windows' shell turns redirected output into UTF-16, and so does Excel's "Unicode text".
bool is_wide_text(std::string_view head) {
    if (starts_with(head, "\xff\xfe") || starts_with(head, "\xfe\xff")) return true;
    if (head.size() < 16 || (head[0] == 0) == (head[1] == 0)) return false;
    for (std::size_t i = 2; i < 16; ++i) {
        if ((head[i] == 0) != (head[i % 2] == 0)) return false;
    }
    return true;
}

}  // namespace

TraceText TraceText::open(const std::string& path, const std::string& name) {
    auto file =
        std::make_unique<std::ifstream>(path == "-" ? "/dev/stdin" : path, std::ios::binary);
    if (*file) file->peek();
    if (file->fail()) {
        throw InputError(
            fmt::format("{}: cannot be read: {}", display_name(path), std::strerror(errno)));
    }
    return {std::move(file), name.empty() ? display_name(path) : name};
}

TraceText TraceText::of(std::string_view text, const std::string& name) {
    return {std::make_unique<std::istringstream>(std::string(text)), name};
}

TraceText::TraceText(std::unique_ptr<std::istream> input, std::string name)
    : input_(std::move(input)), name_(std::move(name)) {
    read_block();
    if (is_wide_text(block_)) {
        std::string bytes;
        for (; !block_.empty(); read_block()) {
            bytes += block_;
            if (bytes.size() <= most_utf16_bytes) continue;
            throw InputError(name_ + ": passes the limit of 256 MiB for UTF-16; save it as UTF-8");
        }
        input_ = std::make_unique<std::istringstream>(decode_text(bytes, name_));
        recoded_ = true;
        read_block();
    }
    for (; starts_with(block_, "\xef\xbb\xbf"); recoded_ = true) block_.erase(0, 3);
    if (block_.find('\0') != std::string::npos) {
        fail(1,
             "this is binary data, not VCD or CSV; export it as one of those, or convert it with "
             "gunzip, fst2vcd or sigrok-cli -O vcd");
    }
}

bool TraceText::take_line(std::string& line) {
    line.clear();
    const bool after_return = previous_ == '\r';
    int byte = take();
    if (byte == '\n' && after_return) byte = take();
    if (byte == end_of_file) return false;
    for (; byte != end_of_file && byte != '\n' && byte != '\r'; byte = take()) {
        if (line.size() == longest_trace_word) {
            fail(line_, fmt::format("the line passes the limit of {} bytes", longest_trace_word));
        }
        if (byte != 0x1a) line += static_cast<char>(byte);  // DOS's end of file
    }
    return true;
}

void TraceText::fail(std::size_t line, const std::string& cause) const {
    throw InputError(fmt::format("{}: line {}: {}", name_, line, cause));
}

bool TraceText::refill() {
    read_block();
    place_ = 0;
    if (const std::size_t zero = block_.find('\0'); zero != std::string::npos) {
        fail(line_ + std::count(block_.begin(), block_.begin() + zero, '\n'),
             "a zero byte stands in the text, so the file is damaged");
    }
    return !block_.empty();
}

void TraceText::read_block() {
    block_.resize(trace_block);
    input_->read(block_.data(), trace_block);
    throw_if_interrupted();
    if (input_->bad()) throw InputError(name_ + ": cannot be read");
    block_.resize(input_->gcount());
}

bool begins_sigrok_line(std::string_view word) {
    return word == "META" || starts_with(word, "FRAME-") ||
           (word.size() >= 3 && word.back() == ':');
}

}  // namespace mitab

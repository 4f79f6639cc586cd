#include "traces/vcd/tokens.hpp"

#include <fmt/core.h>

namespace mitab {
namespace {

bool is_vcd_space(int byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1a;
}

}  // namespace

std::string_view VcdTokens::next() {
    word_.clear();
    int byte = text_.take();
    while (is_vcd_space(byte)) byte = text_.take();
    if (byte == TraceText::end_of_file) return {};
    word_line_ = text_.line();
    for (; byte != TraceText::end_of_file && !is_vcd_space(byte); byte = text_.take()) {
        if (word_.size() == longest_trace_word) {
            fail(fmt::format("a word is longer than the limit of {} bytes", longest_trace_word));
        }
        word_ += static_cast<char>(byte);
    }
    bare_end_ = byte == TraceText::end_of_file;
    return word_;
}

std::string_view VcdTokens::needed(std::string_view what) {
    const std::string_view word = next();
    if (word.empty()) fail(fmt::format("the file is cut off inside {}", what));
    return word;
}

std::string VcdTokens::until_end(const std::string& keyword) {
    std::string text;
    for (std::string_view word = needed(keyword); word != "$end"; word = needed(keyword)) {
        if (text.size() < longest_trace_word) text.append(text.empty() ? "" : " ").append(word);
    }
    return text;
}

bool VcdTokens::skips_sigrok_line(std::string_view word) {
    if (!begins_sigrok_line(word)) return false;
    while (text_.line() == word_line_ && text_.take() != TraceText::end_of_file) continue;
    return true;
}

void VcdTokens::fail(const std::string& cause) const {
    text_.fail(word_line_, cause);
}

}  // namespace mitab

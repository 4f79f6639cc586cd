#include "common/output_file.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <utility>

#include "mitab/errors.hpp"

namespace mitab {

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(path_) {
    if (path_.empty()) throw InputError("an output file's name is empty");
    struct stat status {};
    const bool exists = stat(path_.c_str(), &status) == 0;
    if (path_ == "-" || path_ == "/dev/stdout") {
        file_ = stdout;
    } else if (exists && !S_ISREG(status.st_mode)) {
        file_ = std::fopen(path_.c_str(), "wb");
    } else if (!exists || access(path_.c_str(), W_OK) == 0) {
        const std::unique_ptr<char, void (*)(void*)> real(realpath(path_.c_str(), nullptr),
                                                          std::free);
        if (real) target_ = real.get();
        draft_ = fmt::format("{}.{}.part", target_, getpid());
        file_ = std::fopen(draft_.c_str(), "wbx");
        if (file_ == nullptr && errno == EEXIST) {
            throw InputError(path_ + ": is named for two outputs; give each its own file");
        }
        if (file_ != nullptr && exists) fchmod(fileno(file_), status.st_mode & 0777U);
    }
    if (file_ == nullptr) fail();
}

OutputFile::~OutputFile() {
    if (file_ != nullptr && file_ != stdout) std::fclose(file_);
    if (!draft_.empty()) std::remove(draft_.c_str());
}

void OutputFile::write(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), file_) != text.size()) fail();
}

void OutputFile::commit() {
    std::FILE* file = std::exchange(file_, nullptr);
    if ((file == stdout ? std::fflush(file) : std::fclose(file)) != 0) fail();
    if (!draft_.empty() && std::rename(draft_.c_str(), target_.c_str()) != 0) fail();
    draft_.clear();
}

void OutputFile::fail() const {
    throw InputError(fmt::format("{}: cannot be written: {}",
                                 path_ == "-" ? "standard output" : path_, std::strerror(errno)));
}

bool is_standard_output(const std::string& path) {
    return path == "-" || path == "/dev/stdout";
}

void write_file(const std::string& path, std::string_view text) {
    OutputFile file(path);
    file.write(text);
    file.commit();
}

void write_result(std::string_view text) {
    write_file("-", text);
}

}  // namespace mitab

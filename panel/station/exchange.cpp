#include "panel/station/exchange.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/station/json.hpp"

namespace mitab::panel {

std::optional<std::string> Request::parameter(const std::string& name) const {
    const auto found = query.find(name);
    return found == query.end() ? std::nullopt : std::optional(found->second);
}

std::optional<bool> Request::truth(const std::string& name) const {
    const std::optional<std::string> text = parameter(name);
    if (text && text != "true" && text != "false") {
        throw InputError(fmt::format("{} must be true or false, not {}", name, in_quotes(*text)));
    }
    return text ? std::optional(text == "true") : std::nullopt;
}

Reply json_reply(std::string json) {
    return {200, "application/json", std::move(json)};
}

Reply plain_reply(std::string text) {
    return {200, "text/plain; charset=utf-8", std::move(text)};
}

Rejection too_large(std::size_t most_bytes) {
    const bool large = most_bytes >= 1U << 20U;
    return {413, fmt::format("this request may hold {} {} at most",
                             most_bytes >> (large ? 20U : 10U), large ? "MiB" : "KiB")};
}

Reply reply_to(const std::exception& error) {
    Json object{{"error", error.what()}};
    int status = 500;
    if (const auto* rejection = dynamic_cast<const Rejection*>(&error)) status = rejection->status;
    if (dynamic_cast<const InputError*>(&error) != nullptr) status = 400;
    if (dynamic_cast<const Refusal*>(&error) != nullptr) status = 409;
    if (dynamic_cast<const Malfunction*>(&error) != nullptr) status = 422;
    if (const auto* mistake = dynamic_cast<const WiringError*>(&error)) {
        const auto& [file, line, cause] = mistake->remark;
        object.update({{"file", file}, {"line", line}, {"cause", cause}});
    }
    return {status, "application/json", json_text(object) + '\n'};
}

}  // namespace mitab::panel
